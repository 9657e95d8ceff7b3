find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)

# Tests spend their time in the libraries, so their own code is built without optimisation, which is far quicker.
function(holly_test_options target)
  holly_options(${target})
  holly_gcc_flags(${target} -O0)
endfunction()

add_library(holly-test-support STATIC support/support.cpp)
holly_test_options(holly-test-support)
target_include_directories(holly-test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(holly-test-support PRIVATE HOLLY_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                      $<$<CONFIG:Debug>:HOLLY_UNOPTIMISED>)
target_link_libraries(holly-test-support PUBLIC holly::parser Catch2::Catch2WithMain rapidcheck Threads::Threads)

# holly_test(NAME [CORPUS] USES targets...) makes the program and the test test-NAME from this folder's *.cpp. It is left out
# of a build that lacks one of the targets. Label a test "big" to keep it for ./dev test --all. With CORPUS, the
# cases that have "corpus" in their names are the test test-NAME-corpus, which is skipped where the corpus is missing.
function(holly_test name)
  cmake_parse_arguments(ARG "CORPUS" "" "USES" ${ARGN})
  foreach(used IN LISTS ARG_USES)
    if(NOT TARGET ${used})
      return()
    endif()
  endforeach()
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test-${name} ${sources})
  holly_test_options(test-${name})
  target_link_libraries(test-${name} PRIVATE holly-test-support ${ARG_USES})
  set_target_properties(test-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  if(ARG_CORPUS)
    add_test(NAME test-${name} COMMAND test-${name} ~*corpus*)
    add_test(NAME test-${name}-corpus COMMAND test-${name} *corpus* ~[.])
    set_tests_properties(test-${name}-corpus PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: no corpus.*All tests passed")
  else()
    add_test(NAME test-${name} COMMAND test-${name})
  endif()
endfunction()

# holly_output_test(NAME PROGRAM EXPECTED file [ARGUMENTS words...] [INPUT file]) adds a test that the program succeeds
# and prints exactly what the file holds.
function(holly_output_test name program)
  cmake_parse_arguments(ARG "" "EXPECTED;INPUT" "ARGUMENTS" ${ARGN})
  set(command ${CMAKE_CROSSCOMPILING_EMULATOR} ${program} ${ARG_ARGUMENTS})
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} "-DCOMMAND=${command}" -DINPUT=${ARG_INPUT} -DEXPECTED=${ARG_EXPECTED}
                                -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/support/expect_output.cmake)
endfunction()

# HOLLY_PROGRAM_FOLDER has a `holly` that this machine's shell can run.
if(TARGET holly AND CMAKE_CROSSCOMPILING_EMULATOR)
  set(HOLLY_PROGRAM_FOLDER ${CMAKE_CURRENT_BINARY_DIR}/emulated)
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
  file(GENERATE OUTPUT ${HOLLY_PROGRAM_FOLDER}/holly
       CONTENT "#!/bin/sh\nQEMU_ARGV0=$0 exec ${emulator} '$<TARGET_FILE:holly>' \"$@\"\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
else()
  set(HOLLY_PROGRAM_FOLDER $<TARGET_FILE_DIR:holly>)
endif()

# holly_command_test(NAME USES targets...) is holly_test for tests that run the command from a shell. A cross build
# has no shell, so it runs the native build's tests on its own command. It leaves out those tagged [native]. For
# Windows it also leaves out [posix], and adds the hidden [.windows].
function(holly_command_test name)
  if(NOT TARGET holly)
    return()
  elseif(NOT HOLLY_HOST_BUILD)
    holly_test(${name} ${ARGN})
    if(TARGET test-${name})
      add_dependencies(test-${name} holly)
      target_compile_definitions(test-${name} PRIVATE HOLLY_PROGRAM_FOLDER="${HOLLY_PROGRAM_FOLDER}")
    endif()
  else()
    set(cases "~[.]~[native]")
    if(WIN32)
      string(APPEND cases "~[posix],[windows]")
    endif()
    add_test(NAME test-${name} COMMAND ${HOLLY_HOST_BUILD}/tests/test-${name} ${cases})
    set_tests_properties(test-${name} PROPERTIES ENVIRONMENT HOLLY_PROGRAM_FOLDER=${HOLLY_PROGRAM_FOLDER})
  endif()
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
