# holly_grammar(TARGET FILE NAME name NAMESPACE namespace) generates <holly/name/kinds.h>, <holly/name/ast.h> and
# <holly/name/make.h> from a grammar file during the build, and adds them to TARGET, with the lexer and the parser if
# the file describes them.
function(holly_grammar target file)
  cmake_parse_arguments(ARG "" "NAME;NAMESPACE" "" ${ARGN})
  cmake_path(ABSOLUTE_PATH file)
  set(out ${CMAKE_CURRENT_BINARY_DIR}/generated)
  # The sources of all grammars have the same names, so each further one in a directory needs a folder of its own.
  get_property(is_taken DIRECTORY PROPERTY HOLLY_HAS_GRAMMAR)
  if(is_taken)
    string(APPEND out /${ARG_NAME})
  endif()
  set_property(DIRECTORY PROPERTY HOLLY_HAS_GRAMMAR ON)
  set(headers ${out}/include/holly/${ARG_NAME})
  set(files ${headers}/kinds.h ${headers}/ast.h ${headers}/make.h ${out}/src/ast.cpp ${out}/src/make.cpp
            ${out}/src/holly/${ARG_NAME}/syntax.h ${out}/src/lexer.cpp ${out}/src/names.cpp ${out}/src/parser.cpp)
  add_custom_command(
    OUTPUT ${files}
    COMMAND holly::grammar ${file} --name ${ARG_NAME} --namespace ${ARG_NAMESPACE} --out ${out}
    DEPENDS holly::grammar ${file}
    COMMENT "Generating the kinds and views of ${ARG_NAME}"
    VERBATIM)
  add_custom_target(${target}-generated DEPENDS ${files})
  add_dependencies(${target} ${target}-generated)
  set_source_files_properties(${files} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${files})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${out}/include> PRIVATE ${out}/src)
endfunction()

# holly_add_language(NAME FILE [SOURCES files...] [MAIN file]) makes the library NAME-language, in the namespace NAME,
# from a grammar file and any sources of your own. With MAIN it also makes the command NAME.
function(holly_add_language name file)
  cmake_parse_arguments(ARG "" "MAIN" "SOURCES" ${ARGN})
  add_library(${name}-language STATIC ${ARG_SOURCES})
  holly_grammar(${name}-language ${file} NAME ${name} NAMESPACE ${name})
  target_link_libraries(${name}-language PUBLIC holly::parser holly::ast-view $<TARGET_NAME_IF_EXISTS:holly::fmt>)
  if(ARG_MAIN)
    add_executable(${name} ${ARG_MAIN})
    target_link_libraries(${name} PRIVATE ${name}-language holly::cli)
  endif()
endfunction()
