-- Until, along the states that a function `next` leads through. Once a state repeats, nothing new
-- can follow. As in Brent's algorithm, each state is compared with one mark, which moves up after
-- 1, 2, 4, … steps.
{-# OPTIONS --safe #-}
module QLTL.Decide.Walk where

open import Agda.Builtin.Nat using (mod-helper)
open import QLTL.Basics
open import QLTL.Decide.Answers

data Outcome : Set where
  met broken endless unsettled : Outcome

judge : (goal hold : Answer) → Outcome → Outcome
judge yes _ _ = met
judge no no _ = broken
judge no yes later = later
judge _ _ _ = unsettled

unlessRepeated : Answer → Outcome → Outcome
unlessRepeated yes _ = endless
unlessRepeated _ later = later

-- Whether k + 1 is a power of two: whether it divides 2³².
movesMark : Nat → Bool
movesMark k = mod-helper 0 k 4294967296 k == 0

module _ {State : Set} (same : State → State → Answer) (next : State → State)
         (hold goal : State → Answer) where
  walk onward : (fuel k : Nat) (mark state : State) → Outcome
  walk zero _ _ _ = unsettled
  walk (suc n) k mark s = judge (goal s) (hold s) (onward n k mark (next s))
  onward n k mark s =
    unlessRepeated (same mark s) (walk n (suc k) (if movesMark k then s else mark) s)

until weakUntil : Outcome → Answer
until met = yes
until unsettled = unknown
until _ = no
weakUntil endless = yes
weakUntil outcome = until outcome

data Explains (P Q : Nat → Set) : Outcome → Set where
  met : Until P Q → Explains P Q met
  broken : ¬ WeakUntil P Q → Explains P Q broken
  endless : (∀ n → P n × ¬ Q n) → Explains P Q endless
  unsettled : Explains P Q unsettled

until✓ : ∀ {P Q : Nat → Set} {o} → Explains P Q o → Sound (Until P Q) (until o)
until✓ (met u) = yes u
until✓ (broken ¬w) = no λ u → ¬w (left u)
until✓ (endless e) = no λ (n , _ , q) → snd (e n) q
until✓ unsettled = unknown

weakUntil✓ : ∀ {P Q : Nat → Set} {o} → Explains P Q o → Sound (WeakUntil P Q) (weakUntil o)
weakUntil✓ (met u) = yes (left u)
weakUntil✓ (broken ¬w) = no ¬w
weakUntil✓ (endless e) = yes (right λ n → fst (e n))
weakUntil✓ unsettled = unknown

module _ {State : Set} {same : State → State → Answer} {next : State → State}
         {hold goal : State → Answer} {P Q : Nat → Set}
         (same✓ : ∀ s t → Sound (s ≡ t) (same s t))
         (state : Nat → State) (next✓ : ∀ n → state (suc n) ≡ next (state n))
         (hold✓ : ∀ n → Sound (P n) (hold (state n)))
         (goal✓ : ∀ n → Sound (Q n) (goal (state n))) where
  private
    Passes : State → Set
    Passes s = hold s ≡ yes × goal s ≡ no

    Passed : Nat → Set
    Passed k = ∀ n → n < k → Passes (state n)

    meaning : ∀ n → Passes (state n) → P n × ¬ Q n
    meaning n (p , q) = proved (hold✓ n) p , refuted (goal✓ n) q

    fails : ∀ k → Passed k → ¬ P k → ¬ Q k → ¬ WeakUntil P Q
    fails k _ ¬p _ (right ps) = ¬p (ps k)
    fails k passed ¬p ¬q (left (n , ps , q)) with compare n k
    ... | left l = snd (meaning n (passed n l)) q
    ... | right (left refl) = ¬q q
    ... | right (right l) = ¬p (ps k l)

    Among : Nat → State → Set
    Among k s = Σ Nat λ m → m ≤ k × state m ≡ s

    repeats : ∀ k → Among k (state (suc k)) → ∀ n → Among k (state n)
    repeats _ _ zero = 0 , zero , refl
    repeats k again (suc n) with repeats k again n
    ... | m , l , e = subst (Among k) moved
      (≤-cases (λ i → Among k (state (suc i))) (λ i l → suc i , suc l , refl) again l)
      where
      moved : state (suc m) ≡ state (suc n)
      moved rewrite next✓ m | next✓ n = cong next e

    moveMark : ∀ {k mark} b → Among k mark → Among (suc k) (if b then state (suc k) else mark)
    moveMark true _ = _ , ≤-refl _ , refl
    moveMark false (m , l , e) = m , <⇒≤ l , e

    judge✓ : ∀ {g h o} k → Passed k → Sound (Q k) g → Sound (P k) h →
             (h ≡ yes × g ≡ no → Explains P Q o) → Explains P Q (judge g h o)
    judge✓ k passed (yes q) _ _ = met (k , (λ n l → fst (meaning n (passed n l))) , q)
    judge✓ k passed (no ¬q) (no ¬p) _ = broken (fails k passed ¬p ¬q)
    judge✓ _ _ (no _) (yes _) later = later (refl , refl)
    judge✓ _ _ (no _) unknown _ = unsettled
    judge✓ _ _ unknown _ _ = unsettled

    unlessRepeated✓ : ∀ {k mark a o} → Passed (suc k) → Among k mark →
                      Sound (mark ≡ state (suc k)) a → Explains P Q o →
                      Explains P Q (unlessRepeated a o)
    unlessRepeated✓ {k} passed marked (yes refl) _ = endless λ n →
      let m , l , e = repeats k marked n in meaning n (subst Passes e (passed m l))
    unlessRepeated✓ _ _ (no _) later = later
    unlessRepeated✓ _ _ unknown later = later

    from : ∀ n k {mark} → Passed k → Among k mark →
           Explains P Q (walk same next hold goal n k mark (state k))
    from zero _ _ _ = unsettled
    from (suc n) k {mark} passed marked = judge✓ k passed (goal✓ k) (hold✓ k) λ passes →
      let passed′ = λ m → ≤-cases {m} (λ i → Passes (state i)) passed passes in
      subst (λ s → Explains P Q (onward same next hold goal n k mark s)) (next✓ k)
        (unlessRepeated✓ passed′ marked (same✓ _ _)
          (from n (suc k) passed′ (moveMark (movesMark k) marked)))

  walk✓ : ∀ n → Explains P Q (walk same next hold goal n 0 (state 0) (state 0))
  walk✓ n = from n 0 (λ _ ()) (0 , zero , refl)
