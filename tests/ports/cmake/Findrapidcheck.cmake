port_header_package(rapidcheck)
cmake_path(SET port_rapidcheck NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../rapidcheck)
set_property(TARGET rapidcheck PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${port_rapidcheck})
