#include "prover/ltl/distances.h"

enum { STATES_PER_EFFORT = 128, REPLAY_PATIENCE = 8, SHRINKING_PATIENCE = 16 };

/* A small proof ends before it would pay to shrink the solver's cores. */
enum { QUICK_LESSONS = 24 };

typedef struct {
    State state;
    uint32_t level;
    const State *escape; /* a successor that kept it from being raised, or NULL */
} Bound;

typedef struct {
    VEC(Bound) bounds;
    Lits switches; /* by level: turns on the bounds of that level and above */
    uint32_t horizon;
    uint32_t raising; /* the level that distances_widen is at */
    size_t cursor;    /* the bounds before it were tried at that level */
} Ladder;

typedef struct {
    uint32_t target;
    size_t end; /* of its dead states */
} Burial;

struct Distances {
    Arena *arena;
    Stepper *stepper;
    VEC(Ladder) ladders; /* by obligation; zeroed until used */
    VEC(State) dead;
    VEC(Burial) burials;
    size_t lessons; /* checks that found no step */
    size_t misses;  /* steps since the last one that was replayed */
};

Distances *distances_new(Arena *arena, Stepper *stepper) {
    Distances *distances = NEW(arena, Distances);
    distances->arena = arena;
    distances->stepper = stepper;
    return distances;
}

static Ladder *ladder_of(Distances *distances, uint32_t target) {
    VEC_RESERVE(distances->arena, distances->ladders, (size_t)target + 1);
    return &distances->ladders.items[target];
}

static Lit mark_of(const Distances *distances, uint32_t target) {
    return distances->stepper->tableau->obligations.items[target].postponed;
}

static void charge_scan(const Distances *distances, size_t states) {
    engine_charge(distances->stepper->engine, 1 + states / STATES_PER_EFFORT);
}

size_t distances_dead_count(const Distances *distances) {
    return distances->dead.count;
}

const State *distances_dead_part(const Distances *distances, State state, size_t skipped) {
    charge_scan(distances, distances->dead.count - skipped);
    for (size_t i = distances->dead.count; i-- > skipped;)
        if (state_includes(state, distances->dead.items[i]))
            return &distances->dead.items[i];
    return NULL;
}

uint32_t distances_estimate(const Distances *distances, uint32_t target, State state) {
    if (target >= distances->ladders.capacity)
        return 0;
    const Ladder *ladder = &distances->ladders.items[target];
    uint32_t distance = 0;
    for (size_t i = 0; i < ladder->bounds.count; i++) {
        const Bound *bound = &ladder->bounds.items[i];
        if (bound->level >= distance && state_includes(state, bound->state))
            distance = bound->level + 1;
    }
    charge_scan(distances, ladder->bounds.count);
    return distance;
}

uint32_t distances_horizon(const Distances *distances, uint32_t target) {
    return target < distances->ladders.capacity ? distances->ladders.items[target].horizon : 0;
}

static Lit switch_of(Distances *distances, uint32_t target, uint32_t level) {
    Lits *switches = &ladder_of(distances, target)->switches;
    while (switches->count <= level) {
        Lit added = circuit_input(distances->stepper->tableau->circuit);
        if (switches->count)
            solver_add_clause(distances->stepper->solver,
                              (Lit[]){lit_not(switches->items[switches->count - 1]), added}, 2);
        VEC_PUSH(distances->arena, *switches, added);
    }
    return switches->items[level];
}

static Lit closer_than(Distances *distances, uint32_t target, uint32_t distance) {
    if (target == NO_TARGET)
        return LIT_TRUE;
    return distance ? switch_of(distances, target, distance - 1)
                    : lit_not(mark_of(distances, target));
}

/* Drops the bounds up to `level` whose states include this one. */
static void drop_weaker_bounds(Ladder *ladder, State state, uint32_t level) {
    size_t kept = 0;
    size_t cursor = ladder->cursor;
    for (size_t i = 0; i < ladder->bounds.count; i++) {
        Bound bound = ladder->bounds.items[i];
        if (bound.level > level || !state_includes(bound.state, state))
            ladder->bounds.items[kept++] = bound;
        else if (i < cursor)
            ladder->cursor--;
    }
    ladder->bounds.count = kept;
}

static void add_dead(Distances *distances, State state) {
    VEC_PUSH(distances->arena, distances->dead, state);
    stepper_forbid(distances->stepper, state, LIT_TRUE, LIT_TRUE);
}

static void close_trap(Distances *distances, uint32_t target) {
    VEC_PUSH(distances->arena, distances->burials, (Burial){target, distances->dead.count});
}

size_t distances_trap_count(const Distances *distances) {
    return distances->burials.count;
}

Trap distances_trap(const Distances *distances, size_t number) {
    const Burial *burial = &distances->burials.items[number];
    size_t start = number ? burial[-1].end : 0;
    return (Trap){burial->target, distances->dead.items + start, burial->end - start};
}

void distances_adopt(Distances *distances, Trap trap, const uint32_t *origins) {
    for (size_t i = 0; i < trap.count; i++) {
        Indices members = {0};
        for (uint32_t j = 0; j < trap.states[i].count; j++)
            VEC_PUSH(distances->arena, members, origins[trap.states[i].members[j]]);
        State state = state_of(&members);
        add_dead(distances, state);
        stepper_recall(distances->stepper, state);
    }
    close_trap(distances, trap.target == NO_TARGET ? NO_TARGET : origins[trap.target]);
}

