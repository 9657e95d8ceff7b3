holly_library(patterns USES holly::refactor holly::names)
