-- Decisions for the statements that a saved module makes about its lasso.
{-# OPTIONS --safe #-}
open import QLTL.Basics
open import QLTL.Decide.Decisions

module QLTL.Decide.Lassos (signature : Signature) (carry : Carry)
  (sorts : Listing (Signature.Sort signature))
  (functions : Listing (Signature.Function signature))
  (predicates : Listing (Signature.Predicate signature)) where

open Signature signature
open import QLTL.Decide.Answers
open import QLTL.Decide.Formulas signature ample using (sound)
open import QLTL.Semantics signature
  using (Assignment; []; _∷_; IsAssignment; module Satisfaction)
open import QLTL.Syntax signature using (Formula; element; set)
open import QLTL.Traces signature
open Satisfaction carry using (_,_,_⊨_)

holds : ∀ {Γ} l i μ (φ : Formula Γ) → Decision (unfold l , i , μ ⊨ φ)
holds l i μ φ = decision (sound carry l φ i μ)

assigns : ∀ {Γ} w (μ : Assignment Γ) → Decision (IsAssignment w μ)
assigns _ [] = decision (yes tt)
assigns w (_∷_ {k = element} {s} a μ) = decision (less✓ a (size w s) and✓ soundness (assigns w μ))
assigns w (_∷_ {k = set} {s} X μ) =
  decision (equal✓ (length X) (size w s) and✓ soundness (assigns w μ))

private
  each : ∀ {X} {P : X → Set} {f : X → Answer} → Listing X → (∀ x → Sound (P x) (f x)) →
         Decision (∀ x → P x)
  each xs f = for-all xs λ x → decision (f x)

  both : ∀ {P Q} → Decision P → Decision Q → Decision (P × Q)
  both d e = decision (soundness d and✓ soundness e)

  elements : ∀ w ss as → Decision (Elements w ss as)
  elements _ [] [] = decision (yes tt)
  elements _ [] (_ ∷ _) = decision (no λ ())
  elements _ (_ ∷ _) [] = decision (no λ ())
  elements w (s ∷ ss) (a ∷ as) = both (decision (less✓ a (size w s))) (elements w ss as)

  allElements : ∀ {P : List Nat → Set} w ss → (∀ as → Decision (P as)) →
                Decision (∀ as → Elements w ss as → P as)
  allElements _ [] d = decision (via (λ { p [] _ → p }) (λ p → p [] tt) (soundness (d [])))
  allElements w (s ∷ ss) d = decision
    (via (λ { p (a ∷ as) (l , ls) → p a l as ls }) (λ p a l as ls → p (a ∷ as) (l , ls))
         (allBelow✓ (size w s) λ a → soundness (allElements w ss λ as → d (a ∷ as))))

  allRelated : ∀ {P : List Nat → List Nat → Set} C ss → (∀ as bs → Decision (P as bs)) →
               Decision (∀ as bs → Related C ss as bs → P as bs)
  allRelated _ [] d = decision (via (λ { p [] [] _ → p }) (λ p → p [] [] tt) (soundness (d [] [])))
  allRelated C (s ∷ ss) d = decision
    (via (λ { p (a ∷ as) (b ∷ bs) (m , ms) → p (a , b) m as bs ms })
         (λ p (a , b) m as bs ms → p (a ∷ as) (b ∷ bs) (m , ms))
         (all✓ (C s) λ (a , b) → soundness (allRelated C ss λ as bs → d (a ∷ as) (b ∷ bs))))

  paired : ∀ (a b : Nat) pairs → Decision ((a , b) ∈ pairs)
  paired a b pairs = decision (member✓ pairs λ (c , d) →
    via (λ { (refl , refl) → refl }) (λ { refl → refl , refl }) (equal✓ a c and✓ equal✓ b d))

  algebra : ∀ w → Decision (IsAlgebra w)
  algebra w = both
    (for-all functions λ f → allElements w (domain f) λ as →
      decision (less✓ (apply w f as) (size w (codomain f))))
    (each predicates λ p → all✓ (facts w p) λ as → soundness (elements w (arity p) as))

  morphism : ∀ w C w′ → Decision (IsMorphism w C w′)
  morphism w C w′ = both
    (each sorts λ s → all✓ (C s) λ (a , b) → less✓ a (size w s) and✓ less✓ b (size w′ s))
    (for-all functions λ f → allRelated C (domain f) λ as bs →
      paired (apply w f as) (apply w′ f bs) (C (codomain f)))

  empty : ∀ w → Decision (IsEmpty w)
  empty w = both (each sorts λ s → equal✓ (size w s) 0)
                 (each predicates λ p → sameList✓ sameRow✓ (facts w p) [])

  -- Only `yes` carries over from a condition that is sufficient.
  onlyYes : Answer → Answer
  onlyYes yes = yes
  onlyYes _ = unknown

  onlyYes✓ : ∀ {P Q a} → (P → Q) → Sound P a → Sound Q (onlyYes a)
  onlyYes✓ f (yes p) = yes (f p)
  onlyYes✓ _ (no _) = unknown
  onlyYes✓ _ unknown = unknown

  suffices : ∀ {P Q} → (P → Q) → Decision P → Decision Q
  suffices f d = decision (onlyYes✓ f (soundness d))

  -- What holds at each place, where no place leads out of the lasso, holds at all times.
  throughout : ∀ {P : Nat → Set} end start → (∀ p → Decision (P p)) →
               Decision (∀ i → P (stage end start i))
  throughout {P} end start d = suffices (λ ps i → snd (ps _ (inside ps i)))
    (for-each (suc end) λ p → both (decision (less✓ (after end start p) (suc end))) (d p))
    where
    inside : (∀ p → p ≤ end → after end start p ≤ end × P p) → ∀ i → stage end start i ≤ end
    inside _ zero = zero
    inside ps (suc i) = fst (ps _ (inside ps i))

functional : ∀ w C w′ → Decision (Functional w C w′)
functional _ C _ = each sorts λ s → all✓ (C s) λ p → all✓ (C s) λ q →
  equal✓ (fst p) (fst q) implies✓ equal✓ (snd p) (snd q)

injective : ∀ w C w′ → Decision (Injective w C w′)
injective _ C _ = each sorts λ s → all✓ (C s) λ p → all✓ (C s) λ q →
  equal✓ (snd p) (snd q) implies✓ equal✓ (fst p) (fst q)

total : ∀ w C w′ → Decision (Total w C w′)
total w C _ = each sorts λ s → allBelow✓ (size w s) λ a → any✓ (C s) λ p → equal✓ (fst p) a

surjective : ∀ w C w′ → Decision (Surjective w C w′)
surjective _ C w′ = each sorts λ s → allBelow✓ (size w′ s) λ b → any✓ (C s) λ p → equal✓ (snd p) b

every-step : ∀ {P : Property} → (∀ w C w′ → Decision (P w C w′)) →
             ∀ l → Decision (EveryStep P (unfold l))
every-step {P} d l = throughout {At} (last l) (loopStart l) λ p → d _ _ _
  where
  At : Nat → Set
  At p = P (worldAt l p) (stepAt l p) (worldAt l (after (last l) (loopStart l) p))

well-formed : ∀ l → Decision (WellFormed (unfold l))
well-formed = every-step λ w C w′ → both (algebra w) (morphism w C w′)

-- The trace enters the loop and stays there, and every world of the loop is empty.
finite : ∀ l → Decision (Finite (unfold l))
finite l = suffices
  (λ (first , later) → start , λ i → snd (later (i + start) (looping first later i)))
  (both (decision (less✓ start (suc (time start))))
        (throughout {Stays} (last l) start λ p → given (decision (less✓ start (suc p)))
          (both (decision (less✓ start (suc (after (last l) start p)))) (empty (worldAt l p)))))
  where
  start = loopStart l
  time = stage (last l) start
  Stays : Nat → Set
  Stays p = start ≤ p → start ≤ after (last l) start p × IsEmpty (worldAt l p)
  looping : start ≤ time start → (∀ i → Stays (time i)) → ∀ i → start ≤ time (i + start)
  looping first _ zero = first
  looping first later (suc i) = fst (later (i + start) (looping first later i))
