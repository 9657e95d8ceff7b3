holly_test(json USES holly::json holly::gruel holly::elm holly::dwscript holly::haskell)
