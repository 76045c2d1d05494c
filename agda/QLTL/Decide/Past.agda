-- The past. Its values are computed on the first lap, and count only if the step back to the
-- start of the loop gives the value that is there already. Then every lap is like the first.
{-# OPTIONS --safe #-}
module QLTL.Decide.Past where

open import QLTL.Basics
open import QLTL.Decide.Answers

private
  -- From a place, the next place and the answer at the first, the answer at the next.
  Rule : Set
  Rule = Nat → Nat → Answer → Answer

  firstLap : Answer → Rule → Nat → Answer
  firstLap first _ zero = first
  firstLap first rule (suc p) = rule p (suc p) (firstLap first rule p)

  ifAgree : Answer → Answer → (Nat → Answer) → Nat → Answer
  ifAgree yes yes t = t
  ifAgree no no t = t
  ifAgree _ _ _ _ = unknown

  ifAgree✓ : ∀ {P} a b t p → (a ≡ b → Sound P (t p)) → Sound P (ifAgree a b t p)
  ifAgree✓ yes yes _ _ s = s refl
  ifAgree✓ no no _ _ s = s refl
  ifAgree✓ yes no _ _ _ = unknown
  ifAgree✓ no yes _ _ _ = unknown
  ifAgree✓ yes unknown _ _ _ = unknown
  ifAgree✓ no unknown _ _ _ = unknown
  ifAgree✓ unknown _ _ _ _ = unknown

  past : (last start : Nat) → Answer → Rule → Nat → Answer
  past last start first rule =
    ifAgree (rule last start (firstLap first rule last)) (firstLap first rule start)
            (firstLap first rule)

  past✓ : ∀ last start {first} rule (P : Nat → Set) → Sound (P 0) first →
          (∀ i {a} → Sound (P i) a →
            Sound (P (suc i)) (rule (stage last start i) (stage last start (suc i)) a)) →
          ∀ i → Sound (P i) (past last start first rule (stage last start i))
  past✓ last start {first} rule P first✓ rule✓ i = ifAgree✓ _ _ t _ λ closes → always closes i
    where
    t = firstLap first rule
    follows : rule last start (t last) ≡ t start → ∀ p →
              rule p (after last start p) (t p) ≡ t (after last start p)
    follows closes p with p == last | equal✓ p last
    ... | true | yes refl = closes
    ... | false | _ = refl
    always : rule last start (t last) ≡ t start → ∀ i → Sound (P i) (t (stage last start i))
    always _ zero = first✓
    always closes (suc i) = subst (Sound _) (follows closes _) (rule✓ i (always closes i))

yesterday : (last start : Nat) → (Nat → Answer) → Nat → Answer
yesterday last start f = past last start no λ p _ _ → f p

since : (last start : Nat) → (f g : Nat → Answer) → Nat → Answer
since last start f g = past last start (g 0) λ _ q before → g q or f q and before

module _ (last start : Nat) {P : Nat → Set} (f : Nat → Answer)
         (f✓ : ∀ i → Sound (P i) (f (stage last start i))) where
  yesterday✓ : ∀ i → Sound (Yesterday P i) (yesterday last start f (stage last start i))
  yesterday✓ = past✓ last start (λ p _ _ → f p) (Yesterday P) (no λ ()) λ i _ → f✓ i

  since✓ : ∀ {Q : Nat → Set} g → (∀ i → Sound (Q i) (g (stage last start i))) →
           ∀ i → Sound (Since P Q i) (since last start f g (stage last start i))
  since✓ {Q} g g✓ = past✓ last start (λ _ q before → g q or f q and before) (Since P Q) (g✓ 0)
    λ i before → g✓ (suc i) or✓ f✓ (suc i) and✓ before
