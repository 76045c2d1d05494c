#include "eval/guard.h"

#include "support/task.h"

enum { MOST_ROUTES = 16, MOST_QUANTIFIERS = 64 };

typedef struct {
    Arena *arena;
    uint32_t quantifiers_left; /* that may still be looked into */
} Finder;

/* The values of the variable at `level` for which a formula can have `value`. */
typedef struct {
    uint32_t level;
    LevelSet known;
    bool value;
} Wanted;

static bool is_variable(const Term *term, uint32_t level) {
    return term->variable && term->variable->level == level;
}

static bool is_known(const Term *term, LevelSet known) {
    for (uint32_t i = 0; i < term->arity; i++)
        if (!is_known(term->arguments[i], known))
            return false;
    return !term->variable || (known >> term->variable->level & 1);
}

static Guard guard_of_atom(const Finder *finder, const Formula *atom, Wanted wanted) {
    Guard guard = {0};
    for (uint32_t sought = 0; sought < atom->arity; sought++) {
        const Term *term = atom->arguments[sought];
        if (atom->kind != FORMULA_PREDICATE && term->arity == 1)
            term = term->arguments[0];
        for (uint32_t known = 0; is_variable(term, wanted.level) && known < atom->arity; known++) {
            if (!is_known(atom->arguments[known], wanted.known))
                continue;
            VEC_PUSH(finder->arena, guard, (Route){{{wanted.level, atom, known, sought}}, 1});
            return guard;
        }
    }
    return guard;
}

static Guard find(Finder *finder, const Formula *formula, Wanted wanted);

/* First the quantifier's variable is narrowed, and then the wanted one with its help. */
static Guard guard_through(Finder *finder, const Formula *quantifier, Wanted wanted) {
    Guard guard = find(finder, quantifier->left, wanted);
    if (guard.count)
        return guard;
    uint32_t level = quantifier->bound->level;
    Guard first = find(finder, quantifier->left, (Wanted){level, wanted.known, wanted.value});
    wanted.known |= (LevelSet)1 << level;
    Guard second = first.count ? find(finder, quantifier->left, wanted) : first;
    for (size_t i = 0; i < first.count * second.count; i++) {
        Route route = first.items[i / second.count];
        const Route *rest = &second.items[i % second.count];
        if (i == MOST_ROUTES || route.count + rest->count > MOST_HOPS)
            return (Guard){0};
        for (uint32_t hop = 0; hop < rest->count; hop++)
            route.hops[route.count++] = rest->hops[hop];
        VEC_PUSH(finder->arena, guard, route);
    }
    return guard;
}

static Guard guard_of_connective(Finder *finder, const Formula *formula, Wanted wanted) {
    bool needs_both = wanted.value == (formula->kind == FORMULA_AND);
    Wanted of_left = wanted;
    of_left.value ^= formula->kind == FORMULA_IMPLIES;
    Guard left = find(finder, formula->left, of_left);
    if (needs_both)
        return left.count ? left : find(finder, formula->right, wanted);
    Guard right = left.count ? find(finder, formula->right, wanted) : left;
    if (!right.count || left.count + right.count > MOST_ROUTES)
        return (Guard){0};
    for (size_t i = 0; i < right.count; i++)
        VEC_PUSH(finder->arena, left, right.items[i]);
    return left;
}

static Guard find(Finder *finder, const Formula *formula, Wanted wanted) {
    task_poll(arena_task(finder->arena));
    FormulaKind kind = formula->kind;
    if (!(formula->free >> wanted.level & 1))
        return (Guard){0};
    if (wanted.value ? kind == FORMULA_EQUAL || kind == FORMULA_PREDICATE
                     : kind == FORMULA_NOT_EQUAL)
        return guard_of_atom(finder, formula, wanted);
    if (kind == FORMULA_NOT)
        return find(finder, formula->left, (Wanted){wanted.level, wanted.known, !wanted.value});
    if (kind == FORMULA_AND || kind == FORMULA_OR || kind == FORMULA_IMPLIES)
        return guard_of_connective(finder, formula, wanted);
    if (kind != (wanted.value ? FORMULA_EXISTS : FORMULA_FORALL) || !finder->quantifiers_left)
        return (Guard){0};
    finder->quantifiers_left--;
    return guard_through(finder, formula, wanted);
}

Guard guard_of_quantifier(Arena *arena, const Formula *quantifier) {
    return find(&(Finder){arena, 0}, quantifier->left,
                (Wanted){quantifier->bound->level, scope_levels(quantifier->scope),
                         quantifier->kind == FORMULA_EXISTS});
}

Guard guard_of_step(Arena *arena, const Formula *closure) {
    const Variable *to = closure->bound;
    return find(&(Finder){arena, MOST_QUANTIFIERS}, closure->step,
                (Wanted){to->level, (LevelSet)1 << to->outer->level, true});
}
