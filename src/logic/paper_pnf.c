/* Pushes negation down to the atoms, by the paper's rules:
 *
 *   !O f = A !f      !(f U g) = !g T (!f & !g)      !(f W g) = !g F (!f & !g)
 *
 * "No counterpart satisfies f, and none g" is "all satisfy !f & !g", which makes these exact. Their
 * converses would need one counterpart to fail both f and g, so they hold only where there is at
 * most one. No rule changes which variables are free or in scope, so both --carry modes keep. */
#include "logic/paper_pnf.h"

#include "logic/extent.h"
#include "logic/print.h"

/* Results are shared, so that their size is known long before a blow-up could be written out. */
typedef struct {
    Formula *formula;
    Extent extent;
} Normal;

typedef struct {
    Arena *arena;
    const Problem *problem;
    Normal *known; /* by id and sign */
} Translation;

static const FormulaKind duals[] = {
    [FORMULA_TRUE] = FORMULA_FALSE,
    [FORMULA_FALSE] = FORMULA_TRUE,
    [FORMULA_EQUAL] = FORMULA_NOT_EQUAL,
    [FORMULA_NOT_EQUAL] = FORMULA_EQUAL,
    [FORMULA_SET_EQUAL] = FORMULA_SET_NOT_EQUAL,
    [FORMULA_SET_NOT_EQUAL] = FORMULA_SET_EQUAL,
    [FORMULA_EXISTS_SET] = FORMULA_FORALL_SET,
    [FORMULA_FORALL_SET] = FORMULA_EXISTS_SET,
    [FORMULA_SOME_PATH] = FORMULA_ALL_PATHS,
    [FORMULA_ALL_PATHS] = FORMULA_SOME_PATH,
    [FORMULA_AND] = FORMULA_OR,
    [FORMULA_OR] = FORMULA_AND,
    [FORMULA_EXISTS] = FORMULA_FORALL,
    [FORMULA_FORALL] = FORMULA_EXISTS,
    [FORMULA_NEXT_ALL] = FORMULA_NEXT,
    [FORMULA_EVENTUALLY] = FORMULA_ALWAYS_ALL,
    [FORMULA_ALWAYS] = FORMULA_EVENTUALLY_ALL,
    [FORMULA_EVENTUALLY_ALL] = FORMULA_ALWAYS,
    [FORMULA_ALWAYS_ALL] = FORMULA_EVENTUALLY,
    [FORMULA_UNTIL] = FORMULA_THEN,
    [FORMULA_WEAK_UNTIL] = FORMULA_UNTIL_ALL,
    [FORMULA_UNTIL_ALL] = FORMULA_WEAK_UNTIL,
    [FORMULA_THEN] = FORMULA_UNTIL,
    [FORMULA_RELEASE] = FORMULA_UNTIL,
    [FORMULA_STRONG_RELEASE] = FORMULA_WEAK_UNTIL,
    [FORMULA_WEAK_NEXT] = FORMULA_NEXT,
    [FORMULA_YESTERDAY] = FORMULA_WEAK_YESTERDAY,
    [FORMULA_WEAK_YESTERDAY] = FORMULA_YESTERDAY,
    [FORMULA_ONCE] = FORMULA_HISTORICALLY,
    [FORMULA_HISTORICALLY] = FORMULA_ONCE,
    [FORMULA_SINCE] = FORMULA_TRIGGERED,
    [FORMULA_TRIGGERED] = FORMULA_SINCE,
};

static Normal translate(Translation *translation, const Formula *formula, bool negated);

static Extent extent_over(const char *name, Term *const *arguments, uint32_t arity) {
    Extent extent = extent_of_node(name);
    for (uint32_t i = 0; i < arity; i++)
        extent_add(&extent,
                   extent_over(arguments[i]->name, arguments[i]->arguments, arguments[i]->arity));
    return extent;
}

/* A closure is an atom, so its step stays as it was written. */
static Extent extent_of_step(const Formula *step) {
    Extent extent = extent_over(step->name, step->arguments, step->arity);
    const Formula *parts[] = {step->left, step->right, step->step};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            extent_add(&extent, extent_of_step(parts[i]));
    return extent;
}

/* A node in the place of `origin`, with its scope and its variables. */
static Normal make(const Translation *translation, const Formula *origin, FormulaKind kind,
                   Normal left, Normal right) {
    Normal made = {arena_copy(translation->arena, origin, 1, sizeof *origin),
                   extent_of_node(origin->name)};
    made.formula->kind = kind;
    made.formula->left = left.formula;
    made.formula->right = right.formula;
    if (left.formula) {
        made.formula->arity = 0;
        extent_add(&made.extent, left.extent);
        extent_add(&made.extent, right.extent);
    } else {
        made.extent = extent_over(origin->name, origin->arguments, origin->arity);
        if (origin->step)
            extent_add(&made.extent, extent_of_step(origin->step));
    }
    extent_check(arena_task(translation->arena), made.extent, origin->place,
                 "the positive normal form, which repeats the operands of <-> and of a negated U "
                 "or W,");
    return made;
}

