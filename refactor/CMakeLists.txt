holly_library(refactor USES holly::parser holly::names)
