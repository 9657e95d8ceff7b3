module Page exposing (view)

import Dict exposing (Dict)
import Html as H exposing (Html, div, text)
import Html.Attributes
import Json.Decode as Decode
import Maybe.Extra exposing (..)
import Parser exposing ((|.))
import Set
import Time exposing (Posix)


{-| Set and Decode.int in a comment are no use of either.
-}
view : Dict String { text : String } -> Html msg
view notes =
    div [ Html.Attributes.class "text" ]
        -- one text for each note
        (text "Notes" :: List.map (.text >> text) (Dict.values notes))
