holly_library(registry USES holly::patterns)
add_subdirectory(builtin)
