holly_test(patterns CORPUS USES holly::rule-files holly::languages holly::gruel holly::elm holly::dwscript holly::haskell)
if(TARGET test-patterns)
  # The tests of `regex` need to know whether there is RE2.
  target_compile_definitions(test-patterns PRIVATE $<$<BOOL:$<TARGET_PROPERTY:holly-rule-files,HOLLY_RE2_LIBRARIES>>:HOLLY_HAS_RE2>)
endif()

if(TARGET test-patterns AND TARGET holly)
  add_test(NAME starter-rules-ghc COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/starter-rules.sh $<TARGET_FILE:holly>
                                          ${PROJECT_SOURCE_DIR}/rules/haskell.toml)
  set_tests_properties(starter-rules-ghc PROPERTIES LABELS big)
endif()
