-- The counterparts of an assignment after any number of steps are a product: a list of elements for
-- each element variable, and one subset for each set variable.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Decide.Counterparts (signature : Signature) (fuel : Nat) where

open import QLTL.Decide.Answers
open import QLTL.Decide.Images
open import QLTL.Decide.Memo fuel
open import QLTL.Semantics signature
  using (Each; []; _∷_; Value; Assignment; Composite; Follows)
open import QLTL.Syntax signature using (Kind; element; set; Context; declare)
open import QLTL.Traces signature using (World; size; Trace; world; step; Relation)

Choice : Kind → Set
Choice element = List Nat
Choice set = Subset

Product : Context → Set
Product = Each Choice

private
  Offers : ∀ k → Choice k → Value k → Set
  Offers element as a = a ∈ as
  Offers set X X′ = X′ ≡ X

  only : ∀ k → Value k → Choice k
  only element a = a ∷ []
  only set X = X

  among : List Nat → Nat → Bool
  among as a = listed a as

  move : ∀ k → Nat → Pairs → Choice k → Choice k
  move element _ C as = image (among as) C
  move set n C X = subset n (among (image (has X) C))

Within : ∀ {Γ} → Product Γ → Assignment Γ → Set
Within [] [] = ⊤
Within (_∷_ {k = k} c cs) (v ∷ ν) = Offers k c v × Within cs ν

single : ∀ {Γ} → Assignment Γ → Product Γ
single [] = []
single (_∷_ {k = k} v μ) = only k v ∷ single μ

advance : ∀ {Γ} → Relation → World → (carried : Subset) → Product Γ → Product Γ
advance _ _ _ [] = []
advance C w′ carried (_∷_ {k = k} {s} c cs) =
  (if has carried 0 then move k (size w′ s) (C s) c else c) ∷ advance C w′ (lower carried) cs

some every : ∀ {Γ} → Product Γ → (Assignment Γ → Answer) → Answer
some [] f = f []
some (_∷_ {k = element} as cs) f = any as λ a → some cs λ ν → f (a ∷ ν)
some (_∷_ {k = set} X cs) f = some cs λ ν → f (X ∷ ν)
every [] f = f []
every (_∷_ {k = element} as cs) f = all as λ a → every cs λ ν → f (a ∷ ν)
every (_∷_ {k = set} X cs) f = every cs λ ν → f (X ∷ ν)

some✓ : ∀ {Γ} {P : Assignment Γ → Set} {f : Assignment Γ → Answer} cs →
        (∀ ν → Sound (P ν) (f ν)) → Sound (Σ (Assignment Γ) λ ν → Within cs ν × P ν) (some cs f)
some✓ [] f = via (λ p → [] , tt , p) (λ { ([] , _ , p) → p }) (f [])
some✓ (_∷_ {k = element} as cs) f =
  via (λ (a , m , ν , w , p) → a ∷ ν , (m , w) , p)
      (λ { (a ∷ ν , (m , w) , p) → a , m , ν , w , p })
      (any✓ as λ a → some✓ cs λ ν → f (a ∷ ν))
some✓ (_∷_ {k = set} X cs) f =
  via (λ (ν , w , p) → X ∷ ν , (refl , w) , p) (λ { (_ ∷ ν , (refl , w) , p) → ν , w , p })
      (some✓ cs λ ν → f (X ∷ ν))

every✓ : ∀ {Γ} {P : Assignment Γ → Set} {f : Assignment Γ → Answer} cs →
         (∀ ν → Sound (P ν) (f ν)) → Sound (∀ ν → Within cs ν → P ν) (every cs f)
every✓ [] f = via (λ { p [] _ → p }) (λ p → p [] tt) (f [])
every✓ (_∷_ {k = element} as cs) f =
  via (λ { p (a ∷ ν) (m , w) → p a m ν w }) (λ p a m ν w → p (a ∷ ν) (m , w))
      (all✓ as λ a → every✓ cs λ ν → f (a ∷ ν))
every✓ (_∷_ {k = set} X cs) f =
  via (λ { p (_ ∷ ν) (refl , w) → p ν w }) (λ p ν w → p (X ∷ ν) (refl , w))
      (every✓ cs λ ν → f (X ∷ ν))

sameProduct : ∀ {Γ} → Product Γ → Product Γ → Answer
sameProduct [] _ = yes
sameProduct (_∷_ {k = element} as cs) (bs ∷ ds) = sameRow as bs and sameProduct cs ds
sameProduct (_∷_ {k = set} X cs) (X′ ∷ ds) = sameList sameBool X X′ and sameProduct cs ds

sameProduct✓ : ∀ {Γ} (cs ds : Product Γ) → Sound (cs ≡ ds) (sameProduct cs ds)
sameProduct✓ [] [] = yes refl
sameProduct✓ (_∷_ {k = element} as cs) (bs ∷ ds) =
  via (λ { (refl , refl) → refl }) (λ { refl → refl , refl })
      (sameRow✓ as bs and✓ sameProduct✓ cs ds)
sameProduct✓ (_∷_ {k = set} X cs) (X′ ∷ ds) =
  via (λ { (refl , refl) → refl }) (λ { refl → refl , refl })
      (sameList✓ sameBool✓ X X′ and✓ sameProduct✓ cs ds)

