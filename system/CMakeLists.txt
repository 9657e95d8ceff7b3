find_package(Threads REQUIRED)

if(WIN32)
  file(GLOB sources CONFIGURE_DEPENDS src/*.cpp src/windows/*.cpp)
else()
  file(GLOB sources CONFIGURE_DEPENDS src/*.cpp src/posix/*.cpp)
endif()
holly_library(system SOURCES ${sources} USES holly::cst PRIVATE Threads::Threads)
