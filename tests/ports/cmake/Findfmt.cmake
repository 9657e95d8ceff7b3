port_header_package(fmt::fmt-header-only FMT_HEADER_ONLY=1)
