module Untidy exposing (..)
-- Press Format: only whitespace changes.
type alias Point={x:Int,
  y:Int}
quadrant:Point->String
quadrant {x,y}=if x>=0&&y>=0 then "first" else "another"
