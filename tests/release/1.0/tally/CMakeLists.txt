# Tally, a language that lives outside Holly. docs/tutorial.md walks through it.
cmake_minimum_required(VERSION 3.25)
project(tally LANGUAGES CXX)

# Holly's own build adds this folder too, and then has the targets already.
if(NOT TARGET holly::cli)
  find_package(holly 1 REQUIRED COMPONENTS cli fmt properties)
endif()

add_library(tally-language STATIC lexer.cpp parser.cpp language.cpp style.cpp)
holly_grammar(tally-language tally.grammar NAME tally NAMESPACE tally)
target_link_libraries(tally-language PUBLIC holly::parser holly::ast-view holly::fmt)

add_executable(tally main.cpp)
target_link_libraries(tally PRIVATE tally-language holly::cli)

enable_testing()
add_executable(test-tally test.cpp)
target_link_libraries(test-tally PRIVATE tally-language holly::properties)
add_test(NAME test-tally COMMAND test-tally ${CMAKE_CURRENT_SOURCE_DIR}/sample.tally)
set_tests_properties(test-tally PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
add_test(NAME tally-fmt COMMAND tally fmt --check ${CMAKE_CURRENT_SOURCE_DIR}/sample.tally)
