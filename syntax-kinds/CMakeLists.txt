holly_library(syntax-kinds)
