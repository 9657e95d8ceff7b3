holly_library(fmt USES holly::parser)
