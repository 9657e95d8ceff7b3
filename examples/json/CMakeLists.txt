# JSON from a grammar file and a style.
cmake_minimum_required(VERSION 3.25)
project(json LANGUAGES CXX)

# Holly's own build adds this folder too, and then has the targets already.
if(NOT TARGET holly::cli)
  find_package(holly 1 REQUIRED COMPONENTS cli fmt properties)
endif()

holly_add_language(json json.grammar SOURCES style.cpp MAIN main.cpp)

enable_testing()
add_executable(test-json-example test.cpp)
target_link_libraries(test-json-example PRIVATE json-language holly::properties)
add_test(NAME test-json-example COMMAND test-json-example ${CMAKE_CURRENT_SOURCE_DIR}/sample.json)
set_tests_properties(test-json-example PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
add_test(NAME json-fmt COMMAND json fmt --check ${CMAKE_CURRENT_SOURCE_DIR}/sample.json)
