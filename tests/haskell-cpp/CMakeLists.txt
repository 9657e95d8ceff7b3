holly_test(haskell-cpp USES holly::haskell holly::laws)

# GCC's preprocessor is the oracle for conditions. Another compiler's differs in its traditional mode.
if(TARGET test-haskell-cpp AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_CROSSCOMPILING)
  find_program(HOLLY_CPP cpp)
  if(HOLLY_CPP)
    target_compile_definitions(test-haskell-cpp PRIVATE HOLLY_CPP="${HOLLY_CPP}"
                                                        HOLLY_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}/conditions")
  endif()
endif()
