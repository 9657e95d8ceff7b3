holly_library(ast-view USES holly::cst PRIVATE holly::parser)
