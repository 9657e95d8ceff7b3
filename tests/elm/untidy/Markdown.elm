module Markdown exposing (..)

import Shed

{-|One *small*   paragraph, __bold__ and ***both***, with snake_case, 2 * 3,
``a ` tick``, <b>tags</b> and https://elm-lang.org/docs. -}
spans = 1

{-| [a_b], [text] [ref], [text]( /url 'title' ), ![picture](a.png),
[https://elm-lang.org](https://elm-lang.org) and <me@example.com>

[ref]:   <https://example.com>  (Title)
-}
links = 1

{-| Title
=====
* one
* two
    + inner
goes on

7) first

8) second
> quoted
***
<div>
  *raw*
</div>
## Closed ##
-}
blocks = 1

{-| Declarations, expressions, a module, and none of them:

```elm
double : Int->Int
double x = (x*2)
-- again
double = 0xa
```
Then

    double  2 --> 4
    (1,2) == (1,2) == True
    if a then b else c -- chosen

Then

    import B
    import A
    main = A.run

Then

    double  2
    --> 4

```js
let  x
```
- last item


    under = list
-}
code = 1

{-|   -}
empty = 1
