holly_library(registry USES holly::parser)
add_subdirectory(builtin)
