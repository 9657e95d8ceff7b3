type Tree a = Leaf (a) | Fork (Tree (a)) (List (Tree a)) ((a -> a))
walk : (Maybe a) -> ((a -> b)) -> (b -> (List b))
walk (x) ((Just y)) (( a, (b) )) = (f (x) ((g y)) (-1))
calls = (f x) y + (g z) + ((a * b)) + (-c) + -(d) + -(h e)
fields = ((r.a).b).c + (f x).d + ({ r | e = (1) }).e
pipes = a |> \x -> x
last = f <| (\x -> x)
notLast = (\x -> x) <| (\y -> y) <| (a |> b)
tall = a + b + if c then d else e
broken = f (a
  ) b
choice = if ({- why -} a) then (b) else (if c then d else e)
argument = f ({- why -} g x) ({- and -} y) (z {- stays -})
match items = case (items) of
  Just x :: (rest) -> 1
  (x :: (y :: z)) -> 2
  Just x as whole -> 3
  (-1) -> 4
list = [1, 2 {- , 3 -}]
update = { r | a = 1, b = 2 {- c -} }
