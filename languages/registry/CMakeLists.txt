holly_library(registry USES holly::refactor)
add_subdirectory(builtin)
