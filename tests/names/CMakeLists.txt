holly_test(names CORPUS USES holly::gruel holly::elm holly::dwscript holly::haskell holly::properties)