-- A table over all assignments.
private
  constant : ∀ {Γ} → Answer → Assignment Γ → Answer
  constant a _ = a

  uncurry : ∀ {x k s Γ} → (Value k → Assignment Γ → Answer) →
            Assignment (declare x k s ∷ Γ) → Answer
  uncurry f (v ∷ μ) = f v μ

memoAssignments : ∀ Γ → (Assignment Γ → Answer) → Assignment Γ → Answer
memoAssignments [] f = constant (f [])
memoAssignments (declare _ element _ ∷ Γ) f = uncurry (memo λ a → memoAssignments Γ λ μ → f (a ∷ μ))
memoAssignments (declare _ set _ ∷ Γ) f =
  uncurry (memoSubsets λ X → memoAssignments Γ λ μ → f (X ∷ μ))

memoAssignments✓ : ∀ Γ f μ → memoAssignments Γ f μ ≡ f μ
memoAssignments✓ [] _ [] = refl
memoAssignments✓ (declare _ element _ ∷ Γ) f (a ∷ μ) =
  trans (cong (λ g → g μ) (memo✓ (λ a → memoAssignments Γ λ μ → f (a ∷ μ)) a))
        (memoAssignments✓ Γ _ μ)
memoAssignments✓ (declare _ set _ ∷ Γ) f (X ∷ μ) =
  trans (cong (λ g → g μ) (memoSubsets✓ (λ X → memoAssignments Γ λ μ → f (X ∷ μ)) X))
        (memoAssignments✓ Γ _ μ)

-- Stepping the product n times gives the assignments that the specification speaks of.
module _ (σ : Trace) (i : Nat) where
  private
    trail : Nat → ∀ k → Signature.Sort signature → Value k → Choice k
    trail zero k _ v = only k v
    trail (suc n) k s v = move k (size (world σ (suc n + i)) s) (step σ (n + i) s) (trail n k s v)

    reached✓ : ∀ X C b → Sound (Image (has X) C b) (answer (among (image (has X) C) b))
    reached✓ X C b = via (image∈ _ C) (λ (_ , t , m) → ∈image _ C t m) (listed✓ b (image (has X) C))

    offered : ∀ n k s u v → Composite σ i n k s u v → Offers k (trail n k s u) v
    offered zero element _ _ _ refl = here
    offered zero set _ _ _ refl = refl
    offered (suc n) element s u _ (a , before , m) =
      ∈image _ _ (listed-true (offered n element s u a before)) m
    offered (suc n) set s u X′ (X , before , is-image) with offered n set s u X before
    ... | refl = subset-unique _ _ (reached✓ X _) X′ is-image

    composed : ∀ n k s u v → Offers k (trail n k s u) v → Composite σ i n k s u v
    composed zero element _ _ _ here = refl
    composed zero set _ _ _ refl = refl
    composed (suc n) element s u _ m =
      let a , t , m = image∈ _ (step σ (n + i) s) m in
      a , composed n element s u a (proved (listed✓ a _) (cong answer t)) , m
    composed (suc n) set s u _ refl =
      _ , composed n set s u _ refl , subset✓ _ _ (reached✓ (trail n set s u) _)

  spread : ∀ {Γ} → Nat → (carried : Subset) → Assignment Γ → Product Γ
  spread _ _ [] = []
  spread n c (_∷_ {k = k} {s} v μ) = trail (if has c 0 then n else 0) k s v ∷ spread n (lower c) μ

  spread-zero : ∀ {Γ} c (μ : Assignment Γ) → spread 0 c μ ≡ single μ
  spread-zero _ [] = refl
  spread-zero c (_∷_ {k = k} v μ) with has c 0
  ... | true = cong (only k v ∷_) (spread-zero (lower c) μ)
  ... | false = cong (only k v ∷_) (spread-zero (lower c) μ)

  spread-suc : ∀ {Γ} n c (μ : Assignment Γ) →
               spread (suc n) c μ ≡ advance (step σ (n + i)) (world σ (suc n + i)) c (spread n c μ)
  spread-suc _ _ [] = refl
  spread-suc n c (_∷_ {k = k} {s} v μ) with has c 0
  ... | true = cong (trail (suc n) k s v ∷_) (spread-suc n (lower c) μ)
  ... | false = cong (only k v ∷_) (spread-suc n (lower c) μ)

  within : ∀ {Γ} n c (μ ν : Assignment Γ) → Follows σ i n c μ ν → Within (spread n c μ) ν
  within _ _ [] [] _ = tt
  within n c (_∷_ {k = k} {s} u μ) (v ∷ ν) (p , ps) =
    offered (if has c 0 then n else 0) k s u v p , within n (lower c) μ ν ps

  follows : ∀ {Γ} n c (μ ν : Assignment Γ) → Within (spread n c μ) ν → Follows σ i n c μ ν
  follows _ _ [] [] _ = tt
  follows n c (_∷_ {k = k} {s} u μ) (v ∷ ν) (p , ps) =
    composed (if has c 0 then n else 0) k s u v p , follows n (lower c) μ ν ps
