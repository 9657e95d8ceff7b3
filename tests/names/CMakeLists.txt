holly_test(names USES holly::gruel holly::elm holly::dwscript holly::haskell holly::properties)
