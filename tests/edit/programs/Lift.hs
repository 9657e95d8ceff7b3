-- refactor: lift square
-- refactor: lift low
-- refactor: lift high
-- refactor: lift <+>
-- refactor: lift go
-- refactor: lift one
-- refactor: lift greeting
-- refactor: lift prefix
-- refactor: lift twice
-- refused: lift scaled
-- refused: lift shadow
-- refused: lift area
-- refused: lift lookup
{-# LANGUAGE RecordWildCards #-}
module Main (main) where

data Box = Box { width :: Int, height :: Int }

instance Show Box where
  show Box {..} = prefix ++ show area
    where prefix = "box "
          area = width * height

norm :: Int -> Int
norm 0 = square low
  where
    -- Squares.
    square :: Int -> Int
    square n = n *
                 n
    low, high :: Int
    low = 2
    high = 9
norm factor = scaled <+> 1 <+> 2
  where infixr 5 <+>
        a <+> b = a - b
        scaled = factor * 3

count :: [a] -> Int
count = go 0 where go n [] = n
                   go n (_ : rest) | n < 0 = 0
                                   | otherwise = go (n + 1) rest

precedence :: Int
precedence = 2 * let one = 1 in one + 4

hidden :: Int -> Int
hidden shadow = let shadow = 7 in shadow + lookup where lookup = 1

main :: IO ()
main = do
  let greeting = "hello"
  putStrLn greeting
  let twice action = do action
                        action
  twice (print (norm 0, norm 5, count "abc", precedence, hidden 1, Box 2 3))
