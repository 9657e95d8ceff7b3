# The toolchain for Linux on 64-bit ARM, whose programs run under qemu.

include(${CMAKE_CURRENT_LIST_DIR}/cmake/Port.cmake)

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
# The default processor has pointer authentication, which is slow to emulate.
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu)
set(HOLLY_MIMALLOC OFF CACHE BOOL "")
