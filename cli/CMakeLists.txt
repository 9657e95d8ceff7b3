find_package(CLI11 2.1 REQUIRED)

holly_library(cli
  USES holly::registry
  PRIVATE holly::json holly::unicode holly::fmt holly::system holly::settings holly::rule-files
          $<BUILD_INTERFACE:CLI11::CLI11>)
if(TARGET holly::lsp)
  target_link_libraries(holly-cli PRIVATE holly::lsp holly::rule-files)
  set_source_files_properties(src/lsp_command.cpp PROPERTIES COMPILE_DEFINITIONS HOLLY_LSP)
endif()
set_source_files_properties(src/arguments.cpp PROPERTIES COMPILE_DEFINITIONS HOLLY_VERSION="${PROJECT_VERSION}")
# CLI11 reports a wrong call by throwing, and no exception leaves this one file. It is also slow to optimise.
if(HOLLY_TAKES_GCC_FLAGS)
  set_source_files_properties(src/arguments.cpp PROPERTIES COMPILE_OPTIONS "-fexceptions;-O1")
endif()

add_executable(holly main.cpp)
holly_options(holly)
target_link_libraries(holly PRIVATE holly::cli holly::languages)
set_target_properties(holly PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} HOLLY_USES_MIMALLOC ON)
if(HOLLY_MIMALLOC AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_sources(holly PRIVATE huge_pages.cpp)
  target_link_libraries(holly PRIVATE ${HOLLY_MIMALLOC_TARGET})
endif()
# Loading the shared C++ runtime would take longer than formatting a small file.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND HOLLY_TAKES_GCC_FLAGS AND NOT HOLLY_SANITIZE)
  target_link_options(holly PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections)
elseif(MINGW)
  # Then holly.exe needs no DLL of the compiler's beside it.
  target_link_options(holly PRIVATE -static)
endif()
