set(used holly::laws holly::languages holly::json holly::lsp holly::rule-files holly-generator)
foreach(target IN LISTS used ITEMS holly::gruel holly::elm holly::dwscript holly::haskell)
  if(NOT TARGET ${target})
    return()
  endif()
endforeach()
find_package(nlohmann_json 3.11 REQUIRED)

add_library(holly-fuzz-targets STATIC samples.cpp tree_targets.cpp reader_targets.cpp lsp_target.cpp
                                      pattern_targets.cpp
  elm_format_target.cpp)
holly_options(holly-fuzz-targets)
target_compile_definitions(holly-fuzz-targets PRIVATE HOLLY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(holly-fuzz-targets PUBLIC ${used} PRIVATE nlohmann_json::nlohmann_json)

if(HOLLY_FUZZ)
  # Coverage of the checks themselves would only mislead the search.
  target_compile_options(holly-fuzz-targets PRIVATE -fno-sanitize=fuzzer-no-link)
  foreach(name parse format edits dump decode grammar lsp pattern rules elm_format)
    add_executable(fuzz-${name} fuzzer.cpp)
    holly_options(fuzz-${name})
    target_compile_definitions(fuzz-${name} PRIVATE HOLLY_FUZZ_TARGET=${name}_target)
    target_link_libraries(fuzz-${name} PRIVATE holly-fuzz-targets)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
else()
  # The time goes to the libraries, so the checks are built without optimisation, which is far quicker.
  holly_gcc_flags(holly-fuzz-targets -O0)
  add_executable(test-fuzz replay.cpp)
  holly_options(test-fuzz)
  target_link_libraries(test-fuzz PRIVATE holly-fuzz-targets)
  add_test(NAME test-fuzz COMMAND test-fuzz)

  # Never built. It gives the linter a command for a file that only a fuzzing build compiles.
  add_library(holly-fuzzer-lint OBJECT EXCLUDE_FROM_ALL fuzzer.cpp)
  target_compile_definitions(holly-fuzzer-lint PRIVATE HOLLY_FUZZ_TARGET=parse_target)
  target_link_libraries(holly-fuzzer-lint PRIVATE holly-fuzz-targets)
endif()
