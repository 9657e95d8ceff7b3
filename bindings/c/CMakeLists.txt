holly_library(c PRIVATE holly::languages holly::fmt holly::json holly::patterns)
target_compile_definitions(holly-c PRIVATE HOLLY_VERSION="${PROJECT_VERSION}")

# libholly.so, for hosts that load C at run time. It exports the C API and nothing else.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_library(holly-c-shared SHARED $<TARGET_OBJECTS:holly-c>)
  add_library(holly::c-shared ALIAS holly-c-shared)
  set_target_properties(holly-c-shared PROPERTIES EXPORT_NAME c-shared OUTPUT_NAME holly LINKER_LANGUAGE CXX
                                                  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  target_include_directories(holly-c-shared INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(holly-c-shared PRIVATE holly::c)
  target_link_options(holly-c-shared PRIVATE LINKER:--gc-sections
                                             LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
