# holly.wasm: the C API as a WebAssembly module, with no code of its own.

set(header ${PROJECT_SOURCE_DIR}/bindings/c/include/holly/c/holly.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
file(READ ${header} declarations)
string(REGEX MATCHALL "holly_[a-z_]+\\(" exports "${declarations}")
list(TRANSFORM exports REPLACE "\\(" "")
list(APPEND exports malloc free)
list(TRANSFORM exports PREPEND LINKER:--export=)

add_executable(holly-wasm $<TARGET_OBJECTS:holly-c>)
set_target_properties(holly-wasm PROPERTIES OUTPUT_NAME holly SUFFIX .wasm LINKER_LANGUAGE CXX
                                            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(holly-wasm PRIVATE holly::c)
# With the stack at the bottom of memory, an overflow would trap and not run into the heap.
target_link_options(holly-wasm PRIVATE -mexec-model=reactor ${exports} LINKER:--strip-all,--stack-first
                                       LINKER:-z,stack-size=1048576)
