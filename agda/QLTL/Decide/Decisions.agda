-- What the proof in a saved module is made of.
{-# OPTIONS --safe #-}
module QLTL.Decide.Decisions where

open import QLTL.Basics
open import QLTL.Decide.Answers
open import QLTL.Decide.Answers public using (yes; no; unknown)

-- Fuel for a recursion that Agda cannot see to end. Were it to run out, the answer is `unknown`.
ample : Nat
ample = 4294967296

-- An answer, with the proof that it is sound.
data Decision (P : Set) : Set where
  decision : ∀ {a} → Sound P a → Decision P

answerOf : ∀ {P} → Decision P → Answer
answerOf (decision {a} _) = a

soundness : ∀ {P} (d : Decision P) → Sound P (answerOf d)
soundness (decision s) = s

-- `by d refl` has Agda compute the answer. It is accepted only if that is `yes`.
by : ∀ {P} (d : Decision P) → answerOf d ≡ yes → P
by d = proved (soundness d)

negation : ∀ {P} → Decision P → Decision (¬ P)
negation d = decision (not✓ (soundness d))

given : ∀ {P Q} → Decision P → Decision Q → Decision (P → Q)
given d e = decision (soundness d implies✓ soundness e)

for-each : ∀ {P : Nat → Set} n → (∀ a → Decision (P a)) → Decision (∀ a → a < n → P a)
for-each n d = decision (allBelow✓ n λ a → soundness (d a))

Nth : {X : Set} → X → List X → Nat → Set
Nth _ [] _ = ⊥
Nth x (y ∷ _) zero = x ≡ y
Nth x (_ ∷ xs) (suc n) = Nth x xs n

-- All members of a type, and where each is in the list.
data Listing (X : Set) : Set where
  listing : (xs : List X) → (∀ x → Σ Nat (Nth x xs)) → Listing X

for-all : ∀ {X} {P : X → Set} → Listing X → (∀ x → Decision (P x)) → Decision (∀ x → P x)
for-all {X} (listing xs place) d =
  decision (via (λ p x → p x (member xs (place x))) (λ p x _ → p x) (all✓ xs λ x → soundness (d x)))
  where
  member : ∀ {x : X} xs → Σ Nat (Nth x xs) → x ∈ xs
  member (_ ∷ _) (zero , refl) = here
  member (_ ∷ xs) (suc n , e) = there (member xs (n , e))
