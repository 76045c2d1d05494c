-- Tables. `memo f` is f, but computes each value once: Agda evaluates an argument only when it is
-- needed and then keeps the result, and the values sit in a search tree of such arguments.
{-# OPTIONS --safe #-}
open import QLTL.Basics

-- The depth of the tree is a parameter, so that Agda cannot unfold it while it checks a proof.
module QLTL.Decide.Memo (fuel : Nat) {X : Set} where

open import Agda.Builtin.Nat using (div-helper) renaming (_<_ to _<ᵇ_)
open import QLTL.Decide.Answers

private
  node : Nat → X → (smaller larger : Nat → X) → Nat → X
  node key x smaller larger n = if n == key then x else if n <ᵇ key then smaller n else larger n

  -- Small numbers are near the root.
  pivot : (low high : Nat) → Nat
  pivot low zero = low + low
  pivot low high = div-helper 0 1 (low + high) 1

  -- For the numbers from `low` up to `high`, or with no end if that is 0.
  tree : (depth low high : Nat) → (Nat → X) → Nat → X
  split : (depth low high key : Nat) → (Nat → X) → Nat → X
  tree zero _ _ f = f
  tree (suc d) low high f = split d low high (pivot low high) f
  split d low high key f = node key (f key) (tree d low key f) (tree d (suc key) high f)

  tree✓ : ∀ d low high f n → tree d low high f n ≡ f n
  tree✓ zero _ _ _ _ = refl
  tree✓ (suc d) low high f n with pivot low high
  ... | key with n == key | equal✓ n key | n <ᵇ key
  ... | true | yes refl | _ = refl
  ... | false | _ | true = tree✓ d low key f n
  ... | false | _ | false = tree✓ d (suc key) high f n

  branch : X → (with-it without-it : Subset → X) → Subset → X
  branch x _ _ [] = x
  branch _ f _ (true ∷ S) = f S
  branch _ _ f (false ∷ S) = f S

  trie : (depth : Nat) → (Subset → X) → Subset → X
  trie zero f = f
  trie (suc d) f = branch (f []) (trie d λ S → f (true ∷ S)) (trie d λ S → f (false ∷ S))

  trie✓ : ∀ d f S → trie d f S ≡ f S
  trie✓ zero _ _ = refl
  trie✓ (suc _) _ [] = refl
  trie✓ (suc d) _ (true ∷ S) = trie✓ d _ S
  trie✓ (suc d) _ (false ∷ S) = trie✓ d _ S

memo : (Nat → X) → Nat → X
memo = tree fuel 0 0

memo✓ : ∀ f n → memo f n ≡ f n
memo✓ = tree✓ fuel 0 0

memoSubsets : (Subset → X) → Subset → X
memoSubsets = trie fuel

memoSubsets✓ : ∀ f S → memoSubsets f S ≡ f S
memoSubsets✓ = trie✓ fuel
