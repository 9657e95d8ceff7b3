holly_library(tree USES holly::syntax-kinds fmt::fmt-header-only)
set_target_properties(holly-tree PROPERTIES OUTPUT_NAME holly-cst)
target_include_directories(holly-tree SYSTEM PRIVATE ${HOLLY_XXHASH_INCLUDE_DIR})

if(HOLLY_MIMALLOC)
  target_compile_definitions(holly-tree PRIVATE HOLLY_MIMALLOC)
  target_link_libraries(holly-tree PRIVATE ${HOLLY_MIMALLOC_TARGET})
endif()
# A program that wants mimalloc throughout sets the property HOLLY_USES_MIMALLOC.
if(HOLLY_SYSTEM_ALLOCATOR_FIRST)
  set(system_first "LINKER:${HOLLY_SYSTEM_ALLOCATOR_FIRST}")
  target_link_options(holly-tree INTERFACE "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:HOLLY_USES_MIMALLOC>>>:${system_first}>")
endif()

if(HOLLY_JSON)
  add_subdirectory(json)
endif()
