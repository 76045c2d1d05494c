-- The logic and the lists that the specification is written in.
{-# OPTIONS --safe #-}
module QLTL.Basics where

open import Agda.Builtin.Bool public
open import Agda.Builtin.Equality public
open import Agda.Builtin.List public
open import Agda.Builtin.Nat public using (Nat; zero; suc; _+_; _==_)
open import Agda.Builtin.Sigma public
open import Agda.Builtin.String public using (String)
open import Agda.Builtin.Unit public

infix 4 _<_ _≤_ _∈_
infix 3 ¬_
infixr 2 _×_
infixr 1 _⊎_
infix 0 _↔_ if_then_else_

data ⊥ : Set where

¬_ : Set → Set
¬ P = P → ⊥

_×_ _↔_ : Set → Set → Set
P × Q = Σ P λ _ → Q
P ↔ Q = (P → Q) × (Q → P)

data _⊎_ (P Q : Set) : Set where
  left : P → P ⊎ Q
  right : Q → P ⊎ Q

data _<_ : Nat → Nat → Set where
  zero : ∀ {n} → zero < suc n
  suc : ∀ {m n} → m < n → suc m < suc n

_≤_ : Nat → Nat → Set
m ≤ n = m < suc n

if_then_else_ : {X : Set} → Bool → X → X → X
if true then x else _ = x
if false then _ else y = y

data _∈_ {X : Set} (x : X) : List X → Set where
  here : ∀ {xs} → x ∈ x ∷ xs
  there : ∀ {y xs} → x ∈ xs → x ∈ y ∷ xs

length : {X : Set} → List X → Nat
length [] = 0
length (_ ∷ xs) = suc (length xs)

-- A set of numbers has a truth value for each of 0, 1, 2, …, and is false from where it ends.
Subset : Set
Subset = List Bool

has : Subset → Nat → Bool
has [] _ = false
has (b ∷ _) zero = b
has (_ ∷ S) (suc n) = has S n

-- The numbers n such that the set has n + 1.
lower : Subset → Subset
lower [] = []
lower (_ ∷ S) = S

infixr 5 _∪_
_∪_ : Subset → Subset → Subset
[] ∪ Z = Z
(a ∷ S) ∪ Z = (if a then true else has Z 0) ∷ S ∪ lower Z

record Signature : Set₁ where
  field
    Sort Function Predicate : Set
    domain : Function → List Sort
    codomain : Function → Sort
    arity : Predicate → List Sort

-- Which variables need counterparts: all that are in scope, or the free ones of the formula.
data Carry : Set where
  context free : Carry

-- Linear time, for statements P i and Q i about the positions i of a trace.
Until WeakUntil : (P Q : Nat → Set) → Set
Until P Q = Σ Nat λ n → (∀ i → i < n → P i) × Q n
WeakUntil P Q = Until P Q ⊎ (∀ i → P i)

Yesterday : (Nat → Set) → Nat → Set
Yesterday P zero = ⊥
Yesterday P (suc i) = P i

Since : (P Q : Nat → Set) → Nat → Set
Since P Q zero = Q zero
Since P Q (suc i) = Q (suc i) ⊎ (P (suc i) × Since P Q i)

-- One or more steps of R from a to b, by way of numbers that are Allowed.
data Chain (Allowed : Nat → Set) (R : Nat → Nat → Set) (a b : Nat) : Set where
  one : R a b → Chain Allowed R a b
  more : ∀ {c} → R a c → Allowed c → Chain Allowed R c b → Chain Allowed R a b

-- The places 0 to `last` of a lasso, where `start` comes after the last; and the place at time i.
after stage : (last start : Nat) → Nat → Nat
after last start p = if p == last then start else suc p
stage last start zero = 0
stage last start (suc i) = after last start (stage last start i)

-- The function with these rows of arguments and a result. It is 0 where there is no row.
table : List (List Nat × Nat) → List Nat → Nat
table [] _ = 0
table ((row , result) ∷ rows) as = if same row as then result else table rows as
  where
  same : List Nat → List Nat → Bool
  same [] [] = true
  same (a ∷ as) (b ∷ bs) = if a == b then same as bs else false
  same _ _ = false
