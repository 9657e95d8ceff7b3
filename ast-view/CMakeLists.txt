holly_library(ast-view USES holly::cst PRIVATE fmt::fmt-header-only)
