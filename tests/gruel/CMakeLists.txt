holly_test(gruel CORPUS USES holly::gruel holly::properties)
