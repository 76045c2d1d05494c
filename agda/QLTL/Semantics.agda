-- When a trace, a position and an assignment satisfy a formula.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Semantics (signature : Signature) where

open Signature signature
open import QLTL.Syntax signature
open import QLTL.Traces signature

infixr 5 _∷_

Value : Kind → Set
Value element = Nat
Value set = Subset

IsValue : World → ∀ k → Sort → Value k → Set
IsValue w element s a = a < size w s
IsValue w set s X = length X ≡ size w s

-- Something for each variable of a context. An assignment has a value for each.
data Each (V : Kind → Set) : Context → Set where
  [] : Each V []
  _∷_ : ∀ {x k s Γ} → V k → Each V Γ → Each V (declare x k s ∷ Γ)

Assignment : Context → Set
Assignment = Each Value

IsAssignment : ∀ {Γ} → World → Assignment Γ → Set
IsAssignment w [] = ⊤
IsAssignment w (_∷_ {k = k} {s} v μ) = IsValue w k s v × IsAssignment w μ

valueOf : ∀ {Γ k s} → Variable Γ k s → Assignment Γ → Value k
valueOf here (v ∷ _) = v
valueOf (there x) (_ ∷ μ) = valueOf x μ

term : ∀ {Γ s} → World → Assignment Γ → Term Γ s → Nat
terms : ∀ {Γ ss} → World → Assignment Γ → Terms Γ ss → List Nat
term w μ (read x) = valueOf x μ
term w μ (f ⟨ as ⟩) = apply w f (terms w μ as)
terms w μ [] = []
terms w μ (a ∷ as) = term w μ a ∷ terms w μ as

-- Counterparts along step i. A set has exactly one: the set of the counterparts of its members.
Counterpart : Trace → Nat → ∀ k → Sort → Value k → Value k → Set
Counterpart σ i element s a b = (a , b) ∈ step σ i s
Counterpart σ i set s X X′ =
  length X′ ≡ size (world σ (suc i)) s ×
  (∀ b → b < size (world σ (suc i)) s →
    has X′ b ≡ true ↔ Σ Nat λ a → has X a ≡ true × (a , b) ∈ step σ i s)

-- The composite of the n steps from position i on.
Composite : Trace → (i n : Nat) → ∀ k → Sort → Value k → Value k → Set
Composite σ i zero k s u v = u ≡ v
Composite σ i (suc n) k s u v =
  Σ (Value k) λ m → Composite σ i n k s u m × Counterpart σ (n + i) k s m v

-- The same for assignments, variable by variable. A variable that is not carried is one that the
-- formula does not mention, and its value is left as it is.
Follows : ∀ {Γ} → Trace → (i n : Nat) (carried : Subset) → Assignment Γ → Assignment Γ → Set
Follows σ i n c [] [] = ⊤
Follows σ i n c (_∷_ {k = k} {s} u μ) (v ∷ ν) =
  Composite σ i (if has c 0 then n else 0) k s u v × Follows σ i n (lower c) μ ν

module Satisfaction (carry : Carry) where
  infix 3 _,_,_⊨_
  _,_,_⊨_ : ∀ {Γ} → Trace → Nat → Assignment Γ → Formula Γ → Set

  -- n steps after position i, some counterpart of μ satisfies φ, or all of them do. The temporal
  -- formula χ, of which φ is an operand, says which variables are carried.
  Some All : ∀ {Γ} → Trace → Nat → Assignment Γ → (χ φ : Formula Γ) → Nat → Set
  Some {Γ} σ i μ χ φ n =
    Σ (Assignment Γ) λ ν → Follows σ i n (carried carry χ) μ ν × σ , n + i , ν ⊨ φ
  All σ i μ χ φ n = ∀ ν → Follows σ i n (carried carry χ) μ ν → σ , n + i , ν ⊨ φ

  Reaches : ∀ {x y} → Trace → Nat → ∀ s → Formula (y ∶ s ∷ x ∶ s ∷ []) → Nat → Nat → Set
  Reaches σ i s φ = Chain (_< size (world σ i) s) λ a b → σ , i , b ∷ a ∷ [] ⊨ φ

  σ , i , μ ⊨ true = ⊤
  σ , i , μ ⊨ false = ⊥
  σ , i , μ ⊨ a ≐ b = term (world σ i) μ a ≡ term (world σ i) μ b
  σ , i , μ ⊨ p ⟨ as ⟩ = terms (world σ i) μ as ∈ facts (world σ i) p
  σ , i , μ ⊨ ! φ = ¬ (σ , i , μ ⊨ φ)
  σ , i , μ ⊨ φ ∧ ψ = (σ , i , μ ⊨ φ) × (σ , i , μ ⊨ ψ)
  σ , i , μ ⊨ φ ∨ ψ = (σ , i , μ ⊨ φ) ⊎ (σ , i , μ ⊨ ψ)
  σ , i , μ ⊨ (φ ⇒ ψ) = (σ , i , μ ⊨ φ) → (σ , i , μ ⊨ ψ)
  σ , i , μ ⊨ (φ ⇔ ψ) = (σ , i , μ ⊨ φ) ↔ (σ , i , μ ⊨ ψ)
  σ , i , μ ⊨ (∃[ declare _ k s ] φ) =
    Σ (Value k) λ v → IsValue (world σ i) k s v × σ , i , v ∷ μ ⊨ φ
  σ , i , μ ⊨ (∀[ declare _ k s ] φ) = ∀ v → IsValue (world σ i) k s v → σ , i , v ∷ μ ⊨ φ
  σ , i , μ ⊨ O φ = Some σ i μ (O φ) φ 1
  σ , i , μ ⊨ A φ = All σ i μ (A φ) φ 1
  σ , i , μ ⊨ φ U ψ = Until (Some σ i μ (φ U ψ) φ) (Some σ i μ (φ U ψ) ψ)
  σ , i , μ ⊨ φ W ψ = WeakUntil (Some σ i μ (φ W ψ) φ) (Some σ i μ (φ W ψ) ψ)
  σ , i , μ ⊨ φ F ψ = Until (All σ i μ (φ F ψ) φ) (All σ i μ (φ F ψ) ψ)
  σ , i , μ ⊨ φ T ψ = WeakUntil (All σ i μ (φ T ψ) φ) (All σ i μ (φ T ψ) ψ)
  σ , i , μ ⊨ a ∊ X = has (valueOf X μ) (term (world σ i) μ a) ≡ true
  σ , i , μ ⊨ X ≐ˢ X′ = valueOf X μ ≡ valueOf X′ μ
  σ , i , μ ⊨ closure⁺ _ _ s φ a b = Reaches σ i s φ (term (world σ i) μ a) (term (world σ i) μ b)
  σ , i , μ ⊨ closure* _ _ s φ a b =
    term (world σ i) μ a ≡ term (world σ i) μ b ⊎
    Reaches σ i s φ (term (world σ i) μ a) (term (world σ i) μ b)
  σ , i , μ ⊨ Y φ = Yesterday (λ j → σ , j , [] ⊨ φ) i
  σ , i , μ ⊨ φ S ψ = Since (λ j → σ , j , [] ⊨ φ) (λ j → σ , j , [] ⊨ ψ) i
