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

/* The first free variable of the sort, so that formulas equal up to renaming share a node. */
static uint32_t pick_variable(Translation *translation, Sort sort, bool is_set, Place place) {
    Pnf *pnf = translation->pnf;
    VariableSet unfit = translation->in_scope | (is_set ? ~pnf->set_variables : pnf->set_variables);
    for (uint32_t variable = 0; variable < pnf->variables.count; variable++)
        if (pnf->variables.items[variable] == sort && !(unfit >> variable & 1))
            return variable;
    uint32_t variable = pnf_add_variable(pnf, sort);
    if (variable == NOT_FOUND)
        task_fail(arena_task(pnf->arena), place,
                  "the query needs more than %d variables; nest fewer quantifiers",
                  LIMIT_VARIABLES);
    pnf->set_variables |= (VariableSet)is_set << variable;
    return variable;
}

static uint32_t enter_scope(Translation *translation, const Variable *bound, Place place) {
    uint32_t variable = pick_variable(translation, bound->sort, bound->is_set, place);
    translation->variables[bound->level] = variable;
    translation->in_scope |= (VariableSet)1 << variable;
    return variable;
}

static PnfRef translate(Translation *translation, const Formula *formula);

static PnfRef translate_quantifier(Translation *translation, const Formula *formula) {
    VariableSet outer = translation->in_scope;
    uint32_t variable = enter_scope(translation, formula->bound, formula->place);
    PnfRef body = translate(translation, formula->left);
    translation->in_scope = outer;
    return formula->kind == FORMULA_EXISTS || formula->kind == FORMULA_EXISTS_SET
               ? pnf_exists(translation->pnf, variable, body)
               : pnf_forall(translation->pnf, variable, body);
}

static PnfRef exactly_one(Pnf *pnf, PnfRef left, PnfRef right) {
    PnfRef left_only = pnf_and(pnf, left, pnf_not(right));
    return pnf_or(pnf, left_only, pnf_and(pnf, pnf_not(left), right));
}

/* Two sets differ where one of them has an element that the other lacks. */
static PnfRef sets_differ(Translation *translation, const Formula *atom, const TermRef *sets) {
    Pnf *pnf = translation->pnf;
    uint32_t variable = pick_variable(translation, atom->arguments[0]->sort, false, atom->place);
    TermRef element = pnf_variable_term(pnf, variable);
    PnfRef in_first = pnf_member(pnf, element, sets[0]);
    return pnf_exists(pnf, variable, exactly_one(pnf, in_first, pnf_member(pnf, element, sets[1])));
}

static PnfRef translate_closure(Translation *translation, const Formula *atom,
                                const TermRef *ends) {
    Pnf *pnf = translation->pnf;
    VariableSet outer = translation->in_scope;
    uint32_t from = enter_scope(translation, atom->bound->outer, atom->place);
    uint32_t to = enter_scope(translation, atom->bound, atom->place);
    PnfRef closure = pnf_closure(pnf, from, to, translate(translation, atom->step), ends);
    translation->in_scope = outer;
    return atom->kind == FORMULA_CLOSURE ? closure
                                         : pnf_or(pnf, pnf_equal(pnf, ends[0], ends[1]), closure);
}

/* Not inlined: its array would be in every frame of the recursion. */
__attribute__((noinline)) static PnfRef translate_atom(Translation *translation,
                                                       const Formula *atom) {
    Pnf *pnf = translation->pnf;
    TermRef arguments[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < atom->arity; i++)
        arguments[i] = translate_term(translation, atom->arguments[i]);
    switch (atom->kind) {
    case FORMULA_EQUAL:
        return pnf_equal(pnf, arguments[0], arguments[1]);
    case FORMULA_NOT_EQUAL:
        return pnf_not(pnf_equal(pnf, arguments[0], arguments[1]));
    case FORMULA_MEMBER:
        return pnf_member(pnf, arguments[0], arguments[1]);
    case FORMULA_SET_EQUAL:
        return pnf_not(sets_differ(translation, atom, arguments));
    case FORMULA_SET_NOT_EQUAL:
        return sets_differ(translation, atom, arguments);
    case FORMULA_CLOSURE:
    case FORMULA_REFLEXIVE_CLOSURE:
        return translate_closure(translation, atom, arguments);
    default:
        return pnf_predicate(pnf, atom->predicate, arguments);
    }
}

static PnfRef translate_temporal(Translation *translation, const Formula *formula, PnfRef left,
                                 PnfRef right) {
    Pnf *pnf = translation->pnf;
    if (formula->is_ltlf || formula_is_past(formula))
        task_bug(arena_task(pnf->arena), "a past or LTLf operator was not translated");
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

static PnfRef translate(Translation *translation, const Formula *formula) {
    Pnf *pnf = translation->pnf;
    task_poll(arena_task(pnf->arena));
    if (formula->kind == FORMULA_TRUE || formula->kind == FORMULA_FALSE)
        return formula->kind == FORMULA_TRUE ? PNF_REF_TRUE : PNF_REF_FALSE;
    if (!formula->left)
        return translate_atom(translation, formula);
    if (formula_is_quantifier(formula))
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
    case FORMULA_SOME_PATH:
        return pnf_some_path(pnf, left);
    case FORMULA_ALL_PATHS:
        return pnf_not(pnf_some_path(pnf, pnf_not(left)));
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
