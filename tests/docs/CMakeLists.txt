# Every ```cpp block with a `main` in README.md and docs/*.md is compiled and run as the test doc-PAGE-N. It must exit
# with 0, and where a ```text block is the next thing on the page, print exactly that. The target doc-examples builds
# them all.

include(take_until.cmake)

add_custom_target(doc-examples)

function(write_if_changed path content)
  file(WRITE ${path}.new "${content}")
  file(COPY_FILE ${path}.new ${path} ONLY_IF_DIFFERENT)
endfunction()

# <holly/FOLDER/FILE.h> belongs to the library holly::FOLDER or holly::FILE. An example is left out of a build that
# lacks one of its libraries.
function(add_doc_example name code)
  set(libraries fmt::fmt-header-only)
  string(REGEX MATCHALL "<holly/[a-z_-]+/[a-z_-]+" headers "${code}")
  foreach(header IN LISTS headers)
    string(REGEX MATCH "/([a-z_-]+)/([a-z_-]+)" ignored ${header})
    set(found "")
    foreach(library holly::${CMAKE_MATCH_1} holly::${CMAKE_MATCH_2})
      if(TARGET ${library})
        list(APPEND found ${library})
      endif()
    endforeach()
    if(NOT found OR (header MATCHES "/json$" AND NOT HOLLY_JSON))
      message(STATUS "Leaving out ${name}: no library has ${header}.h>")
      return()
    endif()
    list(APPEND libraries ${found})
  endforeach()

  write_if_changed(${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp "${code}")
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  holly_test_options(${name})
  target_compile_options(${name} PRIVATE -UNDEBUG)
  target_link_libraries(${name} PRIVATE ${libraries} Threads::Threads)
  add_dependencies(doc-examples ${name})
  if(ARGC EQUAL 2)
    add_test(NAME ${name} COMMAND ${name})
  else()
    write_if_changed(${CMAKE_CURRENT_BINARY_DIR}/${name}.txt "${ARGV2}")
    holly_output_test(${name} $<TARGET_FILE:${name}> EXPECTED ${CMAKE_CURRENT_BINARY_DIR}/${name}.txt)
  endif()
endfunction()

# add_page_examples(PREFIX PAGE) adds the programs of a Markdown page as the tests PREFIX-1, PREFIX-2 and so on.
function(add_page_examples prefix page)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  file(READ ${page} rest)
  set(number 0)
  while(rest MATCHES "\n```cpp\n")
    take_until("\n```cpp\n" prose)
    take_until("\n```" code)
    if(NOT code MATCHES "(^|\n)int main\\(")
      continue()
    endif()
    math(EXPR number "${number} + 1")
    if(rest MATCHES "^\n+```text\n")
      take_until("```text\n" gap)
      take_until("\n```" output)
      add_doc_example(${prefix}-${number} "${code}\n" "${output}\n")
    else()
      add_doc_example(${prefix}-${number} "${code}\n")
    endif()
  endwhile()
endfunction()

add_test(NAME doc-links COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR}
                                -P ${CMAKE_CURRENT_SOURCE_DIR}/check_links.cmake)

# The tutorial quotes a project that has its own tests.
set(tutorial ${PROJECT_SOURCE_DIR}/docs/tutorial.md)
add_test(NAME doc-tutorial COMMAND ${CMAKE_COMMAND} -DPAGE=${tutorial} -DFOLDER=${PROJECT_SOURCE_DIR}/examples/tally
                                   -P ${CMAKE_CURRENT_SOURCE_DIR}/check_excerpts.cmake)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
list(REMOVE_ITEM pages ${tutorial})
foreach(page IN LISTS pages)
  cmake_path(GET page STEM stem)
  string(TOLOWER ${stem} stem)
  add_page_examples(doc-${stem} ${page})
endforeach()
