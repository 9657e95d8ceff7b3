# elm_example(NAME ARGUMENTS...) builds an example, and tests that it prints expected/NAME.txt when given Page.elm.
function(elm_example name)
  string(REPLACE "-" "_" stem ${name})
  add_executable(${name} ${stem}.cpp)
  holly_test_options(${name})
  holly_gcc_flags(${name} -fno-exceptions)
  target_link_libraries(${name} PRIVATE holly::elm holly::fmt)
  holly_output_test(example-${name} $<TARGET_FILE:${name}> ARGUMENTS ${ARGN} INPUT ${CMAKE_CURRENT_SOURCE_DIR}/Page.elm
                    EXPECTED ${CMAKE_CURRENT_SOURCE_DIR}/expected/${name}.txt)
endfunction()

elm_example(unused-imports)
elm_example(qualify Html text)
elm_example(generate-enum Color Red Green)
