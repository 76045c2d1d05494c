#include "eval/guard.h"

static bool is_variable(const Term *term, uint32_t level) {
    return term->variable && term->variable->level == level;
}

static bool mentions(const Term *term, uint32_t level) {
    for (uint32_t i = 0; i < term->arity; i++)
        if (mentions(term->arguments[i], level))
            return true;
    return is_variable(term, level);
}

static Guard guard_of_equality(const Formula *equality, uint32_t level) {
    for (unsigned side = 0; side < 2; side++) {
        const Term *sought = equality->arguments[side];
        const Term *known = equality->arguments[1 - side];
        if (is_variable(sought->arity == 1 ? sought->arguments[0] : sought, level) &&
            !mentions(known, level))
            return (Guard){known, sought};
    }
    return (Guard){0};
}

/* An equality that holds whenever the formula has this value. */
static Guard implied_guard(const Formula *formula, bool value, uint32_t level) {
    FormulaKind kind = formula->kind;
    if (kind == (value ? FORMULA_EQUAL : FORMULA_NOT_EQUAL))
        return guard_of_equality(formula, level);
    if (kind == FORMULA_NOT)
        return implied_guard(formula->left, !value, level);
    if (value ? kind != FORMULA_AND : kind != FORMULA_OR && kind != FORMULA_IMPLIES)
        return (Guard){0};
    Guard guard = implied_guard(formula->left, value || kind == FORMULA_IMPLIES, level);
    return guard.known ? guard : implied_guard(formula->right, value, level);
}

Guard guard_find(const Formula *quantifier) {
    return implied_guard(quantifier->left, quantifier->kind == FORMULA_EXISTS,
                         quantifier->bound->level);
}
