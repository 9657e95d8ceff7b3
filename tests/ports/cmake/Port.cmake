# What the ports share. Debian builds its C++ libraries for one processor and one standard library, so the modules in
# this folder stand in for their CMake packages. Most need only headers, which suit any target.
include_guard()

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

# The rest of /usr/include belongs to this machine, so the headers that a port may see are linked into a folder.
set(port_headers ${CMAKE_BINARY_DIR}/port-include)
file(MAKE_DIRECTORY ${port_headers})
foreach(name CLI catch2 fmt nlohmann toml++ xxhash.h)
  file(CREATE_LINK /usr/include/${name} ${port_headers}/${name} SYMBOLIC)
endforeach()
set(HOLLY_XXHASH_INCLUDE_DIR ${port_headers} CACHE PATH "")
set(HOLLY_TOML_INCLUDE_DIR ${port_headers} CACHE PATH "")

# port_header_package(TARGET [DEFINITIONS...]) is the whole of a module that finds a library of headers.
macro(port_header_package target)
  if(NOT TARGET ${target})
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${port_headers})
    target_compile_definitions(${target} INTERFACE ${ARGN})
  endif()
  set(${CMAKE_FIND_PACKAGE_NAME}_FOUND TRUE)
endmacro()
