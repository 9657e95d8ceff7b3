module Repairs (point, Shape(Round, Flat))

import Dict (Dict)
import Set exposing empty, Set
import Html exposing ..

type alias Point = { x = Int, y : Int }
point : Int => Point
point = \n => { x : n, y = 2 }
sizes = [
1,
2
]
size shape = case shape then
  -1 => ( )
  _ -> a == b == c
range = f [1..n + 1]
lone : Int
other = "two
lines"
{- a	tab -}
