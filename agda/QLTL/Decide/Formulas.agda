-- The decision procedure, and the proof that its answers are sound against the specification.
-- A formula gets a table over the places of the lasso and the assignments.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Decide.Formulas (signature : Signature) (fuel : Nat) where

open import QLTL.Decide.Answers
open import QLTL.Decide.Chains fuel
open import QLTL.Decide.Counterparts signature fuel
open import QLTL.Decide.Images
open import QLTL.Decide.Memo fuel
open import QLTL.Decide.Past
open import QLTL.Decide.Walk
open import QLTL.Semantics signature
open import QLTL.Syntax signature
open import QLTL.Traces signature
  using (Lasso; last; loopStart; worldAt; stepAt; unfold; size; facts)

Table : Context → Set
Table Γ = Nat → Assignment Γ → Answer

private
  stored : ∀ {Γ} → Table Γ → Table Γ
  stored {Γ} t = memo λ p → memoAssignments Γ (t p)

  pointwise : ∀ {Γ} → (Answer → Answer → Answer) → Table Γ → Table Γ → Table Γ
  pointwise op t u p μ = op (t p μ) (u p μ)

  negated : ∀ {Γ} → Table Γ → Table Γ
  negated t p μ = not (t p μ)

  closed : Table [] → Nat → Answer
  closed t = unassigned (stored t)
    where
    unassigned : Table [] → Nat → Answer
    unassigned u p = u p []

  anywhere : ∀ {Γ} → (Nat → Answer) → Table Γ
  anywhere f p _ = f p

  existential universal : ∀ {Γ} → Lasso → ∀ d → Table (d ∷ Γ) → Table Γ
  existential l (_ ∶ s) t p μ = any (below (size (worldAt l p) s)) λ a → t p (a ∷ μ)
  existential l (_ ∶｛ s ｝) t p μ = anySubset (size (worldAt l p) s) λ X → t p (X ∷ μ)
  universal l (_ ∶ s) t p μ = all (below (size (worldAt l p) s)) λ a → t p (a ∷ μ)
  universal l (_ ∶｛ s ｝) t p μ = allSubsets (size (worldAt l p) s) λ X → t p (X ∷ μ)

  closures : ∀ {x y} → Lasso → ∀ s → Table (y ∶ s ∷ x ∶ s ∷ []) → Nat → Matrix
  closures l s t p = chain (size (worldAt l p) s) λ a b → t p (b ∷ a ∷ [])

  between : ∀ {Γ s} → Lasso → (Nat → Matrix) → (a b : Term Γ s) → Table Γ
  between l r a b p μ = r p (term (worldAt l p) μ a) (term (worldAt l p) μ b)

  equality : Nat → Matrix
  equality _ a b = answer (a == b)

  data State (Γ : Context) : Set where
    at : Nat → Product Γ → State Γ

  sameState : ∀ {Γ} → State Γ → State Γ → Answer
  sameState (at p cs) (at q ds) = answer (p == q) and sameProduct cs ds

  data Quantity : Set where
    one each : Quantity

  over : ∀ {Γ} → Quantity → Table Γ → State Γ → Answer
  over one t (at p cs) = some cs (t p)
  over each t (at p cs) = every cs (t p)

  -- The last place and the start of the loop are arguments, so that they are computed once.
  module _ (l : Lasso) (end start : Nat) where
    onStep : ∀ {Γ} → Subset → State Γ → State Γ
    onStep c (at p cs) =
      at (after end start p) (advance (stepAt l p) (worldAt l (after end start p)) c cs)

    next : ∀ {Γ} → Quantity → Subset → Table Γ → Table Γ
    next q c t p μ = over q t (onStep c (at p (single μ)))

    walkFrom : ∀ {Γ} → Quantity → Subset → Table Γ → Table Γ → State Γ → Outcome
    walkFrom q c t u s = walk sameState (onStep c) (over q t) (over q u) fuel 0 s s

    temporal : ∀ {Γ} → (Outcome → Answer) → Quantity → Subset → Table Γ → Table Γ → Table Γ
    temporal result q c t u p μ = result (walkFrom q c t u (at p (single μ)))

