# Tally, a language that lives outside Holly. docs/tutorial.md walks through it.
cmake_minimum_required(VERSION 3.25)
project(tally LANGUAGES CXX)

# Holly's own build adds this folder too, and then has the targets already.
if(NOT TARGET holly::cli)
  find_package(holly 1 REQUIRED COMPONENTS cli fmt properties)
endif()

holly_add_language(tally tally.grammar SOURCES style.cpp MAIN main.cpp)

enable_testing()
add_executable(test-tally-example test.cpp)
target_link_libraries(test-tally-example PRIVATE tally-language holly::properties)
add_test(NAME test-tally-example COMMAND test-tally-example ${CMAKE_CURRENT_SOURCE_DIR}/sample.tally)
set_tests_properties(test-tally-example PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
add_test(NAME tally-fmt COMMAND tally fmt --check ${CMAKE_CURRENT_SOURCE_DIR}/sample.tally)
