-- The decision procedure for LTLf, and the proof that it is sound. It follows the specification
-- clause by clause, with a table over the positions for each operand of a temporal operator.
{-# OPTIONS --safe #-}
module QLTL.Decide.Words where

open import Agda.Builtin.Nat using () renaming (_<_ to _<ᵇ_)
open import QLTL.Basics
open import QLTL.Decide.Answers
open import QLTL.Decide.Decisions
open import QLTL.Decide.Memo
open import QLTL.FiniteTraces

private
  Table : Set
  Table = Nat → Answer

  pointwise : (Answer → Answer → Answer) → Table → Table → Table
  pointwise op t u i = op (t i) (u i)

  negated previous : Table → Table
  negated t i = not (t i)
  previous _ zero = no
  previous t (suc i) = t i

  next : Nat → Table → Table
  next end t i = answer (suc i <ᵇ end) and t (suc i)

  between : Table → Nat → Nat → Answer
  between t i j = all (below j) λ k → answer (i <ᵇ suc k) implies t k

  until weakUntil : Nat → Table → Table → Table
  until end t u i = any (below end) λ j → answer (i <ᵇ suc j) and u j and between t i j
  weakUntil end t u i = until end t u i or between t i end

  since : Table → Table → Table
  since _ u zero = u zero
  since t u (suc i) = u (suc i) or t (suc i) and since t u i

  decide : (fuel : Nat) → Trace → Formula → Table
  decide _ _ true _ = yes
  decide _ _ false _ = no
  decide _ σ (atom p) i = any (trueAt σ i) λ q → answer (p == q)
  decide n σ (! φ) = negated (decide n σ φ)
  decide n σ (φ ∧ ψ) = pointwise _and_ (decide n σ φ) (decide n σ ψ)
  decide n σ (φ ∨ ψ) = pointwise _or_ (decide n σ φ) (decide n σ ψ)
  decide n σ (φ ⇒ ψ) = pointwise _implies_ (decide n σ φ) (decide n σ ψ)
  decide n σ (φ ⇔ ψ) = pointwise iff (decide n σ φ) (decide n σ ψ)
  decide n σ (O φ) = next (length σ) (decide n σ φ)
  decide n σ (φ U ψ) = until (length σ) (memo n (decide n σ φ)) (memo n (decide n σ ψ))
  decide n σ (φ W ψ) = weakUntil (length σ) (memo n (decide n σ φ)) (memo n (decide n σ ψ))
  decide n σ (Y φ) = previous (decide n σ φ)
  decide n σ (φ S ψ) = since (memo n (decide n σ φ)) (memo n (decide n σ ψ))

  Right : (Nat → Set) → Table → Set
  Right P t = ∀ i → Sound (P i) (t i)

  stored✓ : ∀ n {P t} → Right P t → Right P (memo n t)
  stored✓ n {t = t} t✓ i = subst (Sound _) (sym (memo✓ n t i)) (t✓ i)

  between✓ : ∀ {P t} → Right P t → ∀ i j → Sound (Between P i j) (between t i j)
  between✓ t✓ i j = allBelow✓ j λ k → less✓ i (suc k) implies✓ t✓ k

  until✓ : ∀ end {P Q t u} → Right P t → Right Q u → Right (UntilBefore end P Q) (until end t u)
  until✓ end t✓ u✓ i = anyBelow✓ end λ j → less✓ i (suc j) and✓ u✓ j and✓ between✓ t✓ i j

  since✓ : ∀ {P Q t u} → Right P t → Right Q u → Right (Since P Q) (since t u)
  since✓ _ u✓ zero = u✓ zero
  since✓ t✓ u✓ (suc i) = u✓ (suc i) or✓ t✓ (suc i) and✓ since✓ t✓ u✓ i

  sound : ∀ n σ φ → Right (λ i → σ , i ⊨ φ) (decide n σ φ)
  sound _ _ true _ = yes tt
  sound _ _ false _ = no λ ()
  sound _ σ (atom p) i = member✓ (trueAt σ i) (equal✓ p)
  sound n σ (! φ) i = not✓ (sound n σ φ i)
  sound n σ (φ ∧ ψ) i = sound n σ φ i and✓ sound n σ ψ i
  sound n σ (φ ∨ ψ) i = sound n σ φ i or✓ sound n σ ψ i
  sound n σ (φ ⇒ ψ) i = sound n σ φ i implies✓ sound n σ ψ i
  sound n σ (φ ⇔ ψ) i = iff✓ (sound n σ φ i) (sound n σ ψ i)
  sound n σ (O φ) i = less✓ (suc i) (length σ) and✓ sound n σ φ (suc i)
  sound n σ (φ U ψ) = until✓ (length σ) (stored✓ n (sound n σ φ)) (stored✓ n (sound n σ ψ))
  sound n σ (φ W ψ) i = until✓ (length σ) (stored✓ n (sound n σ φ)) (stored✓ n (sound n σ ψ)) i
                        or✓ between✓ (stored✓ n (sound n σ φ)) i (length σ)
  sound _ _ (Y _) zero = no λ ()
  sound n σ (Y φ) (suc i) = sound n σ φ i
  sound n σ (φ S ψ) = since✓ (stored✓ n (sound n σ φ)) (stored✓ n (sound n σ ψ))

holds : ∀ σ i φ → Decision (σ , i ⊨ φ)
holds σ i φ = decision (sound ample σ φ i)

has-position : ∀ (σ : Trace) i → Decision (i < length σ)
has-position σ i = decision (less✓ i (length σ))
