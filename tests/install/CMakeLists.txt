# Holly as other projects see it. These tests use every part, and a plain build of it.
if(HOLLY_SANITIZE OR NOT (TARGET holly AND TARGET holly::c AND TARGET holly::gruel))
  return()
endif()

foreach(name find-package pkg-config headers subproject packages)
  add_test(NAME install-${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(install-${name} PROPERTIES LABELS big ENVIRONMENT_MODIFICATION
                                                  "CC=set:${CMAKE_C_COMPILER};CXX=set:${CMAKE_CXX_COMPILER}")
endforeach()
