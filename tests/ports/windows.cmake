# The toolchain for 64-bit Windows with MinGW, whose programs run under Wine.

include(${CMAKE_CURRENT_LIST_DIR}/cmake/Port.cmake)

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
# MinGW's own archiver, and its linker with a plug-in, take minutes over the many sections of an unoptimised test.
set(CMAKE_AR llvm-ar-19 CACHE STRING "")
set(CMAKE_RANLIB llvm-ranlib-19 CACHE STRING "")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -fno-use-linker-plugin")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
set(HOLLY_MIMALLOC OFF CACHE BOOL "")
