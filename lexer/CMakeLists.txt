holly_library(lexer USES holly::cst)

# Only the bundled languages and the command need Unicode's tables, so the bare tree does not need utf8proc.
if(NOT (HOLLY_ELM OR HOLLY_HASKELL OR HOLLY_DWSCRIPT OR HOLLY_GRUEL OR HOLLY_CLI))
  return()
endif()

if(HOLLY_HOST_BUILD)
  set(runs ${HOLLY_HOST_BUILD}/lexer/unicode_runs.inc)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
  add_executable(holly-unicode-runs unicode/make_runs.cpp)
  holly_options(holly-unicode-runs)
  target_include_directories(holly-unicode-runs PRIVATE include)
  target_link_libraries(holly-unicode-runs PRIVATE PkgConfig::UTF8PROC)
  set(runs ${CMAKE_CURRENT_BINARY_DIR}/unicode_runs.inc)
  add_custom_command(OUTPUT ${runs} COMMAND holly-unicode-runs ${runs} DEPENDS holly-unicode-runs VERBATIM)
endif()

holly_library(unicode SOURCES unicode/unicode.cpp ${runs} USES holly::cst)
cmake_path(GET runs PARENT_PATH runs_folder)
target_include_directories(holly-unicode PRIVATE ${runs_folder})
add_dependencies(holly-generated holly-unicode)
