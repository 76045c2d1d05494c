/* Take a witness. If it is finite, go on from it in any way, and make the atom "last" true on its
 * last step alone. For each pair (f, g) that a past operator needs, make an atom of its own true
 * where `Y (f S g)` is. Then `image` gives a formula with the same truth as the user's on every
 * step of the witness, by induction, and everything that `allow` is given is true on step 0. */
#include "proof/ltl_translation.h"

#include "support/task.h"

typedef struct {
    Pnf *pnf;
    uint32_t user_atoms; /* "last" comes after them, and then the atoms of the pairs */
    PnfRef goes_on;      /* this step is not the last */
    Interner pairs, allowed;
    bool lacks_atom;
} Reading;

static PnfRef atom(Reading *self, uint32_t predicate) {
    const Signature *signature = self->pnf->signature;
    self->lacks_atom |=
        predicate >= signature->predicates.count || signature->predicates.items[predicate].arity;
    return self->lacks_atom ? PNF_REF_TRUE : pnf_predicate(self->pnf, predicate, NULL);
}

static void allow(Reading *self, PnfRef formula) {
    intern(self->pnf->arena, &self->allowed, &formula, sizeof formula, NULL);
}

static PnfRef future(Reading *self, PnfKind kind, PnfRef f, PnfRef g) {
    return pnf_temporal(self->pnf, kind, false, 0, f, g);
}

static PnfRef implies(Reading *self, PnfRef f, PnfRef g) {
    return pnf_not(pnf_and(self->pnf, f, pnf_not(g)));
}

/* `f S g`, or `Y (f S g)` if `is_before`. The latter is false at first, and then what the former
 * was a step ago. */
static PnfRef since(Reading *self, PnfRef f, PnfRef g, bool is_before) {
    uint32_t pair = intern(self->pnf->arena, &self->pairs, (PnfRef[]){f, g}, 2 * sizeof f, NULL);
    PnfRef before = atom(self, self->user_atoms + 1 + pair);
    PnfRef now = pnf_or(self->pnf, g, pnf_and(self->pnf, f, before));
    PnfRef passed_on = future(self, PNF_NEXT, before, PNF_REF_TRUE);
    allow(self, pnf_not(before));
    allow(self, future(self, PNF_WEAK_UNTIL, implies(self, now, passed_on), PNF_REF_FALSE));
    allow(self, future(self, PNF_WEAK_UNTIL, implies(self, passed_on, now), PNF_REF_FALSE));
    return is_before ? before : now;
}

/* Each of these is the negation of another operator on the negated operands. */
static FormulaKind dual_of(FormulaKind kind) {
    static const FormulaKind duals[][2] = {
        {FORMULA_OR, FORMULA_AND},
        {FORMULA_WEAK_NEXT, FORMULA_NEXT},
        {FORMULA_ALWAYS, FORMULA_EVENTUALLY},
        {FORMULA_RELEASE, FORMULA_UNTIL},
        {FORMULA_STRONG_RELEASE, FORMULA_WEAK_UNTIL},
        {FORMULA_WEAK_YESTERDAY, FORMULA_YESTERDAY},
        {FORMULA_HISTORICALLY, FORMULA_ONCE},
        {FORMULA_TRIGGERED, FORMULA_SINCE},
    };
    for (size_t i = 0; i < COUNT_OF(duals); i++)
        if (duals[i][0] == kind)
            return duals[i][1];
    return kind;
}

static PnfRef apply(Reading *self, FormulaKind kind, PnfRef f, PnfRef g) {
    Pnf *pnf = self->pnf;
    if (dual_of(kind) != kind)
        return pnf_not(apply(self, dual_of(kind), pnf_not(f), pnf_not(g)));
    switch (kind) {
    case FORMULA_NOT:
        return pnf_not(f);
    case FORMULA_AND:
        return pnf_and(pnf, f, g);
    case FORMULA_IMPLIES:
        return implies(self, f, g);
    case FORMULA_IFF:
        return pnf_and(pnf, implies(self, f, g), implies(self, g, f));
    case FORMULA_NEXT:
        return pnf_and(pnf, self->goes_on, future(self, PNF_NEXT, f, PNF_REF_TRUE));
    case FORMULA_EVENTUALLY:
        return future(self, PNF_UNTIL, self->goes_on, f);
    case FORMULA_UNTIL:
        return future(self, PNF_UNTIL, pnf_and(pnf, self->goes_on, f), g);
    case FORMULA_WEAK_UNTIL:
        return future(self, PNF_WEAK_UNTIL, f, implies(self, implies(self, f, self->goes_on), g));
    case FORMULA_YESTERDAY:
        return since(self, PNF_REF_FALSE, f, true);
    case FORMULA_ONCE:
        return since(self, PNF_REF_TRUE, f, false);
    case FORMULA_SINCE:
        return since(self, f, g, false);
    default:
        task_bug(arena_task(pnf->arena), "the proof checker met an operator that is not LTL's");
    }
}

