holly_library(syntax-kinds PRIVATE fmt::fmt-header-only)

# A cross build cannot run its own generator, so it names a native build of Holly in HOLLY_HOST_BUILD.
if(HOLLY_HOST_BUILD)
  add_executable(holly::grammar IMPORTED GLOBAL)
  set_target_properties(holly::grammar PROPERTIES IMPORTED_LOCATION ${HOLLY_HOST_BUILD}/holly-grammar)
else()
  add_executable(holly-grammar generator/main.cpp)
  add_executable(holly::grammar ALIAS holly-grammar)
  holly_options(holly-grammar)
  holly_gcc_flags(holly-grammar -fno-exceptions)
  target_link_libraries(holly-grammar PRIVATE holly::syntax-kinds fmt::fmt-header-only)
  set_target_properties(holly-grammar PROPERTIES EXPORT_NAME grammar RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
