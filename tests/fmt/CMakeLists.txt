holly_test(fmt USES holly::fmt holly::gruel holly::elm holly::dwscript)