-- An operand that is looked up many times is stored.
module _ (carry : Carry) (l : Lasso) (end start : Nat) where
  private
    stepwise : ∀ {Γ} → Quantity → Formula Γ → Table Γ → Table Γ
    stepwise q χ t = next l end start q (carried carry χ) (stored t)

    walking : ∀ {Γ} → (Outcome → Answer) → Quantity → Formula Γ → Table Γ → Table Γ → Table Γ
    walking result q χ t u = temporal l end start result q (carried carry χ) (stored t) (stored u)

  decide : ∀ {Γ} → Formula Γ → Table Γ
  decide true _ _ = yes
  decide false _ _ = no
  decide (a ≐ b) = between l equality a b
  decide (P ⟨ as ⟩) p μ = any (facts (worldAt l p) P) (sameRow (terms (worldAt l p) μ as))
  decide (! φ) = negated (decide φ)
  decide (φ ∧ ψ) = pointwise _and_ (decide φ) (decide ψ)
  decide (φ ∨ ψ) = pointwise _or_ (decide φ) (decide ψ)
  decide (φ ⇒ ψ) = pointwise _implies_ (decide φ) (decide ψ)
  decide (φ ⇔ ψ) = pointwise iff (decide φ) (decide ψ)
  decide (∃[ d ] φ) = existential l d (decide φ)
  decide (∀[ d ] φ) = universal l d (decide φ)
  decide (O φ) = stepwise one (O φ) (decide φ)
  decide (A φ) = stepwise each (A φ) (decide φ)
  decide (φ U ψ) = walking until one (φ U ψ) (decide φ) (decide ψ)
  decide (φ W ψ) = walking weakUntil one (φ W ψ) (decide φ) (decide ψ)
  decide (φ F ψ) = walking until each (φ F ψ) (decide φ) (decide ψ)
  decide (φ T ψ) = walking weakUntil each (φ T ψ) (decide φ) (decide ψ)
  decide (a ∊ X) p μ = answer (has (valueOf X μ) (term (worldAt l p) μ a))
  decide (X ≐ˢ X′) _ μ = sameList sameBool (valueOf X μ) (valueOf X′ μ)
  decide (closure⁺ _ _ s φ a b) = between l (memo (closures l s (decide φ))) a b
  decide (closure* _ _ s φ a b) =
    pointwise _or_ (between l equality a b) (between l (memo (closures l s (decide φ))) a b)
  decide (Y φ) = anywhere (yesterday end start (closed (decide φ)))
  decide (φ S ψ) = anywhere (since end start (closed (decide φ)) (closed (decide ψ)))

