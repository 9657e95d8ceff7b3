-- refactor: rename run runEveryStepInOrder
-- refactor: rename classification c
-- refactor: rename xs numbers
-- refactor: rename aLongNameForAnAction act
-- refactor: rename t tabbedAndLonger
-- refused: rename run where
{-# LANGUAGE LambdaCase, MultiWayIf #-}
{-# OPTIONS_GHC -Wno-tabs #-}
module Main (main) where

run :: IO a -> IO a
run = id

classification :: Int -> String
classification n = case n of 0 -> "none"
                             -- One is special.
                             1 -> if | n > 0 -> "one"
                                     | otherwise -> "never"
                             _ -> let a = "ma"
                                      b = "ny"
                                  in a ++ b

aLongNameForAnAction :: IO ()
aLongNameForAnAction = do putStr "a"
                          putStr "b"
              `andThen` putStrLn "c"
  where andThen x y = y >> x

t :: Int
t = let	p = 1
	q = 2 in p + q

main :: IO ()
main = run $ do let xs = [0, 1, 2] ; total = sum xs
                mapM_ (putStrLn . classification) xs >> do print total
                                                           print t
                print $ flip map xs $ \case 0 -> "zero \
   \gap"
                                            _ -> "more"
                aLongNameForAnAction
