module Tree (Tree (..), insert, toList) where

-- | A binary search tree.
data Tree a
  = Leaf
  | Branch (Tree a) a (Tree a)
  deriving (Show)

insert :: Ord a => a -> Tree a -> Tree a
insert new Leaf = Branch Leaf new Leaf
insert new tree@(Branch left value right)
  | new < value = Branch (insert new left) value right
  | new > value = Branch left value (insert new right)
  | otherwise = tree

toList :: Tree a -> [a]
toList tree = go tree []
  where
    go Leaf rest = rest
    go (Branch left value right) rest = go left (value : go right rest)
