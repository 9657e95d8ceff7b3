-- Every rule of rules/haskell.toml matches here, most of them where a careless rewrite would change the result.
module Main (main) where

import Control.Monad (unless, when)
import Data.Maybe (catMaybes)

half :: Int -> Maybe Int
half n = if even n then Just (n `div` 2) else Nothing

conditions :: Int -> Int -> [Bool]
conditions a b =
  [ a > 2 && if a < b || b == 0 then True else False
  , (if a < b || b == 0 then False else True) || a == 7
  , (a < b || odd a) == True && odd b
  , (a < b && odd a) == False && odd b
  , odd b && not (not (a < b || odd a))
  , not (a + 1 == b * 2) == odd a
  , odd a == (not $ a - b /= 1)
  , odd a && not (elem (a + 1) [b, 4])
  ]

lists :: [Int] -> [[Int]]
lists ns =
  [ concat $ map (\n -> [n, -n]) $ ns ++ [9]
  , map (\n -> n * 2) (map (subtract 1) ns)
  , [if null ns then 0 else 1] ++ ns ++ [2]
  , foldr (++) [] [ns, reverse ns] ++ [0]
  , take (length ns - 1) $ repeat $ sum ns + 1
  , map fst $ zipWith (,) ns (drop 1 ns)
  , catMaybes $ map half ns
  , [maybe (-1) id (half n) * 2 | n <- ns]
  , map (\x -> x) ns
  ]

questions :: [Int] -> [Bool]
questions ns =
  [ length (filter odd ns) == 0 || length ns == 1
  , length (drop 1 ns) > 0 && even (sum ns)
  , or (map (> 3) ns) == and (map even ns)
  ]

main :: IO ()
main = do
  print [conditions a b | a <- [0 .. 3], b <- [0 .. 3]]
  sequence_ (map (print . lists) [[], [4], [1, 2, 3, 6]])
  putStrLn $ show $ map questions [[], [4], [2, 4], [1, 2, 3, 6]]
  print $ sequence (map half [2, 4]) >>= return . map (+ 1)
  if length (lists []) > 3 then do print 1
                                   print 2
                           else return ()
  when (not (null (lists []))) $ do print 3
                                    print 4
  unless False (print 5)
