# Holly as other projects see it. These tests use every part, and a plain build of it.
if(HOLLY_SANITIZE OR NOT (TARGET holly AND TARGET holly::c AND TARGET holly::gruel))
  return()
endif()

foreach(name find-package pkg-config headers header-uses subproject packages)
  add_test(NAME install-${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(install-${name} PROPERTIES LABELS big ENVIRONMENT_MODIFICATION
                                                  "CC=set:${CMAKE_C_COMPILER};CXX=set:${CMAKE_CXX_COMPILER}")
endforeach()

# Never built. It gives the linter a command for the files of the host project.
file(GLOB host_sources host/*.c host/*.cpp)
add_library(holly-host-lint OBJECT EXCLUDE_FROM_ALL ${host_sources})
target_compile_definitions(holly-host-lint PRIVATE _GNU_SOURCE)
target_link_libraries(holly-host-lint PRIVATE holly::c holly::gruel)
