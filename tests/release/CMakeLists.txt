# See README.md. These programs use every part of Holly.
foreach(needed holly holly::c holly::gruel holly::elm holly::dwscript holly::haskell)
  if(NOT TARGET ${needed})
    return()
  endif()
endforeach()

set(folder ${CMAKE_CURRENT_SOURCE_DIR}/1.0)

if(NOT CMAKE_CROSSCOMPILING)
  holly_output_test(release-1.0-commands ${folder}/commands.sh ARGUMENTS $<TARGET_FILE:holly>
                    EXPECTED ${folder}/commands.txt)
endif()

# The sanitizers have today's copies of the programs to run.
if(HOLLY_SANITIZE)
  return()
endif()

add_page_examples(release-1.0-manual ${folder}/manual.md)

function(released_elm_example name)
  string(REPLACE "-" "_" stem ${name})
  add_executable(release-1.0-${name} ${folder}/elm/${stem}.cpp)
  holly_test_options(release-1.0-${name})
  target_link_libraries(release-1.0-${name} PRIVATE holly::elm holly::fmt)
  holly_output_test(release-1.0-${name} $<TARGET_FILE:release-1.0-${name}> ARGUMENTS ${ARGN}
                    INPUT ${folder}/elm/Page.elm EXPECTED ${folder}/elm/expected/${name}.txt)
endfunction()

released_elm_example(unused-imports)
released_elm_example(qualify Html text)
released_elm_example(generate-enum Color Red Green)

add_executable(release-1.0-c ${folder}/c_api.c)
holly_options(release-1.0-c)
target_compile_definitions(release-1.0-c PRIVATE HOLLY_VERSION="${PROJECT_VERSION}")
target_link_libraries(release-1.0-c PRIVATE holly::c)
add_test(NAME release-1.0-c COMMAND release-1.0-c)
