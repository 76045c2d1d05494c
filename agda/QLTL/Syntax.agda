-- Terms and formulas in a context. Only those that are well sorted can be written.
{-# OPTIONS --safe #-}
open import QLTL.Basics

module QLTL.Syntax (signature : Signature) where

open import Agda.Builtin.Maybe
open import Agda.Builtin.String using (primStringEquality)
open Signature signature

infix 9 _⟨_⟩
infix 8 _≐_ _≠_ _∊_ _≐ˢ_ _≠ˢ_
infixr 7 !_ O_ A_ ◇_ □_ ◇*_ □*_ Y_ Z_ Once_ H_
infixr 6 _U_ _W_ _F_ _T_ _R_ _M_ _S_ _Triggered_ _∶_
infixr 5 _∧_ _∷_
infixr 4 _∨_
infixr 3 _⇒_ _⇔_
infixr 2 ∃[_]_ ∀[_]_

data Kind : Set where
  element set : Kind

data Declaration : Set where
  declare : String → Kind → Sort → Declaration

pattern _∶_ x s = declare x element s
pattern _∶｛_｝ x s = declare x set s

-- The innermost variable comes first.
Context : Set
Context = List Declaration

data Variable : Context → Kind → Sort → Set where
  here : ∀ {x k s Γ} → Variable (declare x k s ∷ Γ) k s
  there : ∀ {d k s Γ} → Variable Γ k s → Variable (d ∷ Γ) k s

data Term (Γ : Context) : Sort → Set
data Terms (Γ : Context) : List Sort → Set

data Term Γ where
  read : ∀ {s} → Variable Γ element s → Term Γ s
  _⟨_⟩ : ∀ f → Terms Γ (domain f) → Term Γ (codomain f)

data Terms Γ where
  [] : Terms Γ []
  _∷_ : ∀ {s ss} → Term Γ s → Terms Γ ss → Terms Γ (s ∷ ss)

data Formula (Γ : Context) : Set where
  true false : Formula Γ
  _≐_ : ∀ {s} → Term Γ s → Term Γ s → Formula Γ
  _⟨_⟩ : ∀ p → Terms Γ (arity p) → Formula Γ
  !_ O_ A_ : Formula Γ → Formula Γ
  _∧_ _∨_ _⇒_ _⇔_ _U_ _W_ _F_ _T_ : Formula Γ → Formula Γ → Formula Γ
  ∃[_]_ ∀[_]_ : ∀ d → Formula (d ∷ Γ) → Formula Γ
  -- Sets, and the transitive closure of a formula in two variables.
  _∊_ : ∀ {s} → Term Γ s → Variable Γ set s → Formula Γ
  _≐ˢ_ : ∀ {s} → Variable Γ set s → Variable Γ set s → Formula Γ
  closure⁺ closure* : ∀ x y s → Formula (y ∶ s ∷ x ∶ s ∷ []) → Term Γ s → Term Γ s → Formula Γ
  -- The past, for formulas with no variable in scope.
  Y_ : Formula [] → Formula Γ
  _S_ : Formula [] → Formula [] → Formula Γ

_≠_ : ∀ {Γ s} → Term Γ s → Term Γ s → Formula Γ
a ≠ b = ! a ≐ b

_≠ˢ_ : ∀ {Γ s} → Variable Γ set s → Variable Γ set s → Formula Γ
X ≠ˢ X′ = ! X ≐ˢ X′

◇_ □_ ◇*_ □*_ : ∀ {Γ} → Formula Γ → Formula Γ
◇ φ = true U φ
□ φ = φ W false
◇* φ = true F φ
□* φ = φ T false

-- The other operators of plain LTL.
Z_ Once_ H_ : Formula [] → Formula []
Z φ = ! Y ! φ
Once φ = true S φ
H φ = ! Once ! φ

_R_ _M_ _Triggered_ : Formula [] → Formula [] → Formula []
φ R ψ = ! ((! φ) U (! ψ))
φ M ψ = ! ((! φ) W (! ψ))
φ Triggered ψ = ! ((! φ) S (! ψ))

-- Free variables, as sets of places in the context.
place : ∀ {Γ k s} → Variable Γ k s → Subset
place here = true ∷ []
place (there x) = false ∷ place x

inTerm : ∀ {Γ s} → Term Γ s → Subset
inTerms : ∀ {Γ ss} → Terms Γ ss → Subset
inTerm (read x) = place x
inTerm (_ ⟨ as ⟩) = inTerms as
inTerms [] = []
inTerms (a ∷ as) = inTerm a ∪ inTerms as

freeIn : ∀ {Γ} → Formula Γ → Subset
freeIn true = []
freeIn false = []
freeIn (a ≐ b) = inTerm a ∪ inTerm b
freeIn (_ ⟨ as ⟩) = inTerms as
freeIn (! φ) = freeIn φ
freeIn (O φ) = freeIn φ
freeIn (A φ) = freeIn φ
freeIn (φ ∧ ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ ∨ ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ ⇒ ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ ⇔ ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ U ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ W ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ F ψ) = freeIn φ ∪ freeIn ψ
freeIn (φ T ψ) = freeIn φ ∪ freeIn ψ
freeIn (∃[ _ ] φ) = lower (freeIn φ)
freeIn (∀[ _ ] φ) = lower (freeIn φ)
freeIn (a ∊ X) = inTerm a ∪ place X
freeIn (X ≐ˢ X′) = place X ∪ place X′
freeIn (closure⁺ _ _ _ _ a b) = inTerm a ∪ inTerm b
freeIn (closure* _ _ _ _ a b) = inTerm a ∪ inTerm b
freeIn (Y _) = []
freeIn (_ S _) = []

wholeOf : Context → Subset
wholeOf [] = []
wholeOf (_ ∷ Γ) = true ∷ wholeOf Γ

carried : ∀ {Γ} → Carry → Formula Γ → Subset
carried {Γ} context _ = wholeOf Γ
carried free φ = freeIn φ

-- `var "x"` and `setVar "X"` are the innermost variable of that name and kind.
private
  Found : Context → Kind → Set
  Found Γ k = Maybe (Σ Sort (Variable Γ k))

  further : ∀ {d Γ k} → Found Γ k → Found (d ∷ Γ) k
  further nothing = nothing
  further (just (s , x)) = just (s , there x)

  find : ∀ Γ k → String → Found Γ k
  find [] _ _ = nothing
  find (y ∶ s ∷ Γ) element x =
    if primStringEquality x y then just (s , here) else further (find Γ element x)
  find (y ∶｛ s ｝ ∷ Γ) set x =
    if primStringEquality x y then just (s , here) else further (find Γ set x)
  find (_ ∷ Γ) k x = further (find Γ k x)

  InScope : {X : Set} → Maybe X → Set
  InScope nothing = ⊥
  InScope (just _) = ⊤

  found : {X : Set} (m : Maybe X) → InScope m → X
  found (just x) _ = x

var : ∀ {Γ} x {ok : InScope (find Γ element x)} → Term Γ (fst (found (find Γ element x) ok))
var {Γ} x {ok} = read (snd (found (find Γ element x) ok))

setVar : ∀ {Γ} x {ok : InScope (find Γ set x)} → Variable Γ set (fst (found (find Γ set x) ok))
setVar {Γ} x {ok} = snd (found (find Γ set x) ok)
