add_subdirectory(c)
if(CMAKE_SYSTEM_NAME STREQUAL "WASI")
  add_subdirectory(wasm)
endif()