static void add_bound(Distances *distances, uint32_t target, State state, uint32_t level) {
    Lit enabled = switch_of(distances, target, level);
    Ladder *ladder = ladder_of(distances, target);
    drop_weaker_bounds(ladder, state, level);
    VEC_PUSH(distances->arena, ladder->bounds, (Bound){state, level, NULL});
    stepper_forbid(distances->stepper, state, enabled, mark_of(distances, target));
}

static SolverResult check_or_learn(Distances *distances, uint32_t target, State state,
                                   uint32_t distance, bool is_thorough) {
    Lit condition = closer_than(distances, target, distance);
    SolverResult result = stepper_check(distances->stepper, state, condition);
    if (result != SOLVER_UNSAT)
        return result;
    distances->lessons++;
    State part =
        state_copy(distances->arena, stepper_blame(distances->stepper, &condition, is_thorough));
    if (condition != LIT_TRUE) {
        add_bound(distances, target, part, distance);
    } else {
        add_dead(distances, part);
        close_trap(distances, NO_TARGET);
        if (target != NO_TARGET)
            drop_weaker_bounds(ladder_of(distances, target), part, UINT32_MAX);
    }
    return result;
}

static bool is_within(const Distances *distances, uint32_t target, State state, uint32_t distance) {
    return !distances_dead_part(distances, state, 0) &&
           distances_estimate(distances, target, state) <= distance;
}

static bool is_closer(const Distances *distances, uint32_t target, const Step *step,
                      uint32_t distance) {
    for (size_t i = 0; i < step->postponed.count; i++)
        if (step->postponed.items[i] == target)
            return is_within(distances, target, step->next, distance - 1);
    return !distances_dead_part(distances, step->next, 0);
}

/* A long walk tends to use a few sets of facts again and again, and trying those costs far less
 * than a call of the solver. Where it seldom helps, it is seldom tried. */
static const Step *replay(Distances *distances, uint32_t target, State state, uint32_t distance) {
    if (distances->misses++ > REPLAY_PATIENCE && distances->misses % REPLAY_PATIENCE)
        return NULL;
    Lit unmarked = target == NO_TARGET || distance ? LIT_FALSE : mark_of(distances, target);
    for (size_t age = 0; age < REMEMBERED_STEPS; age++) {
        const Step *step = stepper_replay(distances->stepper, state, age, unmarked);
        if (step && is_closer(distances, target, step, distance)) {
            distances->misses = 0;
            return step;
        }
    }
    return NULL;
}

/* Where the solver's cores keep turning out minimal, few of them are tested. */
static bool is_shrinking_worth_a_try(const Distances *distances) {
    return distances->stepper->minimal_cores < SHRINKING_PATIENCE ||
           distances->lessons % SHRINKING_PATIENCE == 0;
}

const Step *distances_approach(Distances *distances, uint32_t target, State state,
                               uint32_t distance, bool is_thorough) {
    const Step *step = replay(distances, target, state, distance);
    is_thorough |= distances->lessons > QUICK_LESSONS && is_shrinking_worth_a_try(distances);
    if (step || check_or_learn(distances, target, state, distance, is_thorough) != SOLVER_SAT)
        return step;
    return stepper_step(distances->stepper, state);
}

static bool has_level(const Ladder *ladder, uint32_t level) {
    for (size_t i = 0; i < ladder->bounds.count; i++)
        if (ladder->bounds.items[i].level == level)
            return true;
    return false;
}

static void bury_above(Distances *distances, Ladder *ladder, uint32_t level) {
    size_t kept = 0;
    for (size_t i = 0; i < ladder->bounds.count; i++) {
        Bound bound = ladder->bounds.items[i];
        if (bound.level > level)
            add_dead(distances, bound.state);
        else
            ladder->bounds.items[kept++] = bound;
    }
    if (kept < ladder->bounds.count)
        close_trap(distances, (uint32_t)(ladder - distances->ladders.items));
    ladder->bounds.count = kept;
}

static void finish_level(Distances *distances, Ladder *ladder) {
    ladder->cursor = 0;
    if (!has_level(ladder, ladder->raising)) {
        bury_above(distances, ladder, ladder->raising);
        ladder->raising = 0;
    } else if (ladder->raising++ == ladder->horizon) {
        ladder->raising = 0;
        ladder->horizon++;
    }
}

void distances_widen(Distances *distances, uint32_t target) {
    Ladder *ladder = ladder_of(distances, target);
    charge_scan(distances, ladder->bounds.count);
    while (ladder->cursor < ladder->bounds.count &&
           ladder->bounds.items[ladder->cursor].level != ladder->raising)
        ladder->cursor++;
    if (ladder->cursor == ladder->bounds.count) {
        finish_level(distances, ladder);
        return;
    }
    Bound bound = ladder->bounds.items[ladder->cursor];
    if (bound.escape && is_within(distances, target, *bound.escape, bound.level)) {
        ladder->cursor++;
        return;
    }
    /* A bound that is raised is dropped from under the cursor. */
    if (check_or_learn(distances, target, bound.state, bound.level + 1, false) == SOLVER_SAT) {
        State escape =
            state_copy(distances->arena, stepper_step(distances->stepper, bound.state)->next);
        ladder->bounds.items[ladder->cursor++].escape =
            arena_copy(distances->arena, &escape, 1, sizeof escape);
    }
}
