# cmake -DPAGE=file -DFOLDER=path -P check_excerpts.cmake
# Fails unless each ```cpp block of the page stands word for word in one of the folder's sources.
cmake_minimum_required(VERSION 3.25)
include(${CMAKE_CURRENT_LIST_DIR}/take_until.cmake)

file(GLOB paths ${FOLDER}/*.cpp)
foreach(path IN LISTS paths)
  file(READ ${path} source)
  string(APPEND sources "${source}")
endforeach()

set(page ${PAGE})
file(READ ${page} rest)
while(rest MATCHES "\n```cpp\n")
  take_until("\n```cpp\n" prose)
  take_until("\n```" code)
  string(FIND "${sources}" "${code}" found)
  if(found EQUAL -1)
    message(FATAL_ERROR "${page} quotes code that is not in ${FOLDER}:\n${code}")
  endif()
endwhile()