module _ (carry : Carry) (l : Lasso) where
  open Satisfaction carry

  private
    σ = unfold l

    time : Nat → Nat
    time = stage (last l) (loopStart l)

    Right : ∀ {Γ} → Formula Γ → Table Γ → Set
    Right φ t = ∀ i μ → Sound (σ , i , μ ⊨ φ) (t (time i) μ)

    stored✓ : ∀ {Γ P} (t : Table Γ) p μ → Sound P (t p μ) → Sound P (stored t p μ)
    stored✓ {Γ} {P} t p μ = subst (Sound P) (sym (trans
      (cong (λ row → row μ) (memo✓ (λ p → memoAssignments Γ (t p)) p))
      (memoAssignments✓ Γ (t p) μ)))

    sameState✓ : ∀ {Γ} (s t : State Γ) → Sound (s ≡ t) (sameState s t)
    sameState✓ (at p cs) (at q ds) =
      via (λ { (refl , refl) → refl }) (λ { refl → refl , refl })
          (equal✓ p q and✓ sameProduct✓ cs ds)

    Over : ∀ {Γ} → Quantity → Nat → Assignment Γ → (χ φ : Formula Γ) → Nat → Set
    Over one = Some σ
    Over each = All σ

    module _ {Γ} (χ : Formula Γ) (i : Nat) (μ : Assignment Γ) where
      c = carried carry χ

      state : Nat → State Γ
      state n = at (time (n + i)) (spread σ i n c μ)

      start✓ : state 0 ≡ at (time i) (single μ)
      start✓ = cong (at _) (spread-zero σ i c μ)

      onStep✓ : ∀ n → state (suc n) ≡ onStep l (last l) (loopStart l) c (state n)
      onStep✓ n = cong (at _) (spread-suc σ i n c μ)

      over✓ : ∀ q φ t → Right φ t → ∀ n → Sound (Over q i μ χ φ n) (over q (stored t) (state n))
      over✓ one _ t t✓ n =
        via (λ (ν , w , p) → ν , follows σ i n c μ ν w , p)
            (λ (ν , f , p) → ν , within σ i n c μ ν f , p)
            (some✓ (spread σ i n c μ) λ ν → stored✓ t _ ν (t✓ (n + i) ν))
      over✓ each _ t t✓ n =
        via (λ p ν f → p ν (within σ i n c μ ν f)) (λ p ν w → p ν (follows σ i n c μ ν w))
            (every✓ (spread σ i n c μ) λ ν → stored✓ t _ ν (t✓ (n + i) ν))

      next✓ : ∀ q φ t → Right φ t →
              Sound (Over q i μ χ φ 1) (next l (last l) (loopStart l) q c (stored t) (time i) μ)
      next✓ q φ t t✓ =
        subst (λ s → Sound (Over q i μ χ φ 1) (over q (stored t) s))
              (trans (onStep✓ 0) (cong (onStep l (last l) (loopStart l) c) start✓))
              (over✓ q φ t t✓ 1)

      walking✓ : ∀ q φ ψ t u → Right φ t → Right ψ u →
                 Explains (Over q i μ χ φ) (Over q i μ χ ψ)
                   (walkFrom l (last l) (loopStart l) q c (stored t) (stored u)
                             (at (time i) (single μ)))
      walking✓ q φ ψ t u t✓ u✓ =
        subst (λ s → Explains (Over q i μ χ φ) (Over q i μ χ ψ)
                       (walkFrom l (last l) (loopStart l) q c (stored t) (stored u) s)) start✓
          (walk✓ sameState✓ state onStep✓ (over✓ q φ t t✓) (over✓ q ψ u u✓) fuel)

    closures✓ : ∀ {x y} s (φ : Formula (y ∶ s ∷ x ∶ s ∷ [])) t → Right φ t →
                ∀ i a b → Sound (Reaches σ i s φ a b) (memo (closures l s t) (time i) a b)
    closures✓ s φ t t✓ i a b =
      subst (λ r → Sound (Reaches σ i s φ a b) (r a b)) (sym (memo✓ (closures l s t) (time i)))
            (chain✓ _ (λ a b → t✓ i (b ∷ a ∷ [])) a b)

    closed✓ : ∀ φ t → Right φ t → ∀ i → Sound (σ , i , [] ⊨ φ) (closed t (time i))
    closed✓ _ t t✓ i = stored✓ t _ [] (t✓ i [])

  tableOf : ∀ {Γ} → Formula Γ → Table Γ
  tableOf = decide carry l (last l) (loopStart l)

  sound : ∀ {Γ} (φ : Formula Γ) i μ →
          Sound (unfold l , i , μ ⊨ φ) (tableOf φ (stage (last l) (loopStart l) i) μ)
  sound true _ _ = yes tt
  sound false _ _ = no λ ()
  sound (a ≐ b) _ _ = equal✓ _ _
  sound (P ⟨ as ⟩) _ _ = member✓ _ (sameRow✓ _)
  sound (! φ) i μ = not✓ (sound φ i μ)
  sound (φ ∧ ψ) i μ = sound φ i μ and✓ sound ψ i μ
  sound (φ ∨ ψ) i μ = sound φ i μ or✓ sound ψ i μ
  sound (φ ⇒ ψ) i μ = sound φ i μ implies✓ sound ψ i μ
  sound (φ ⇔ ψ) i μ = iff✓ (sound φ i μ) (sound ψ i μ)
  sound (∃[ _ ∶ _ ] φ) i μ = anyBelow✓ _ λ a → sound φ i (a ∷ μ)
  sound (∀[ _ ∶ _ ] φ) i μ = allBelow✓ _ λ a → sound φ i (a ∷ μ)
  sound (∃[ _ ∶｛ _ ｝ ] φ) i μ = anySubset✓ _ λ X → sound φ i (X ∷ μ)
  sound (∀[ _ ∶｛ _ ｝ ] φ) i μ = allSubsets✓ _ λ X → sound φ i (X ∷ μ)
  sound (O φ) i μ = next✓ (O φ) i μ one φ (tableOf φ) (sound φ)
  sound (A φ) i μ = next✓ (A φ) i μ each φ (tableOf φ) (sound φ)
  sound (φ U ψ) i μ =
    until✓ (walking✓ (φ U ψ) i μ one φ ψ (tableOf φ) (tableOf ψ) (sound φ) (sound ψ))
  sound (φ W ψ) i μ =
    weakUntil✓ (walking✓ (φ W ψ) i μ one φ ψ (tableOf φ) (tableOf ψ) (sound φ) (sound ψ))
  sound (φ F ψ) i μ =
    until✓ (walking✓ (φ F ψ) i μ each φ ψ (tableOf φ) (tableOf ψ) (sound φ) (sound ψ))
  sound (φ T ψ) i μ =
    weakUntil✓ (walking✓ (φ T ψ) i μ each φ ψ (tableOf φ) (tableOf ψ) (sound φ) (sound ψ))
  sound (a ∊ X) _ _ = answer✓ _
  sound (X ≐ˢ X′) _ _ = sameList✓ sameBool✓ _ _
  sound (closure⁺ _ _ s φ a b) i _ = closures✓ s φ (tableOf φ) (sound φ) i _ _
  sound (closure* _ _ s φ a b) i _ = equal✓ _ _ or✓ closures✓ s φ (tableOf φ) (sound φ) i _ _
  sound (Y φ) i _ =
    yesterday✓ (last l) (loopStart l) (closed (tableOf φ)) (closed✓ φ (tableOf φ) (sound φ)) i
  sound (φ S ψ) i _ =
    since✓ (last l) (loopStart l) (closed (tableOf φ)) (closed✓ φ (tableOf φ) (sound φ))
           (closed (tableOf ψ)) (closed✓ ψ (tableOf ψ) (sound ψ)) i
