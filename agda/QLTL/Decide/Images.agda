-- Subsets of a world, and the images of elements and of subsets under a relation.
{-# OPTIONS --safe #-}
module QLTL.Decide.Images where

open import QLTL.Basics
open import QLTL.Decide.Answers

Pairs : Set
Pairs = List (Nat × Nat)

sameBool : Bool → Bool → Answer
sameBool a b = iff (answer a) (answer b)

sameBool✓ : ∀ a b → Sound (a ≡ b) (sameBool a b)
sameBool✓ true true = yes refl
sameBool✓ true false = no λ ()
sameBool✓ false true = no λ ()
sameBool✓ false false = yes refl

listed : Nat → List Nat → Bool
listed _ [] = false
listed a (b ∷ bs) = if a == b then true else listed a bs

listed✓ : ∀ a bs → Sound (a ∈ bs) (answer (listed a bs))
listed✓ _ [] = no λ ()
listed✓ a (b ∷ bs) with a == b | equal✓ a b
... | true | yes refl = yes here
... | false | no a≢b = via there (λ { here → absurd (a≢b refl) ; (there m) → m }) (listed✓ a bs)

listed-true : ∀ {a bs} → a ∈ bs → listed a bs ≡ true
listed-true {a} {bs} m with listed a bs | listed✓ a bs
... | true | _ = refl
... | false | no ¬m = absurd (¬m m)

private
  insert : Nat → List Nat → List Nat
  insert b bs = if listed b bs then bs else b ∷ bs

  insert✓ : ∀ {c} b bs → c ∈ insert b bs ↔ c ∈ b ∷ bs
  insert✓ b bs with listed b bs | listed✓ b bs
  ... | true | yes m = there , λ { here → m ; (there m) → m }
  ... | false | _ = (λ m → m) , λ m → m

-- The counterparts of the elements that pass the test, each once.
image : (Nat → Bool) → Pairs → List Nat
image _ [] = []
image test ((a , b) ∷ C) = if test a then insert b (image test C) else image test C

Image : (Nat → Bool) → Pairs → Nat → Set
Image test C b = Σ Nat λ a → test a ≡ true × (a , b) ∈ C

image∈ : ∀ test C {b} → b ∈ image test C → Image test C b
image∈ test ((a , b) ∷ C) = by (test a) refl
  where
  later : ∀ {c} → c ∈ image test C → Image test ((a , b) ∷ C) c
  later m = let a , t , m = image∈ test C m in a , t , there m
  by : ∀ {c} t → test a ≡ t → c ∈ (if t then insert b (image test C) else image test C) →
       Image test ((a , b) ∷ C) c
  by false _ m = later m
  by true t m with fst (insert✓ b (image test C)) m
  ... | here = a , t , here
  ... | there m = later m

∈image : ∀ test C {a b} → test a ≡ true → (a , b) ∈ C → b ∈ image test C
∈image test ((_ , b) ∷ C) t here rewrite t = snd (insert✓ b (image test C)) here
∈image test ((a , b) ∷ C) t (there m) with test a
... | true = snd (insert✓ b (image test C)) (there (∈image test C t m))
... | false = ∈image test C t m

-- The subset of the numbers below n that pass the test.
subset : Nat → (Nat → Bool) → Subset
subset zero _ = []
subset (suc n) test = test 0 ∷ subset n λ b → test (suc b)

Describes : Nat → (Nat → Set) → Subset → Set
Describes n P X = length X ≡ n × (∀ b → b < n → has X b ≡ true ↔ P b)

private
  bit✓ : ∀ {P} x y → Sound P (answer y) → (x ≡ true ↔ P) ↔ x ≡ y
  bit✓ true true (yes p) = (λ _ → refl) , λ _ → (λ _ → p) , λ _ → refl
  bit✓ true false (no ¬p) = (λ e → absurd (¬p (fst e refl))) , λ ()
  bit✓ false true (yes p) = (λ e → snd e p) , λ ()
  bit✓ false false (no ¬p) = (λ _ → refl) , λ _ → (λ ()) , λ p → absurd (¬p p)

subset✓ : ∀ {P : Nat → Set} n test → (∀ b → Sound (P b) (answer (test b))) →
          Describes n P (subset n test)
subset✓ zero _ _ = refl , λ _ ()
subset✓ (suc n) test test✓ =
  let size , bits = subset✓ n (λ b → test (suc b)) λ b → test✓ (suc b) in
  cong suc size , λ { _ zero → snd (bit✓ _ (test 0) (test✓ 0)) refl ; _ (suc l) → bits _ l }

subset-unique : ∀ {P : Nat → Set} n test → (∀ b → Sound (P b) (answer (test b))) →
                ∀ X → Describes n P X → X ≡ subset n test
subset-unique _ _ _ [] (refl , _) = refl
subset-unique _ test test✓ (x ∷ X) (refl , bits) =
  subst (λ y → x ∷ X ≡ y ∷ _) (fst (bit✓ x (test 0) (test✓ 0)) (bits 0 zero))
    (cong (x ∷_) (subset-unique _ (λ b → test (suc b)) (λ b → test✓ (suc b)) X
                   (refl , λ b l → bits (suc b) (suc l))))

anySubset allSubsets : Nat → (Subset → Answer) → Answer
anySubset zero f = f []
anySubset (suc n) f = anySubset n (λ X → f (false ∷ X)) or anySubset n λ X → f (true ∷ X)
allSubsets zero f = f []
allSubsets (suc n) f = allSubsets n (λ X → f (false ∷ X)) and allSubsets n λ X → f (true ∷ X)

anySubset✓ : ∀ {P : Subset → Set} {f : Subset → Answer} n → (∀ X → Sound (P X) (f X)) →
             Sound (Σ Subset λ X → length X ≡ n × P X) (anySubset n f)
anySubset✓ zero f = via (λ p → [] , refl , p) (λ { ([] , _ , p) → p }) (f [])
anySubset✓ (suc n) f =
  via (λ { (left (X , e , p)) → false ∷ X , cong suc e , p
         ; (right (X , e , p)) → true ∷ X , cong suc e , p })
      (λ { (false ∷ X , refl , p) → left (X , refl , p)
         ; (true ∷ X , refl , p) → right (X , refl , p) })
      (anySubset✓ n (λ X → f (false ∷ X)) or✓ anySubset✓ n λ X → f (true ∷ X))

allSubsets✓ : ∀ {P : Subset → Set} {f : Subset → Answer} n → (∀ X → Sound (P X) (f X)) →
              Sound (∀ X → length X ≡ n → P X) (allSubsets n f)
allSubsets✓ zero f = via (λ { p [] _ → p }) (λ p → p [] refl) (f [])
allSubsets✓ (suc n) f =
  via (λ { (p , _) (false ∷ X) refl → p X refl ; (_ , p) (true ∷ X) refl → p X refl })
      (λ p → (λ X e → p (false ∷ X) (cong suc e)) , λ X e → p (true ∷ X) (cong suc e))
      (allSubsets✓ n (λ X → f (false ∷ X)) and✓ allSubsets✓ n λ X → f (true ∷ X))
