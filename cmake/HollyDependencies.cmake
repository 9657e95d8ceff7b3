# What the bare tree needs. Each other folder finds its own dependencies.

# {fmt} and xxHash are used as headers only, so neither costs a shared library at start-up.
find_package(fmt 9 REQUIRED)
find_path(HOLLY_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Sanitizers must see every block, and WebAssembly has no mimalloc.
if(NOT HOLLY_SANITIZE AND NOT CMAKE_SYSTEM_NAME STREQUAL "WASI")
  find_package(mimalloc 2 REQUIRED)
  set(HOLLY_MIMALLOC ON)
endif()
