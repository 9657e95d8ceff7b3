holly_test(cst USES holly::gruel)
