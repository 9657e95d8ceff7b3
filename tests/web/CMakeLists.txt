# The WebAssembly package and the playground. They are built once, with the generators of the plain build.
if(HOLLY_SANITIZE OR NOT TARGET holly::unicode)
  return()
endif()

add_test(NAME wasm-build COMMAND ${PROJECT_SOURCE_DIR}/bindings/wasm/build.sh ${PROJECT_BINARY_DIR})
add_test(NAME wasm-package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package.sh)
add_test(NAME wasm-playground COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/playground.sh)
set_tests_properties(wasm-build PROPERTIES LABELS big FIXTURES_SETUP wasm)
set_tests_properties(wasm-package wasm-playground PROPERTIES LABELS big FIXTURES_REQUIRED wasm)
