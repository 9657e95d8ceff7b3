holly_test(factories USES holly::elm holly::fmt)
