holly_test(haskell USES holly::haskell holly::properties)
