# The functions that define Holly's own targets. Flags are set on targets, never globally.

# Clang takes GCC's flags too, except as clang-cl, which counts as MSVC.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(HOLLY_TAKES_GCC_FLAGS ON)
endif()

# holly_gcc_flags(TARGET FLAGS...) gives a target flags that it can do without, where the compiler knows them.
function(holly_gcc_flags target)
  if(HOLLY_TAKES_GCC_FLAGS)
    target_compile_options(${target} PRIVATE ${ARGN})
  endif()
endfunction()

# holly_options(TARGET) gives a target the project's standard, warnings and sanitizers.
function(holly_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ${HOLLY_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  # Designated initializers leave members at their defaults on purpose.
  holly_gcc_flags(${target} -Wall -Wextra -Wno-missing-field-initializers $<$<BOOL:${HOLLY_WERROR}>:-Werror>)
  # Clang blames the caller for libstdc++ 12's own use of a deprecated function in std::stable_sort.
  holly_gcc_flags(${target} $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
  # The sources are UTF-8, and a unity build has more sections than a plain Windows object file can hold.
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj)
  elseif(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
  endif()
  if(HOLLY_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${HOLLY_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE HOLLY_COSTLY_CHECKS=1)
    target_link_options(${target} PUBLIC -fsanitize=${HOLLY_SANITIZE})
  endif()
  if(HOLLY_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# holly_library(NAME [SOURCES files...] [USES targets...] [PRIVATE targets...]) defines the static library holly-NAME,
# known as holly::NAME, from this folder's include/ and, without SOURCES, its src/*.cpp.
function(holly_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES;PRIVATE" ${ARGN})
  if(NOT ARG_SOURCES)
    file(GLOB ARG_SOURCES CONFIGURE_DEPENDS src/*.cpp)
  endif()
  set(target holly-${name})
  add_library(${target} STATIC ${ARG_SOURCES})
  add_library(holly::${name} ALIAS ${target})
  holly_options(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  holly_gcc_flags(${target} -fno-exceptions)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    holly_gcc_flags(${target} -fno-semantic-interposition)
  endif()
  holly_gcc_flags(${target} -ffunction-sections)
  target_link_libraries(${target} PUBLIC ${ARG_USES} PRIVATE ${ARG_PRIVATE})
  set_property(GLOBAL APPEND PROPERTY HOLLY_LIBRARIES ${target})
endfunction()

# holly_language(NAME [USES targets...]) defines holly::NAME from NAME.grammar and src/*.cpp. Files whose names begin
# with "style" are left out of a build without the formatter.
function(holly_language name)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
  if(TARGET holly::fmt)
    list(APPEND ARG_USES holly::fmt)
    set_source_files_properties(src/precedence.cpp PROPERTIES COMPILE_DEFINITIONS HOLLY_HAS_FORMATTER)
  else()
    list(FILTER sources EXCLUDE REGEX "/style[^/]*$")
  endif()
  holly_library(${name} SOURCES ${sources} USES holly::parser holly::ast-view holly::patterns ${ARG_USES})
  holly_grammar(holly-${name} ${name}.grammar NAME ${name} NAMESPACE holly::${name})
  # A program that only parses then links neither the name rules, the pattern syntax nor the refactorings.
  set_target_properties(holly-${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    string(REGEX MATCH "/(style|lift|names|search)[^/]*$" part ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}${CMAKE_MATCH_1})
  endforeach()
  add_dependencies(holly-generated holly-${name}-generated)
endfunction()

# What a linter needs before it can read the sources.
add_custom_target(holly-generated)
