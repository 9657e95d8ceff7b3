# What the bare tree needs. Each other folder finds its own dependencies.

# {fmt} and xxHash are used as headers only, so neither costs a shared library at start-up.
find_package(fmt 9 REQUIRED)
find_path(HOLLY_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# Sanitizers must see every block, and WebAssembly has no mimalloc.
if(HOLLY_SANITIZE OR CMAKE_SYSTEM_NAME STREQUAL "WASI")
  set(HOLLY_MIMALLOC OFF)
endif()

if(HOLLY_MIMALLOC)
  # Its package takes a request for version 2 as a refusal of 3.
  find_package(mimalloc QUIET)
  if(NOT mimalloc_FOUND)
    message(FATAL_ERROR "mimalloc was not found. Install it, or configure with -DHOLLY_MIMALLOC=OFF to use malloc.")
  endif()
  set(HOLLY_MIMALLOC_TARGET mimalloc)
  if(NOT TARGET mimalloc)
    set(HOLLY_MIMALLOC_TARGET mimalloc-static)
  endif()
endif()

# A shared mimalloc exports malloc and operator new. With these linker flags ahead of it, the system's libraries come
# first, and a host program keeps its allocator.
if(HOLLY_MIMALLOC AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(holly_system_libraries -lc++,-lc)
  if("stdc++" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
    set(holly_system_libraries -l:libstdc++.so.6,-lc)
  endif()
  set(HOLLY_SYSTEM_ALLOCATOR_FIRST --push-state,--no-as-needed,${holly_system_libraries},--pop-state)
endif()

# holly_use_toml(TARGET) gives a target toml++ as <safe_toml.h>: headers only, with errors as values. Its own CMake
# package may name a shared library, which would cost every start of the command.
function(holly_use_toml target)
  find_path(HOLLY_TOML_INCLUDE_DIR toml++/toml.h REQUIRED)
  target_include_directories(${target} SYSTEM PRIVATE ${HOLLY_TOML_INCLUDE_DIR} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/toml)
  target_compile_definitions(${target} PRIVATE TOML_EXCEPTIONS=0 TOML_ENABLE_FORMATTERS=0 TOML_ENABLE_WINDOWS_COMPAT=0)
endfunction()
