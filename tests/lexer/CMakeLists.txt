holly_test(lexer USES holly::gruel holly::elm holly::haskell holly::dwscript holly::unicode)
