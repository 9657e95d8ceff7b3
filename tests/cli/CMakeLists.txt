holly_command_test(cli USES holly::cli holly::settings holly::fmt holly::gruel holly::elm holly::dwscript holly::haskell)

# A sanitizer wants its own library to be loaded first.
if(TARGET test-cli AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT HOLLY_SANITIZE)
  add_library(flaky-system MODULE flaky_system.c)
  add_dependencies(test-cli flaky-system)
  target_compile_definitions(test-cli PRIVATE HOLLY_FLAKY_SYSTEM="$<TARGET_FILE:flaky-system>")
endif()

if(TARGET holly::lsp)
  set_source_files_properties(lsp_test.cpp PROPERTIES COMPILE_DEFINITIONS HOLLY_LSP)
endif()
