module Counter exposing (Msg(..), update, view)

import Html exposing (Html, button, div, text)
import Html.Events exposing (onClick)


type Msg
    = Step Int
    | Reset


{-| The count never drops below zero.
-}
update : Msg -> Int -> Int
update msg count =
    case msg of
        Step amount ->
            max 0 (count + amount)

        Reset ->
            0


view : Int -> Html Msg
view count =
    div []
        [ button [ onClick (Step 1) ] [ text "More" ]
        , text (String.fromInt count)
        , button [ onClick Reset ] [ text "Start again" ]
        ]
