holly_test(haskell CORPUS USES holly::haskell holly::properties)
