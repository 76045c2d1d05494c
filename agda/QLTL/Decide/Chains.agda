-- Transitive closures, by Warshall's algorithm.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Decide.Chains (fuel : Nat) where

open import QLTL.Decide.Answers
open import QLTL.Decide.Memo fuel

Matrix : Set
Matrix = Nat → Nat → Answer

private
  tabulate : Matrix → Matrix
  tabulate r = memo λ a → memo (r a)

  tabulate✓ : ∀ {P} r a b → Sound P (r a b) → Sound P (tabulate r a b)
  tabulate✓ {P} r a b = subst (Sound P)
    (sym (trans (cong (λ row → row b) (memo✓ (λ a → memo (r a)) a)) (memo✓ (r a) b)))

  through : Nat → Matrix → Matrix
  through c r a b = r a b or r a c and r c b

  module _ {R : Nat → Nat → Set} {n : Nat} where
    Split : Nat → Nat → Set
    Split a b = Chain (_< n) R a b ⊎ (Chain (_< n) R a n × Chain (_< n) R n b)

    split : ∀ {a b} → Chain (_≤ n) R a b → Split a b
    split (one r) = left (one r)
    split {a} {b} (more r l rest) =
      ≤-cases (λ c → R a c → Split c b → Split a b) earlier latest l r (split rest)
      where
      earlier : ∀ c → c < n → R a c → Split c b → Split a b
      earlier _ l r (left p) = left (more r l p)
      earlier _ l r (right (p , q)) = right (more r l p , q)
      latest : R a n → Split n b → Split a b
      latest r (left q) = right (one r , q)
      latest r (right (_ , q)) = right (one r , q)

    widen : ∀ {a b} → Chain (_< n) R a b → Chain (_≤ n) R a b
    widen (one r) = one r
    widen (more r l p) = more r (<⇒≤ l) (widen p)

    append : ∀ {a b} → Chain (_< n) R a n → Chain (_< n) R n b → Chain (_≤ n) R a b
    append (one r) q = more r (≤-refl n) (widen q)
    append (more r l p) q = more r (<⇒≤ l) (append p q)

    join : ∀ {a b} → Split a b → Chain (_≤ n) R a b
    join (left p) = widen p
    join (right (p , q)) = append p q

chain : Nat → Matrix → Matrix
chain zero r = tabulate r
chain (suc n) r = tabulate (through n (chain n r))

chain✓ : ∀ {R : Nat → Nat → Set} {r : Matrix} n → (∀ a b → Sound (R a b) (r a b)) →
         ∀ a b → Sound (Chain (_< n) R a b) (chain n r a b)
chain✓ {r = r} zero r✓ a b =
  tabulate✓ r a b (via one (λ { (one r) → r ; (more _ () _) }) (r✓ a b))
chain✓ {r = r} (suc n) r✓ a b = tabulate✓ (through n (chain n r)) a b
  (via join split (chain✓ n r✓ a b or✓ chain✓ n r✓ a n and✓ chain✓ n r✓ n b))
