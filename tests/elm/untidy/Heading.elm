{- A shed for tools. -}
module Shed exposing (rake, Tool(..), spade, (</>), hoe, Size, rake, (+))
-- Sorted by nobody.
{-| Tools.

# Digging
@docs Tool, spade
@docs (+),, hoe,
-}
import Set exposing (insert, Set, empty)
import Html.Attributes as Attributes
-- for the labels
import Dict as Dict
import Html exposing (text)
import Set exposing (Set, toList)
import Html.Events exposing (onClick)
import Html.Events exposing (..)
import Json.Decode as Old
import Json.Decode as Decode exposing (string
  , Error, Error(..) -- all of them
  )
rake = 1
