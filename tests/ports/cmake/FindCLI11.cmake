port_header_package(CLI11::CLI11)
