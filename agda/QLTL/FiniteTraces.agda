-- LTLf: plain LTL, with the past, on a finite trace that is not empty.
{-# OPTIONS --safe #-}
module QLTL.FiniteTraces where

open import QLTL.Basics

infixr 7 !_ O_ wX_ ◇_ □_ Y_ Z_ Once_ H_
infixr 6 _U_ _W_ _R_ _M_ _S_ _Triggered_
infixr 5 _∧_
infixr 4 _∨_
infixr 3 _⇒_ _⇔_
infix 3 _,_⊨_

Atom : Set
Atom = Nat

-- O is the next that needs a next position.
data Formula : Set where
  true false : Formula
  atom : Atom → Formula
  !_ O_ Y_ : Formula → Formula
  _∧_ _∨_ _⇒_ _⇔_ _U_ _W_ _S_ : Formula → Formula → Formula

wX_ ◇_ □_ Z_ Once_ H_ : Formula → Formula
wX φ = ! O ! φ
◇ φ = true U φ
□ φ = φ W false
Z φ = ! Y ! φ
Once φ = true S φ
H φ = ! Once ! φ

_R_ _M_ _Triggered_ : Formula → Formula → Formula
φ R ψ = ! ((! φ) U (! ψ))
φ M ψ = ! ((! φ) W (! ψ))
φ Triggered ψ = ! ((! φ) S (! ψ))

-- The atoms that are true at each position.
Trace : Set
Trace = List (List Atom)

trueAt : Trace → Nat → List Atom
trueAt [] _ = []
trueAt (atoms ∷ _) zero = atoms
trueAt (_ ∷ σ) (suc i) = trueAt σ i

-- P holds from position i up to, but not at, position j.
Between : (Nat → Set) → Nat → Nat → Set
Between P i j = ∀ k → k < j → i ≤ k → P k

UntilBefore : Nat → (P Q : Nat → Set) → Nat → Set
UntilBefore end P Q i = Σ Nat λ j → j < end × i ≤ j × Q j × Between P i j

_,_⊨_ : Trace → Nat → Formula → Set
σ , i ⊨ true = ⊤
σ , i ⊨ false = ⊥
σ , i ⊨ atom p = p ∈ trueAt σ i
σ , i ⊨ ! φ = ¬ (σ , i ⊨ φ)
σ , i ⊨ φ ∧ ψ = (σ , i ⊨ φ) × (σ , i ⊨ ψ)
σ , i ⊨ φ ∨ ψ = (σ , i ⊨ φ) ⊎ (σ , i ⊨ ψ)
σ , i ⊨ (φ ⇒ ψ) = (σ , i ⊨ φ) → (σ , i ⊨ ψ)
σ , i ⊨ (φ ⇔ ψ) = (σ , i ⊨ φ) ↔ (σ , i ⊨ ψ)
σ , i ⊨ O φ = suc i < length σ × (σ , suc i ⊨ φ)
σ , i ⊨ φ U ψ = UntilBefore (length σ) (λ j → σ , j ⊨ φ) (λ j → σ , j ⊨ ψ) i
σ , i ⊨ φ W ψ = UntilBefore (length σ) (λ j → σ , j ⊨ φ) (λ j → σ , j ⊨ ψ) i
                ⊎ Between (λ j → σ , j ⊨ φ) i (length σ)
σ , i ⊨ Y φ = Yesterday (λ j → σ , j ⊨ φ) i
σ , i ⊨ φ S ψ = Since (λ j → σ , j ⊨ φ) (λ j → σ , j ⊨ ψ) i