/* The same operands under another operator. */
static Normal apply(Translation *translation, const Formula *formula, FormulaKind kind,
                    bool negate_left, bool negate_right) {
    Normal left = formula->left ? translate(translation, formula->left, negate_left) : (Normal){0};
    Normal right =
        formula->right ? translate(translation, formula->right, negate_right) : (Normal){0};
    return make(translation, formula, kind, left, right);
}

/* g KIND (f & g), with both operands of one sign. */
static Normal release(Translation *translation, const Formula *formula, FormulaKind kind,
                      bool negated) {
    Normal both = apply(translation, formula, FORMULA_AND, negated, negated);
    return make(translation, formula, kind, translate(translation, formula->right, negated), both);
}

static void check_negation_exists(const Translation *translation, const Formula *formula) {
    Semantics semantics = translation->problem->semantics;
    if (semantics.morphisms & STEP_FUNCTIONAL)
        return;
    const char *advice = "";
    if (!carried_levels(formula, semantics.carry))
        advice = formula->kind == FORMULA_THEN ? ", or write W, as no variable is carried here"
                                               : ", or write U, as no variable is carried here";
    task_fail(arena_task(translation->arena), formula->place,
              "this %s is negated, and the paper's positive normal form has no negation of F or T "
              "where an element can have several counterparts; add --morphisms functional%s",
              operator_spelling(formula->kind, SYNTAX_QLTL), advice);
}

static Normal translate_iff(Translation *translation, const Formula *formula, bool negated) {
    Normal first = apply(translation, formula, FORMULA_AND, false, negated);
    Normal second = apply(translation, formula, FORMULA_AND, true, !negated);
    return make(translation, formula, FORMULA_OR, first, second);
}

static Normal translate_positive(Translation *translation, const Formula *formula) {
    switch (formula->kind) {
    case FORMULA_IMPLIES:
        return apply(translation, formula, FORMULA_OR, true, false);
    case FORMULA_RELEASE:
        return release(translation, formula, FORMULA_WEAK_UNTIL, false);
    case FORMULA_STRONG_RELEASE:
        return release(translation, formula, FORMULA_UNTIL, false);
    default:
        return apply(translation, formula, formula->kind, false, false);
    }
}

static Normal translate_negative(Translation *translation, const Formula *formula) {
    switch (formula->kind) {
    case FORMULA_PREDICATE:
    case FORMULA_SCHEMA:
    case FORMULA_MEMBER:
    case FORMULA_CLOSURE:
    case FORMULA_REFLEXIVE_CLOSURE:
        return make(translation, formula, FORMULA_NOT, translate(translation, formula, false),
                    (Normal){0});
    case FORMULA_IMPLIES:
        return apply(translation, formula, FORMULA_AND, false, true);
    case FORMULA_NEXT:
        return apply(translation, formula, formula->is_ltlf ? FORMULA_WEAK_NEXT : FORMULA_NEXT_ALL,
                     true, true);
    case FORMULA_UNTIL_ALL:
    case FORMULA_THEN:
        check_negation_exists(translation, formula);
        return release(translation, formula, duals[formula->kind], true);
    case FORMULA_UNTIL:
    case FORMULA_WEAK_UNTIL:
        return release(translation, formula, duals[formula->kind], true);
    default:
        return apply(translation, formula, duals[formula->kind], true, true);
    }
}

static Normal translate(Translation *translation, const Formula *formula, bool negated) {
    task_poll(arena_task(translation->arena));
    Normal *known = &translation->known[2 * (size_t)formula->id + negated];
    if (known->formula)
        return *known;
    if (formula->kind == FORMULA_NOT)
        *known = translate(translation, formula->left, !negated);
    else if (formula->kind == FORMULA_IFF)
        *known = translate_iff(translation, formula, negated);
    else if (negated)
        *known = translate_negative(translation, formula);
    else
        *known = translate_positive(translation, formula);
    return *known;
}

const Formula *paper_pnf(Arena *arena, const Problem *problem, const Formula *formula) {
    Translation translation = {arena, problem,
                               NEW_ARRAY(arena, Normal, 2 * (size_t)problem->node_count)};
    return translate(&translation, formula, false).formula;
}
