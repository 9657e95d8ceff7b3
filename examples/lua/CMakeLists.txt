# Lua 5.4 from a grammar file and a style.
cmake_minimum_required(VERSION 3.25)
project(lua LANGUAGES CXX)

# Holly's own build adds this folder too, and then has the targets already.
if(NOT TARGET holly::cli)
  find_package(holly 1 REQUIRED COMPONENTS cli fmt properties)
endif()

holly_add_language(lua lua.grammar SOURCES language.cpp style.cpp MAIN main.cpp)

enable_testing()
add_executable(test-lua-example test.cpp)
target_link_libraries(test-lua-example PRIVATE lua-language holly::properties)
add_test(NAME test-lua-example COMMAND test-lua-example ${CMAKE_CURRENT_SOURCE_DIR}/sample.lua)
set_tests_properties(test-lua-example PROPERTIES ENVIRONMENT RC_PARAMS=seed=1)
add_test(NAME lua-fmt COMMAND lua fmt --check ${CMAKE_CURRENT_SOURCE_DIR}/sample.lua)
