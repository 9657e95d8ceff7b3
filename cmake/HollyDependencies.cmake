# What the bare tree needs. Each other folder finds its own dependencies.

# {fmt} and xxHash are used as headers only, so neither costs a shared library at start-up.
find_package(fmt 9 REQUIRED)
find_path(HOLLY_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Sanitizers must see every block, and WebAssembly has no mimalloc.
if(NOT HOLLY_SANITIZE AND NOT CMAKE_SYSTEM_NAME STREQUAL "WASI")
  find_package(mimalloc 2 REQUIRED)
  set(HOLLY_MIMALLOC ON)
endif()

# holly_use_toml(TARGET) gives a target toml++ as headers only, with errors as values. Its own CMake package may name a
# shared library, which would cost every start of the command.
function(holly_use_toml target)
  find_path(HOLLY_TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
  target_include_directories(${target} SYSTEM PRIVATE ${HOLLY_TOML_INCLUDE_DIR})
  target_compile_definitions(${target} PRIVATE TOML_EXCEPTIONS=0 TOML_ENABLE_FORMATTERS=0 TOML_ENABLE_WINDOWS_COMPAT=0)
endfunction()
