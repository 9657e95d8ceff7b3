if(TARGET holly::c AND TARGET holly::gruel AND TARGET holly::dwscript AND TARGET holly::haskell)
  add_executable(test-c c_api.c)
  holly_options(test-c)
  set_target_properties(test-c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF
                                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_definitions(test-c PRIVATE HOLLY_VERSION="${PROJECT_VERSION}")
  target_link_libraries(test-c PRIVATE holly::c)
  add_test(NAME test-c COMMAND test-c)
endif()
