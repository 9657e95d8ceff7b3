# ./dev bench installs the peers into node_modules first.
set(modules ${CMAKE_CURRENT_SOURCE_DIR}/node_modules)
set(runtime ${modules}/tree-sitter/vendor/tree-sitter/lib)
if(NOT EXISTS ${runtime})
  message(FATAL_ERROR "The benchmark's peers are not installed; run ./dev bench")
endif()
find_package(benchmark REQUIRED)

# The peers get the build type's optimisation, as Holly does.
add_library(holly-bench-peers STATIC EXCLUDE_FROM_ALL ${runtime}/src/lib.c)
foreach(grammar tree-sitter-elm tree-sitter-haskell tree-sitter-lua)
  target_sources(holly-bench-peers PRIVATE ${modules}/${grammar}/src/parser.c ${modules}/${grammar}/src/scanner.c)
endforeach()
target_sources(holly-bench-peers PRIVATE ${modules}/tree-sitter-json/src/parser.c)
target_include_directories(holly-bench-peers PRIVATE ${runtime}/include ${runtime}/src)
set_target_properties(holly-bench-peers PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)

add_executable(holly-bench-empty EXCLUDE_FROM_ALL empty.c)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(holly-bench-code OBJECT EXCLUDE_FROM_ALL ${sources})
holly_options(holly-bench-code)
target_include_directories(holly-bench-code SYSTEM PRIVATE ${runtime}/include)
target_link_libraries(holly-bench-code PUBLIC holly::gruel holly::elm holly::dwscript holly::haskell benchmark::benchmark)
target_link_libraries(holly-bench-code PUBLIC holly::lsp holly::languages lua-language json-language)
target_compile_definitions(holly-bench-code PRIVATE
  HOLLY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" HOLLY_BINARY_DIR="${PROJECT_BINARY_DIR}")

add_executable(holly-bench EXCLUDE_FROM_ALL)
target_link_libraries(holly-bench PRIVATE holly-bench-code holly-bench-peers)
add_dependencies(holly-bench holly holly-bench-empty)
