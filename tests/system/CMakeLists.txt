holly_test(system USES holly::system)
