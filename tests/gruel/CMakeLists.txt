holly_test(gruel USES holly::gruel holly::properties)
