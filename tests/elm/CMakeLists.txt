holly_test(elm USES holly::elm holly::fmt holly::properties)
