holly_library(parser USES holly::lexer)
