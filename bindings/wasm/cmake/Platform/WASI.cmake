# CMake before 3.31 does not know WASI. Its Unix paths let it find the host's header-only libraries.
include(Platform/UnixPaths)
