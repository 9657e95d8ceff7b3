holly_test(generated-parsers USES holly-generator holly::ast-view holly::gruel holly::properties holly::cli)
if(TARGET test-generated-parsers)
  holly_grammar(test-generated-parsers sketch.grammar NAME sketch NAMESPACE sketch)
  # The test of its depth has the stack that is promised for this build's optimisation, so the parser must have that too.
  if(HOLLY_TAKES_GCC_FLAGS)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/generated/src/parser.cpp
                                PROPERTIES COMPILE_OPTIONS $<$<NOT:$<CONFIG:Debug>>:-O1>)
  endif()
  holly_add_language(arrows arrows.grammar)
  holly_test_options(arrows-language)
  target_link_libraries(test-generated-parsers PRIVATE arrows-language json-language lua-language tally-language)
endif()
