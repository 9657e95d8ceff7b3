# {fmt}'s own CMake package refuses a target whose pointers differ from the host's, but its headers suit any.
find_path(HOLLY_FMT_INCLUDE_DIR fmt/format.h REQUIRED)
if(NOT TARGET fmt::fmt-header-only)
  add_library(fmt::fmt-header-only INTERFACE IMPORTED)
  target_include_directories(fmt::fmt-header-only INTERFACE ${HOLLY_FMT_INCLUDE_DIR})
  target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)
endif()
set(fmt_FOUND TRUE)
