holly_test(edit CORPUS USES holly::fmt holly::refactor holly::gruel holly::elm holly::dwscript holly::haskell)

if(TARGET test-edit)
  add_test(NAME rename-exhaustive COMMAND test-edit [exhaustive])
  set_tests_properties(rename-exhaustive PROPERTIES LABELS big)
endif()

if(TARGET holly AND TARGET holly::haskell)
  add_test(NAME refactor-ghc COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/same-output.sh $<TARGET_FILE:holly>)
  set_tests_properties(refactor-ghc PROPERTIES LABELS big)
endif()
