holly_language(haskell USES holly::unicode)
