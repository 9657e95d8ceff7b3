holly_test(elm CORPUS USES holly::elm holly::fmt holly::properties)
