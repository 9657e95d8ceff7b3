holly_test(lexer-state USES holly::properties)
