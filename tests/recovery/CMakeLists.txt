holly_test(recovery USES holly::gruel holly::elm holly::dwscript holly::haskell holly::laws)
