holly_test(lexer USES holly::gruel holly::unicode)
