/* From the user's formula to the PNF graph. */
#include "logic/pnf.h"

#include "support/limits.h"
#include "support/task.h"

typedef struct {
    Pnf *pnf;
    uint32_t variables[LIMIT_VARIABLES]; /* by level */
    VariableSet in_scope;
} Translation;

static TermRef translate_term(Translation *translation, const Term *term) {
    Pnf *pnf = translation->pnf;
    task_poll(arena_task(pnf->arena));
    if (term->variable)
        return pnf_variable_term(pnf, translation->variables[term->variable->level]);
    TermRef arguments[LIMIT_ARITY];
    for (uint32_t i = 0; i < term->arity; i++)
        arguments[i] = translate_term(translation, term->arguments[i]);
    return pnf_apply(pnf, term->function, arguments);
}

/* Not inlined: its array would be in every frame of the recursion. */
__attribute__((noinline)) static PnfRef translate_atom(Translation *translation,
                                                       const Formula *atom) {
    TermRef arguments[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < atom->arity; i++)
        arguments[i] = translate_term(translation, atom->arguments[i]);
    if (atom->kind == FORMULA_PREDICATE || atom->kind == FORMULA_SCHEMA)
        return pnf_predicate(translation->pnf, atom->predicate, arguments);
    PnfRef equal = pnf_equal(translation->pnf, arguments[0], arguments[1]);
    return atom->kind == FORMULA_EQUAL ? equal : pnf_not(equal);
}

/* The first free variable of the sort, so that formulas equal up to renaming share a node. */
static uint32_t pick_variable(Translation *translation, const Formula *quantifier) {
    Pnf *pnf = translation->pnf;
    Sort sort = quantifier->bound->sort;
    for (uint32_t variable = 0; variable < pnf->variables.count; variable++)
        if (pnf->variables.items[variable] == sort && !(translation->in_scope >> variable & 1))
            return variable;
    uint32_t variable = pnf_add_variable(pnf, sort);
    if (variable == NOT_FOUND)
        task_fail(arena_task(pnf->arena), quantifier->place,
                  "the query needs more than %d variables; nest fewer quantifiers",
                  LIMIT_VARIABLES);
    return variable;
}

static PnfRef translate(Translation *translation, const Formula *formula);

static PnfRef translate_quantifier(Translation *translation, const Formula *formula) {
    uint32_t variable = pick_variable(translation, formula);
    translation->variables[formula->bound->level] = variable;
    translation->in_scope ^= (VariableSet)1 << variable;
    PnfRef body = translate(translation, formula->left);
    translation->in_scope ^= (VariableSet)1 << variable;
    return formula->kind == FORMULA_EXISTS ? pnf_exists(translation->pnf, variable, body)
                                           : pnf_forall(translation->pnf, variable, body);
}

static PnfRef translate_temporal(Translation *translation, const Formula *formula, PnfRef left,
                                 PnfRef right) {
    Pnf *pnf = translation->pnf;
    VariableSet carried = 0;
    for (LevelSet levels = carried_levels(formula, pnf->semantics.carry); levels;
         levels &= levels - 1)
        carried |= (VariableSet)1 << translation->variables[__builtin_ctzll(levels)];
    FormulaKind kind = formula->kind;
    switch (kind) {
    case FORMULA_NEXT:
    case FORMULA_NEXT_ALL:
        return pnf_temporal(pnf, PNF_NEXT, kind == FORMULA_NEXT_ALL, carried, left, right);
    case FORMULA_EVENTUALLY:
    case FORMULA_EVENTUALLY_ALL:
        return pnf_temporal(pnf, PNF_UNTIL, kind == FORMULA_EVENTUALLY_ALL, carried, PNF_REF_TRUE,
                            left);
    case FORMULA_ALWAYS:
    case FORMULA_ALWAYS_ALL:
        return pnf_temporal(pnf, PNF_WEAK_UNTIL, kind == FORMULA_ALWAYS_ALL, carried, left,
                            PNF_REF_FALSE);
    case FORMULA_UNTIL:
    case FORMULA_UNTIL_ALL:
        return pnf_temporal(pnf, PNF_UNTIL, kind == FORMULA_UNTIL_ALL, carried, left, right);
    case FORMULA_WEAK_UNTIL:
    case FORMULA_THEN:
        return pnf_temporal(pnf, PNF_WEAK_UNTIL, kind == FORMULA_THEN, carried, left, right);
    default:
        return pnf_temporal(pnf, kind == FORMULA_RELEASE ? PNF_RELEASE : PNF_STRONG_RELEASE, false,
                            carried, left, right);
    }
}

static PnfRef exactly_one(Pnf *pnf, PnfRef left, PnfRef right) {
    PnfRef left_only = pnf_and(pnf, left, pnf_not(right));
    return pnf_or(pnf, left_only, pnf_and(pnf, pnf_not(left), right));
}

static PnfRef translate(Translation *translation, const Formula *formula) {
    Pnf *pnf = translation->pnf;
    task_poll(arena_task(pnf->arena));
    if (formula->kind == FORMULA_TRUE || formula->kind == FORMULA_FALSE)
        return formula->kind == FORMULA_TRUE ? PNF_REF_TRUE : PNF_REF_FALSE;
    if (!formula->left)
        return translate_atom(translation, formula);
    if (formula->kind == FORMULA_EXISTS || formula->kind == FORMULA_FORALL)
        return translate_quantifier(translation, formula);
    PnfRef left = translate(translation, formula->left);
    PnfRef right = formula->right ? translate(translation, formula->right) : PNF_REF_TRUE;
    switch (formula->kind) {
    case FORMULA_NOT:
        return pnf_not(left);
    case FORMULA_AND:
        return pnf_and(pnf, left, right);
    case FORMULA_OR:
        return pnf_or(pnf, left, right);
    case FORMULA_IMPLIES:
        return pnf_or(pnf, pnf_not(left), right);
    case FORMULA_IFF:
        return pnf_not(exactly_one(pnf, left, right));
    default:
        return translate_temporal(translation, formula, left, right);
    }
}

PnfRef pnf_translate(Pnf *pnf, const Formula *formula) {
    Translation translation = {.pnf = pnf};
    for (uint32_t level = 0; level < pnf->context_count; level++) {
        translation.variables[level] = level;
        translation.in_scope |= (VariableSet)1 << level;
    }
    return translate(&translation, formula);
}

PnfRef pnf_goal(Pnf *pnf, const Problem *problem, Goal goal) {
    PnfRef wanted = pnf_translate(pnf, problem->formulas[0]);
    if (goal == GOAL_FALSIFY) {
        wanted = pnf_not(wanted);
    } else if (goal != GOAL_SATISFY) {
        PnfRef second = pnf_translate(pnf, problem->formulas[1]);
        wanted = goal == GOAL_DIFFER       ? exactly_one(pnf, wanted, second)
                 : goal == GOAL_FIRST_ONLY ? pnf_and(pnf, wanted, pnf_not(second))
                                           : pnf_and(pnf, pnf_not(wanted), second);
    }
    for (size_t i = 0; i < problem->assumption_count; i++)
        wanted = pnf_and(pnf, wanted, pnf_translate(pnf, problem->assumptions[i]));
    return wanted;
}
