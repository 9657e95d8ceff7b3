module Comments exposing (..)
{-tight-}
{--   off   -}
before x {- moves -} -- too
  = \y {- here -} -> y
tall =
  {-   first
         second

       third   -}
  [ 1 {- alone
  -} + 2
  , {--} 3
  , {-    -} 4
  ]
