#include "support/oracle.h"

#include "support/limits.h"

#include <string.h>

enum { MOST_LEVELS = 8 };

typedef struct {
    Arena *arena;
    const Model *model;
    const Trace *trace;
    Carry carry;
} Oracle;

typedef struct {
    uint32_t position;
    uint32_t sets[MOST_LEVELS]; /* by level, a bit for each element */
} State;

static bool holds(const Oracle *oracle, const Formula *formula, uint32_t position,
                  const Element *values);

static Element value_of(const Oracle *oracle, const Term *term, const World *world,
                        const Element *values) {
    if (term->variable)
        return values[term->variable->level];
    Element arguments[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < term->arity; i++)
        arguments[i] = value_of(oracle, term->arguments[i], world, values);
    const Symbol *symbol = &oracle->model->signature->functions.items[term->function];
    return world->functions[term->function][world_row_index(world, symbol, arguments)];
}

static State advance(const Oracle *oracle, const Formula *formula, State state) {
    State next = {.position = trace_next(oracle->trace, state.position)};
    const Transition *step = trace_transition(oracle->model, oracle->trace, state.position);
    for (const Variable *variable = formula->scope; variable; variable = variable->outer) {
        const Indices *cells = &step->pairs[variable->sort].cells;
        for (size_t i = 0; i < cells->count; i += 2)
            if (state.sets[variable->level] >> cells->items[i] & 1)
                next.sets[variable->level] |= 1U << cells->items[i + 1];
    }
    return next;
}

/* Whether some assignment of the state gives the operand this value; NULL stands for a constant. */
static bool some_is(const Oracle *oracle, const Formula *operand, bool value, const State *state,
                    LevelSet levels, Element *values) {
    if (!levels)
        return !operand || holds(oracle, operand, state->position, values) == value;
    int level = __builtin_ctzll(levels);
    for (values[level] = 0; values[level] < 32; values[level]++)
        if ((state->sets[level] >> values[level] & 1) &&
            some_is(oracle, operand, value, state, levels & (levels - 1), values))
            return true;
    return false;
}

static bool temporal_holds(const Oracle *oracle, const Formula *formula, uint32_t position,
                           Element *values) {
    FormulaKind kind = formula->kind;
    bool all = kind == FORMULA_NEXT_ALL || kind == FORMULA_EVENTUALLY_ALL ||
               kind == FORMULA_ALWAYS_ALL || kind == FORMULA_UNTIL_ALL || kind == FORMULA_THEN;
    bool is_always = kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL;
    LevelSet carried = carried_levels(formula, oracle->carry);
    State state = {.position = position};
    for (LevelSet rest = carried; rest; rest &= rest - 1)
        state.sets[__builtin_ctzll(rest)] = 1U << values[__builtin_ctzll(rest)];
    if (kind == FORMULA_NEXT || kind == FORMULA_NEXT_ALL) {
        state = advance(oracle, formula, state);
        return some_is(oracle, formula->left, !all, &state, carried, values) != all;
    }
    const Formula *meanwhile = formula->right || is_always ? formula->left : NULL;
    const Formula *target = formula->right ? formula->right : is_always ? NULL : formula->left;
    for (Interner seen = {0};; state = advance(oracle, formula, state)) {
        bool is_new;
        intern(oracle->arena, &seen, &state, sizeof state, &is_new);
        if (!is_new)
            return is_always || kind == FORMULA_WEAK_UNTIL || kind == FORMULA_THEN;
        if (target ? some_is(oracle, target, !all, &state, carried, values) != all
                   : all && !some_is(oracle, NULL, true, &state, carried, values))
            return true;
        if (meanwhile ? some_is(oracle, meanwhile, !all, &state, carried, values) == all
                      : !all && !some_is(oracle, NULL, true, &state, carried, values))
            return false;
    }
}

static bool holds(const Oracle *oracle, const Formula *formula, uint32_t position,
                  const Element *values) {
    const World *world = trace_world(oracle->model, oracle->trace, position);
    FormulaKind kind = formula->kind;
    Element own[MOST_LEVELS];
    memcpy(own, values, sizeof own);
    if (formula_is_temporal(formula))
        return temporal_holds(oracle, formula, position, own);
    if (kind == FORMULA_EXISTS || kind == FORMULA_FORALL) {
        Element *bound = &own[formula->bound->level];
        uint32_t satisfying = 0;
        for (*bound = 0; *bound < world_size(world, formula->bound->sort); ++*bound)
            satisfying += holds(oracle, formula->left, position, own);
        return kind == FORMULA_EXISTS ? satisfying > 0 : satisfying == *bound;
    }
    if (formula->left) {
        bool left = holds(oracle, formula->left, position, values);
        bool right = formula->right && holds(oracle, formula->right, position, values);
        return kind == FORMULA_AND   ? left && right
               : kind == FORMULA_OR  ? left || right
               : kind == FORMULA_IFF ? left == right
                                     : !left || right;
    }
    for (uint32_t i = 0; i < formula->arity; i++)
        own[i] = value_of(oracle, formula->arguments[i], world, values);
    if (kind == FORMULA_PREDICATE || kind == FORMULA_SCHEMA)
        return tuples_contain(&world->facts[formula->predicate], own);
    return formula->arity ? (own[0] == own[1]) == (kind == FORMULA_EQUAL) : kind == FORMULA_TRUE;
}

bool oracle_holds(Arena *arena, const Model *model, const Trace *trace, Carry carry,
                  const Formula *formula, uint32_t position, const Element *values) {
    Oracle oracle = {arena_new(arena), model, trace, carry};
    Element own[MOST_LEVELS] = {0};
    for (uint32_t level = 0; level < scope_depth(formula->scope); level++)
        own[level] = values[level];
    bool result = holds(&oracle, formula, position, own);
    arena_free(oracle.arena);
    return result;
}

bool some_assignment(const Problem *problem, const World *world,
                     bool (*visit)(void *visitor, const Element *values), void *visitor) {
    uint32_t sizes[MOST_LEVELS];
    Element values[MOST_LEVELS] = {0};
    for (uint32_t level = 0; level < problem->context_count; level++) {
        sizes[level] = world_size(world, problem->context[level].sort);
        if (!sizes[level])
            return false;
    }
    do {
        if (visit(visitor, values))
            return true;
    } while (row_advance(values, sizes, problem->context_count));
    return false;
}
