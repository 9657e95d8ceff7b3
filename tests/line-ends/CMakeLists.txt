holly_test(line-ends USES holly::fmt holly::gruel holly::elm holly::dwscript holly::haskell holly::laws)
