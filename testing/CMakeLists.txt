set(laws src/laws.cpp src/name_laws.cpp)
if(TARGET holly::fmt)
  list(APPEND laws src/format_laws.cpp)
endif()
holly_library(laws SOURCES ${laws} USES holly::parser holly::refactor $<TARGET_NAME_IF_EXISTS:holly::fmt>)

# rapidcheck reports through exceptions, so this one library is built with them.
find_package(rapidcheck QUIET)
if(rapidcheck_FOUND AND NOT CMAKE_SYSTEM_NAME STREQUAL "WASI")
  holly_library(properties SOURCES src/properties.cpp src/name_properties.cpp src/generators.cpp src/shrink.cpp
                USES holly::laws PRIVATE rapidcheck)
  holly_gcc_flags(holly-properties -fexceptions -O0)
  target_compile_definitions(holly-properties PRIVATE $<$<TARGET_EXISTS:holly::fmt>:HOLLY_FORMATTER>)
endif()
