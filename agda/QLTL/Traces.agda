-- Worlds, the counterpart relations between them, and infinite traces.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Traces (signature : Signature) where

open Signature signature

-- The elements of a sort are the numbers below its size.
record World : Set where
  no-eta-equality
  field
    size : Sort → Nat
    apply : Function → List Nat → Nat
    facts : Predicate → List (List Nat)
open World public

-- For each sort, the pairs of an element and a counterpart of it.
Relation : Set
Relation = Sort → List (Nat × Nat)

-- `step i` leads from `world i` to `world (i + 1)`.
record Trace : Set where
  field
    world : Nat → World
    step : Nat → Relation
open Trace public

Elements : World → List Sort → List Nat → Set
Elements w [] [] = ⊤
Elements w (s ∷ ss) (a ∷ as) = a < size w s × Elements w ss as
Elements w _ _ = ⊥

Related : Relation → List Sort → List Nat → List Nat → Set
Related C [] [] [] = ⊤
Related C (s ∷ ss) (a ∷ as) (b ∷ bs) = (a , b) ∈ C s × Related C ss as bs
Related C _ _ _ = ⊥

-- Functions take elements to elements, and facts are about elements.
IsAlgebra : World → Set
IsAlgebra w = (∀ f as → Elements w (domain f) as → apply w f as < size w (codomain f))
            × (∀ p as → as ∈ facts w p → Elements w (arity p) as)

Property : Set₁
Property = World → Relation → World → Set

-- It relates elements to elements, and related arguments have related results.
IsMorphism : Property
IsMorphism w C w′ =
    (∀ s pair → pair ∈ C s → fst pair < size w s × snd pair < size w′ s)
  × (∀ f as bs → Related C (domain f) as bs → (apply w f as , apply w′ f bs) ∈ C (codomain f))

Functional Total Injective Surjective : Property
Functional _ C _ = ∀ s p → p ∈ C s → ∀ q → q ∈ C s → fst p ≡ fst q → snd p ≡ snd q
Injective _ C _ = ∀ s p → p ∈ C s → ∀ q → q ∈ C s → snd p ≡ snd q → fst p ≡ fst q
Total w C _ = ∀ s a → a < size w s → Σ (Nat × Nat) λ p → p ∈ C s × fst p ≡ a
Surjective _ C w′ = ∀ s b → b < size w′ s → Σ (Nat × Nat) λ p → p ∈ C s × snd p ≡ b

EveryStep : Property → Trace → Set
EveryStep P σ = ∀ i → P (world σ i) (step σ i) (world σ (suc i))

WellFormed : Trace → Set
WellFormed = EveryStep λ w C w′ → IsAlgebra w × IsMorphism w C w′

-- From some position on, the worlds have no element and no fact.
IsEmpty : World → Set
IsEmpty w = (∀ s → size w s ≡ 0) × (∀ p → facts w p ≡ [])

Finite : Trace → Set
Finite σ = Σ Nat λ n → ∀ i → IsEmpty (world σ (i + n))

-- A lasso lists worlds, each with the step that leaves it, and says where the last step leads.
data Lasso : Set where
  _─_⟶_ : World → Relation → Lasso → Lasso
  _─_⟶back-to_ : World → Relation → Nat → Lasso
infixr 5 _─_⟶_ _─_⟶back-to_

last loopStart : Lasso → Nat
last (_ ─ _ ⟶ rest) = suc (last rest)
last (_ ─ _ ⟶back-to _) = 0
loopStart (_ ─ _ ⟶ rest) = loopStart rest
loopStart (_ ─ _ ⟶back-to p) = p

worldAt : Lasso → Nat → World
worldAt (_ ─ _ ⟶ rest) (suc p) = worldAt rest p
worldAt (w ─ _ ⟶ _) zero = w
worldAt (w ─ _ ⟶back-to _) _ = w

stepAt : Lasso → Nat → Relation
stepAt (_ ─ _ ⟶ rest) (suc p) = stepAt rest p
stepAt (_ ─ C ⟶ _) zero = C
stepAt (_ ─ C ⟶back-to _) _ = C

unfold : Lasso → Trace
unfold l = record { world = λ i → worldAt l (stage (last l) (loopStart l) i)
                  ; step = λ i → stepAt l (stage (last l) (loopStart l) i) }
