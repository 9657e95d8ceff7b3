holly_library(tree USES holly::syntax-kinds fmt::fmt-header-only)
set_target_properties(holly-tree PROPERTIES OUTPUT_NAME holly-cst)
target_include_directories(holly-tree SYSTEM PRIVATE ${HOLLY_XXHASH_INCLUDE_DIR})

if(HOLLY_MIMALLOC)
  target_compile_definitions(holly-tree PRIVATE HOLLY_MIMALLOC)
  target_link_libraries(holly-tree PRIVATE mimalloc)
  # A shared mimalloc exports malloc and operator new. Naming the system's libraries first leaves the host's
  # allocator in place; a program that wants mimalloc throughout sets the property HOLLY_USES_MIMALLOC.
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(system_first "LINKER:--push-state,--no-as-needed,-l:libstdc++.so.6,-l:libc.so.6,--pop-state")
    target_link_options(holly-tree INTERFACE
                        "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:HOLLY_USES_MIMALLOC>>>:${system_first}>")
  endif()
endif()

if(HOLLY_JSON)
  add_subdirectory(json)
endif()
