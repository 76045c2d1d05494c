#include "support/oracle.h"

#include "support/limits.h"

#include <string.h>

enum { MOST_LEVELS = 12 };

typedef struct {
    Arena *arena;
    const Model *model;
    const Trace *trace;
    Carry carry;
} Oracle;

typedef struct {
    uint32_t position;
    uint32_t sets[MOST_LEVELS]; /* by level, a bit for each element; a set variable's value is that
                                   set */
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
static bool some_is(const Oracle *oracle, const Variable *scope, const Formula *operand, bool value,
                    const State *state, LevelSet levels, Element *values) {
    if (!levels)
        return !operand || holds(oracle, operand, state->position, values) == value;
    int level = __builtin_ctzll(levels);
    if (scope_sets(scope) >> level & 1) {
        values[level] = state->sets[level];
        return some_is(oracle, scope, operand, value, state, levels & (levels - 1), values);
    }
    for (values[level] = 0; values[level] < 32 && state->sets[level] >> values[level];
         values[level]++)
        if ((state->sets[level] >> values[level] & 1) &&
            some_is(oracle, scope, operand, value, state, levels & (levels - 1), values))
            return true;
    return false;
}

static bool temporal_holds(const Oracle *oracle, const Formula *formula, uint32_t position,
                           Element *values) {
    FormulaKind kind = formula->kind;
    const Variable *scope = formula->scope;
    bool all = kind == FORMULA_NEXT_ALL || kind == FORMULA_EVENTUALLY_ALL ||
               kind == FORMULA_ALWAYS_ALL || kind == FORMULA_UNTIL_ALL || kind == FORMULA_THEN;
    bool is_always = kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL;
    LevelSet carried = carried_levels(formula, oracle->carry);
    State state = {.position = position};
    for (LevelSet rest = carried; rest; rest &= rest - 1)
        state.sets[__builtin_ctzll(rest)] = scope_sets(scope) & rest & -rest
                                                ? values[__builtin_ctzll(rest)]
                                                : 1U << values[__builtin_ctzll(rest)];
    if (kind == FORMULA_NEXT || kind == FORMULA_NEXT_ALL) {
        state = advance(oracle, formula, state);
        return some_is(oracle, scope, formula->left, !all, &state, carried, values) != all;
    }
    const Formula *meanwhile = formula->right || is_always ? formula->left : NULL;
    const Formula *target = formula->right ? formula->right : is_always ? NULL : formula->left;
    for (Interner seen = {0};; state = advance(oracle, formula, state)) {
        bool is_new;
        intern(oracle->arena, &seen, &state, sizeof state, &is_new);
        if (!is_new)
            return is_always || kind == FORMULA_WEAK_UNTIL || kind == FORMULA_THEN;
        if (target ? some_is(oracle, scope, target, !all, &state, carried, values) != all
                   : all && !some_is(oracle, scope, NULL, true, &state, carried, values))
            return true;
        if (meanwhile ? some_is(oracle, scope, meanwhile, !all, &state, carried, values) == all
                      : !all && !some_is(oracle, scope, NULL, true, &state, carried, values))
            return false;
    }
}

/* `right` is false for a negation. */
static bool connective(FormulaKind kind, bool left, bool right) {
    return kind == FORMULA_AND   ? left && right
           : kind == FORMULA_OR  ? left || right
           : kind == FORMULA_IFF ? left == right
                                 : !left || right;
}

static bool closure_holds(const Oracle *oracle, const Formula *closure, uint32_t position,
                          Element from, Element to) {
    const Variable *end = closure->bound;
    uint32_t size = world_size(trace_world(oracle->model, oracle->trace, position), end->sort);
    Element values[MOST_LEVELS] = {0};
    uint32_t reached = closure->kind == FORMULA_REFLEXIVE_CLOSURE ? 1U << from : 0;
    for (uint32_t before = ~reached; before != reached;) {
        before = reached;
        for (uint32_t pair = 0; pair < size * size; pair++) {
            values[end->outer->level] = pair / size;
            values[end->level] = pair % size;
            if (((reached | 1U << from) >> pair / size & 1) &&
                holds(oracle, closure->step, position, values))
                reached |= 1U << pair % size;
        }
    }
    return reached >> to & 1;
}

static bool holds(const Oracle *oracle, const Formula *formula, uint32_t position,
                  const Element *values) {
    const World *world = trace_world(oracle->model, oracle->trace, position);
    FormulaKind kind = formula->kind;
    Element own[MOST_LEVELS];
    memcpy(own, values, sizeof own);
    if (formula_is_temporal(formula))
        return temporal_holds(oracle, formula, position, own);
    if (formula_is_quantifier(formula)) {
        Element *bound = &own[formula->bound->level];
        uint32_t satisfying = 0;
        uint32_t size = world_size(world, formula->bound->sort);
        for (*bound = 0; *bound < (formula->bound->is_set ? 1U << size : size); ++*bound)
            satisfying += holds(oracle, formula->left, position, own);
        return kind == FORMULA_EXISTS || kind == FORMULA_EXISTS_SET ? satisfying > 0
                                                                    : satisfying == *bound;
    }
    if (formula->left) {
        bool left = holds(oracle, formula->left, position, values);
        bool right = formula->right && holds(oracle, formula->right, position, values);
        return connective(kind, left, right);
    }
    for (uint32_t i = 0; i < formula->arity; i++)
        own[i] = value_of(oracle, formula->arguments[i], world, values);
    if (kind == FORMULA_PREDICATE || kind == FORMULA_SCHEMA)
        return tuples_contain(&world->facts[formula->predicate], own);
    if (formula_is_closure(formula))
        return closure_holds(oracle, formula, position, own[0], own[1]);
    if (kind == FORMULA_MEMBER)
        return own[1] >> own[0] & 1;
    return formula->arity
               ? (own[0] == own[1]) == (kind == FORMULA_EQUAL || kind == FORMULA_SET_EQUAL)
               : kind == FORMULA_TRUE;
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

static uint32_t past_depth(const Formula *formula) {
    if (!formula)
        return 0;
    uint32_t left = past_depth(formula->left);
    uint32_t right = past_depth(formula->right);
    return formula_is_past(formula) + (left > right ? left : right);
}

/* Looks from the step to the end, or to the start, for one where `goal` has the value `sought`
 * while `guard` had it at each step on the way. The guard may be NULL. */
static bool finds(const Model *model, const Trace *trace, const Formula *formula, int64_t step,
                  const Formula *guard, const Formula *goal, bool sought, bool at_end) {
    int64_t settled = (int64_t)trace->length * (past_depth(formula) + 1);
    int64_t end =
        formula->is_ltlf ? trace->length : (step > settled ? step : settled) + trace->length;
    for (; step >= 0 && step < end; step += formula_is_past(formula) ? -1 : 1) {
        if (oracle_ltl_holds(model, trace, goal, (uint32_t)step) == sought)
            return true;
        if (guard && oracle_ltl_holds(model, trace, guard, (uint32_t)step) != sought)
            return false;
    }
    return at_end;
}

bool oracle_ltl_holds(const Model *model, const Trace *trace, const Formula *formula,
                      uint32_t step) {
    const Formula *f = formula->left;
    const Formula *g = formula->right;
    FormulaKind kind = formula->kind;
    switch (kind) {
    case FORMULA_TRUE:
    case FORMULA_FALSE:
        return kind == FORMULA_TRUE;
    case FORMULA_PREDICATE:
        return trace_world(model, trace, trace_position(trace, step))
            ->facts[formula->predicate]
            .count;
    case FORMULA_NEXT:
    case FORMULA_WEAK_NEXT:
        return formula->is_ltlf && step + 1 == trace->length
                   ? kind == FORMULA_WEAK_NEXT
                   : oracle_ltl_holds(model, trace, f, step + 1);
    case FORMULA_YESTERDAY:
    case FORMULA_WEAK_YESTERDAY:
        return step ? oracle_ltl_holds(model, trace, f, step - 1) : kind == FORMULA_WEAK_YESTERDAY;
    case FORMULA_EVENTUALLY:
    case FORMULA_ONCE:
        return finds(model, trace, formula, step, NULL, f, true, false);
    case FORMULA_ALWAYS:
    case FORMULA_HISTORICALLY:
        return !finds(model, trace, formula, step, NULL, f, false, false);
    case FORMULA_UNTIL:
    case FORMULA_SINCE:
    case FORMULA_WEAK_UNTIL:
        return finds(model, trace, formula, step, f, g, true, kind == FORMULA_WEAK_UNTIL);
    case FORMULA_RELEASE:
    case FORMULA_TRIGGERED:
    case FORMULA_STRONG_RELEASE:
        return !finds(model, trace, formula, step, f, g, false, kind == FORMULA_STRONG_RELEASE);
    default: {
        bool left = oracle_ltl_holds(model, trace, f, step);
        return connective(kind, left, g && oracle_ltl_holds(model, trace, g, step));
    }
    }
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