static PnfRef image(Reading *self, const Formula *formula) {
    task_poll(arena_task(self->pnf->arena));
    if (formula->kind == FORMULA_PREDICATE)
        return atom(self, formula->predicate);
    if (formula->kind == FORMULA_TRUE || formula->kind == FORMULA_FALSE)
        return PNF_REF_TRUE ^ (formula->kind == FORMULA_FALSE);
    PnfRef f = formula->left ? image(self, formula->left) : PNF_REF_TRUE;
    PnfRef g = formula->right ? image(self, formula->right) : PNF_REF_TRUE;
    return apply(self, formula->kind, f, g);
}

static PnfRef image_of_goal(Reading *self, const Problem *problem, Goal goal) {
    size_t first = goal == GOAL_SECOND_ONLY;
    PnfRef wanted = image(self, problem->formulas[first]);
    if (goal != GOAL_SATISFY && goal != GOAL_FALSIFY)
        wanted = apply(self, goal == GOAL_DIFFER ? FORMULA_IFF : FORMULA_IMPLIES, wanted,
                       image(self, problem->formulas[1 - first]));
    wanted ^= goal != GOAL_SATISFY;
    for (size_t i = 0; i < problem->assumption_count; i++)
        wanted = pnf_and(self->pnf, wanted, image(self, problem->assumptions[i]));
    return wanted;
}

/* --finite: in the end, none of the user's atoms is ever true again. */
static PnfRef all_atoms_end(Reading *self) {
    PnfRef some = PNF_REF_FALSE;
    for (uint32_t predicate = 0; predicate < self->user_atoms; predicate++)
        if (self->pnf->signature->predicates.items[predicate].arity == 0)
            some = pnf_or(self->pnf, some, atom(self, predicate));
    return apply(self, FORMULA_EVENTUALLY, apply(self, FORMULA_ALWAYS, pnf_not(some), 0), 0);
}

static PnfRef all_of(Pnf *pnf, const Indices *formulas, size_t first, size_t end) {
    size_t middle = (first + end) / 2;
    if (end - first < 2)
        return first < end ? formulas->items[first] : PNF_REF_TRUE;
    return pnf_and(pnf, all_of(pnf, formulas, first, middle), all_of(pnf, formulas, middle, end));
}

const char *ltl_check_translation(Pnf *pnf, const Problem *problem, Goal goal,
                                  const Indices *conjuncts, PnfRef wanted) {
    Reading self = {.pnf = pnf,
                    .user_atoms = (uint32_t)problem->signature->predicates.count,
                    .goes_on = PNF_REF_TRUE};
    if (problem->constructs & CONSTRUCT_LTLF) {
        self.goes_on = pnf_not(atom(&self, self.user_atoms));
        allow(&self, future(&self, PNF_UNTIL, PNF_REF_TRUE, pnf_not(self.goes_on)));
    } else if (problem->semantics.finite) {
        allow(&self, all_atoms_end(&self));
    }
    allow(&self, image_of_goal(&self, problem, goal));
    if (self.lacks_atom || pnf->semantics.finite)
        return "the translation to future operators does not leave its new atoms free";
    for (size_t i = 0; i < conjuncts->count; i++)
        if (intern_find(&self.allowed, &conjuncts->items[i], sizeof(PnfRef)) == NOT_FOUND)
            return arena_format(pnf->arena,
                                "formula %zu of the translation to future operators does not "
                                "follow from the query",
                                i);
    if (wanted != all_of(pnf, conjuncts, 0, conjuncts->count))
        return "the goal is not what the translation to future operators gives";
    return NULL;
}
