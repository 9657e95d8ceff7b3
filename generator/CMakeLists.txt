# The reader and the writers are a library for the tests' sake. It is not installed, and no parser links it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(holly-generator STATIC EXCLUDE_FROM_ALL ${sources})
holly_options(holly-generator)
# Every build waits for it to compile, and it runs for milliseconds.
holly_gcc_flags(holly-generator -fno-exceptions -O0)
target_include_directories(holly-generator PUBLIC src)
target_link_libraries(holly-generator PUBLIC holly::syntax-kinds PRIVATE fmt::fmt-header-only)
# Each folder is one unit.
set_target_properties(holly-generator PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

# A cross build cannot run its own generator, so it names a native build of Holly in HOLLY_HOST_BUILD.
if(HOLLY_HOST_BUILD)
  add_executable(holly::grammar IMPORTED GLOBAL)
  set_target_properties(holly::grammar PROPERTIES IMPORTED_LOCATION ${HOLLY_HOST_BUILD}/holly-grammar)
else()
  add_executable(holly-grammar main.cpp)
  add_executable(holly::grammar ALIAS holly-grammar)
  holly_options(holly-grammar)
  holly_gcc_flags(holly-grammar -fno-exceptions)
  target_link_libraries(holly-grammar PRIVATE holly-generator fmt::fmt-header-only)
  set_target_properties(holly-grammar PROPERTIES EXPORT_NAME grammar RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
