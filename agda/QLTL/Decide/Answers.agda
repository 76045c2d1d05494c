-- Answers, what it means for one to be sound, and how to combine them.
{-# OPTIONS --safe #-}
module QLTL.Decide.Answers where

open import Agda.Builtin.Nat using () renaming (_<_ to _<ᵇ_)
open import QLTL.Basics

infixr 3 _and_ _and✓_
infixr 2 _or_ _or✓_
infixr 1 _implies_ _implies✓_

data Answer : Set where
  yes no unknown : Answer

data Sound (P : Set) : Answer → Set where
  yes : P → Sound P yes
  no : ¬ P → Sound P no
  unknown : Sound P unknown

-- A name that ends in ✓ proves that the answer of its namesake is sound.
not : Answer → Answer
not yes = no
not no = yes
not unknown = unknown

_and_ _or_ _implies_ iff : Answer → Answer → Answer
yes and b = b
no and _ = no
unknown and _ = unknown
yes or _ = yes
no or b = b
unknown or _ = unknown
a implies b = not a or b
iff yes b = b
iff no b = not b
iff unknown _ = unknown

answer : Bool → Answer
answer true = yes
answer false = no

absurd : {P : Set} → ⊥ → P
absurd ()

subst : {X : Set} (P : X → Set) {x y : X} → x ≡ y → P x → P y
subst _ refl p = p

sym : {X : Set} {x y : X} → x ≡ y → y ≡ x
sym refl = refl

trans : {X : Set} {x y z : X} → x ≡ y → y ≡ z → x ≡ z
trans refl e = e

cong : {X Y : Set} (f : X → Y) {x y : X} → x ≡ y → f x ≡ f y
cong _ refl = refl

via : ∀ {P Q a} → (P → Q) → (Q → P) → Sound P a → Sound Q a
via to _ (yes p) = yes (to p)
via _ from (no ¬p) = no λ q → ¬p (from q)
via _ _ unknown = unknown

proved : ∀ {P a} → Sound P a → a ≡ yes → P
proved (yes p) _ = p

refuted : ∀ {P a} → Sound P a → a ≡ no → ¬ P
refuted (no ¬p) _ = ¬p

not✓ : ∀ {P a} → Sound P a → Sound (¬ P) (not a)
not✓ (yes p) = no λ ¬p → ¬p p
not✓ (no ¬p) = yes ¬p
not✓ unknown = unknown

_and✓_ : ∀ {P Q a b} → Sound P a → Sound Q b → Sound (P × Q) (a and b)
yes p and✓ b = via (p ,_) snd b
no ¬p and✓ _ = no λ both → ¬p (fst both)
unknown and✓ _ = unknown

_or✓_ : ∀ {P Q a b} → Sound P a → Sound Q b → Sound (P ⊎ Q) (a or b)
yes p or✓ _ = yes (left p)
no ¬p or✓ b = via right (λ { (left p) → absurd (¬p p) ; (right q) → q }) b
unknown or✓ _ = unknown

_implies✓_ : ∀ {P Q a b} → Sound P a → Sound Q b → Sound (P → Q) (a implies b)
yes p implies✓ b = via (λ q _ → q) (λ f → f p) b
no ¬p implies✓ _ = yes λ p → absurd (¬p p)
unknown implies✓ _ = unknown

iff✓ : ∀ {P Q a b} → Sound P a → Sound Q b → Sound (P ↔ Q) (iff a b)
iff✓ (yes p) b = via (λ q → (λ _ → q) , λ _ → p) (λ e → fst e p) b
iff✓ (no ¬p) b =
  via (λ ¬q → (λ p → absurd (¬p p)) , λ q → absurd (¬q q)) (λ e q → ¬p (snd e q)) (not✓ b)
iff✓ unknown _ = unknown

answer✓ : ∀ b → Sound (b ≡ true) (answer b)
answer✓ true = yes refl
answer✓ false = no λ ()

equal✓ : ∀ m n → Sound (m ≡ n) (answer (m == n))
equal✓ zero zero = yes refl
equal✓ zero (suc _) = no λ ()
equal✓ (suc _) zero = no λ ()
equal✓ (suc m) (suc n) = via (cong suc) (λ { refl → refl }) (equal✓ m n)

less✓ : ∀ m n → Sound (m < n) (answer (m <ᵇ n))
less✓ _ zero = no λ ()
less✓ zero (suc _) = yes zero
less✓ (suc m) (suc n) = via suc (λ { (suc l) → l }) (less✓ m n)

-- Lists.
any all : {X : Set} → List X → (X → Answer) → Answer
any [] _ = no
any (x ∷ xs) f = f x or any xs f
all [] _ = yes
all (x ∷ xs) f = f x and all xs f

any✓ : ∀ {X : Set} {P : X → Set} {f : X → Answer} xs → (∀ x → Sound (P x) (f x)) →
       Sound (Σ X λ x → x ∈ xs × P x) (any xs f)
any✓ [] _ = no λ ()
any✓ (x ∷ xs) f =
  via (λ { (left p) → x , here , p ; (right (y , m , p)) → y , there m , p })
      (λ { (_ , here , p) → left p ; (y , there m , p) → right (y , m , p) })
      (f x or✓ any✓ xs f)

all✓ : ∀ {X : Set} {P : X → Set} {f : X → Answer} xs → (∀ x → Sound (P x) (f x)) →
       Sound (∀ x → x ∈ xs → P x) (all xs f)
all✓ [] _ = yes λ _ ()
all✓ (x ∷ xs) f =
  via (λ { (p , _) _ here → p ; (_ , ps) y (there m) → ps y m })
      (λ ps → ps x here , λ y m → ps y (there m))
      (f x and✓ all✓ xs f)

member✓ : ∀ {X : Set} {x : X} {f : X → Answer} xs → (∀ y → Sound (x ≡ y) (f y)) →
          Sound (x ∈ xs) (any xs f)
member✓ xs f = via (λ { (_ , m , refl) → m }) (λ m → _ , m , refl) (any✓ xs f)

sameList : {X : Set} → (X → X → Answer) → List X → List X → Answer
sameList _ [] [] = yes
sameList same (x ∷ xs) (y ∷ ys) = same x y and sameList same xs ys
sameList _ _ _ = no

sameList✓ : ∀ {X : Set} {same : X → X → Answer} → (∀ (x y : X) → Sound (x ≡ y) (same x y)) →
            ∀ xs ys → Sound (xs ≡ ys) (sameList same xs ys)
sameList✓ _ [] [] = yes refl
sameList✓ _ [] (_ ∷ _) = no λ ()
sameList✓ _ (_ ∷ _) [] = no λ ()
sameList✓ same (x ∷ xs) (y ∷ ys) =
  via (λ { (refl , refl) → refl }) (λ { refl → refl , refl }) (same x y and✓ sameList✓ same xs ys)

sameRow : List Nat → List Nat → Answer
sameRow = sameList λ a b → answer (a == b)

sameRow✓ : ∀ as bs → Sound (as ≡ bs) (sameRow as bs)
sameRow✓ = sameList✓ equal✓

-- The numbers below n.
below : Nat → List Nat
below zero = []
below (suc n) = n ∷ below n

≤-refl : ∀ n → n ≤ n
≤-refl zero = zero
≤-refl (suc n) = suc (≤-refl n)

<⇒≤ : ∀ {m n} → m < n → m ≤ n
<⇒≤ zero = zero
<⇒≤ (suc l) = suc (<⇒≤ l)

compare : ∀ m n → m < n ⊎ m ≡ n ⊎ n < m
compare zero zero = right (left refl)
compare zero (suc _) = left zero
compare (suc _) zero = right (right zero)
compare (suc m) (suc n) with compare m n
... | left l = left (suc l)
... | right (left refl) = right (left refl)
... | right (right l) = right (right (suc l))

≤-cases : ∀ {m n} (P : Nat → Set) → (∀ i → i < n → P i) → P n → m ≤ n → P m
≤-cases {n = zero} _ _ at zero = at
≤-cases {n = suc _} _ before _ zero = before 0 zero
≤-cases {n = suc _} P before at (suc l) =
  ≤-cases (λ i → P (suc i)) (λ i l → before (suc i) (suc l)) at l

∈below : ∀ {m} n → m < n → m ∈ below n
∈below (suc n) = ≤-cases (_∈ below (suc n)) (λ _ l → there (∈below n l)) here

below∈ : ∀ {m} n → m ∈ below n → m < n
below∈ (suc n) here = ≤-refl n
below∈ (suc n) (there m) = <⇒≤ (below∈ n m)

allBelow✓ : ∀ {P : Nat → Set} {f : Nat → Answer} n → (∀ m → Sound (P m) (f m)) →
            Sound (∀ m → m < n → P m) (all (below n) f)
allBelow✓ n f = via (λ p m l → p m (∈below n l)) (λ p m l → p m (below∈ n l)) (all✓ (below n) f)

anyBelow✓ : ∀ {P : Nat → Set} {f : Nat → Answer} n → (∀ m → Sound (P m) (f m)) →
            Sound (Σ Nat λ m → m < n × P m) (any (below n) f)
anyBelow✓ n f = via (λ (m , l , p) → m , below∈ n l , p) (λ (m , l , p) → m , ∈below n l , p)
                    (any✓ (below n) f)
