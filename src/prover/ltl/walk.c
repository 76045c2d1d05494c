#include "prover/ltl/walk.h"

enum { STATES_PER_EFFORT = 512, COMPARED_STATES = 1024 };

typedef struct {
    uint32_t eventuality;
    uint32_t since; /* every step from this one on has postponed it */
} Wait;

/* A state of the walk. Its vectors are reused when the walk comes back to this depth. */
typedef struct {
    Indices members;
    State state;
    size_t cleared;  /* it includes none of the first so many dead states */
    VEC(Wait) waits; /* the longest first */
    Lits inputs;     /* of the step that leaves it */
} Visit;

struct Walk {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Stepper *stepper;
    Distances *distances;
    VEC(Visit) visits;
    VEC(bool) is_postponed; /* by obligation; all false between calls */
    Interner hashes;        /* of the states that were met */
    Indices first_depths;   /* parallel to the hashes; stale once the walk has stepped back */
    LtlResult result;
    uint32_t loop_start;
    State blamed;
};

Walk *walk_new(Arena *arena, Engine *engine, Tableau *tableau) {
    Walk *walk = NEW(arena, Walk);
    walk->arena = arena;
    walk->engine = engine;
    walk->tableau = tableau;
    walk->stepper = stepper_new(arena, engine, tableau);
    walk->distances = distances_new(arena, walk->stepper);
    VEC_PUSH(arena, walk->visits, (Visit){0});
    return walk;
}

void walk_demand(Walk *walk, Lit formula) {
    Visit *first = &walk->visits.items[0];
    uint32_t obligation = tableau_obligation(walk->tableau, formula);
    if (!state_has(first->state, obligation))
        VEC_PUSH(walk->arena, first->members, obligation);
    first->state = state_of(&first->members);
    first->cleared = 0;
    walk->visits.count = 1;
    walk->result = LTL_WORKING;
}

static void copy_indices(Arena *arena, Indices *to, const Indices *from) {
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        VEC_PUSH(arena, *to, from->items[i]);
}

static void note_waits(Walk *walk, const Visit *from, Visit *to, const Indices *postponed) {
    VEC_RESERVE(walk->arena, walk->is_postponed, walk->tableau->obligations.count);
    bool *is_postponed = walk->is_postponed.items;
    for (size_t i = 0; i < postponed->count; i++)
        is_postponed[postponed->items[i]] = true;
    to->waits.count = 0;
    for (size_t i = 0; i < from->waits.count + postponed->count; i++) {
        Wait wait = i < from->waits.count ? from->waits.items[i]
                                          : (Wait){postponed->items[i - from->waits.count],
                                                   (uint32_t)(from - walk->visits.items)};
        if (is_postponed[wait.eventuality])
            VEC_PUSH(walk->arena, to->waits, wait);
        is_postponed[wait.eventuality] = false;
    }
}

/* The depth at which the walk, as it stands, first had its last state. */
static uint32_t first_visit(Walk *walk) {
    uint32_t depth = (uint32_t)walk->visits.count - 1;
    State state = walk->visits.items[depth].state;
    uint64_t hash = hash_stable(HASH_STABLE_START, (const char *)state.members,
                                state.count * sizeof *state.members);
    uint32_t number = intern(walk->arena, &walk->hashes, &hash, sizeof hash, NULL);
    uint32_t *first = VEC_RESERVE(walk->arena, walk->first_depths, (size_t)number + 1) + number;
    if (*first > depth || !state_includes(walk->visits.items[*first].state, state))
        *first = depth;
    return *first;
}

/* The last state can go on as any state that includes it did. The loop must take in, for each
 * waiting eventuality, a step from before its wait. A long walk looks only so far back for such a
 * state, and further back for an equal one, which is sure to come. */
static void try_to_close_loop(Walk *walk) {
    const Visit *last = &walk->visits.items[walk->visits.count - 1];
    uint32_t end =
        last->waits.count ? last->waits.items[0].since : (uint32_t)walk->visits.count - 1;
    uint32_t compared = end < COMPARED_STATES ? end : COMPARED_STATES;
    uint32_t start = first_visit(walk);
    engine_charge(walk->engine, compared / STATES_PER_EFFORT);
    for (uint32_t depth = end; depth-- > end - compared;) {
        if (state_includes(walk->visits.items[depth].state, last->state)) {
            start = depth;
            break;
        }
    }
    if (start < end) {
        walk->loop_start = start;
        walk->result = LTL_SATISFIABLE;
    }
}

static void step_forward(Walk *walk, const Step *step) {
    VEC_RESERVE(walk->arena, walk->visits, walk->visits.count + 1);
    Visit *to = &walk->visits.items[walk->visits.count++];
    Visit *from = to - 1;
    copy_indices(walk->arena, &from->inputs, &step->inputs);
    copy_indices(walk->arena, &to->members, &step->carried);
    to->cleared = distances_dead_count(walk->distances);
    to->state = step->next;
    to->state.members = to->members.items;
    note_waits(walk, from, to, &step->postponed);
    try_to_close_loop(walk);
}

static uint32_t target_of(const Visit *visit) {
    return visit->waits.count ? visit->waits.items[0].eventuality : NO_TARGET;
}

static void leave_dead_state(Walk *walk, State dead) {
    if (walk->visits.count > 1) {
        walk->visits.count--;
        return;
    }
    walk->blamed = dead;
    walk->result = LTL_UNSATISFIABLE;
}

static void move(Walk *walk) {
    Visit *last = &walk->visits.items[walk->visits.count - 1];
    const State *dead = distances_dead_part(walk->distances, last->state, last->cleared);
    if (dead) {
        leave_dead_state(walk, *dead);
        return;
    }
    last->cleared = distances_dead_count(walk->distances);
    uint32_t target = target_of(last);
    uint32_t distance = distances_estimate(walk->distances, target, last->state);
    if (distance <= distances_horizon(walk->distances, target)) {
        /* What is blamed of the first state becomes the text of lemmas. */
        bool is_first = walk->visits.count == 1;
        const Step *step =
            distances_approach(walk->distances, target, last->state, distance, is_first);
        if (step)
            step_forward(walk, step);
    } else if (target == target_of(last - 1)) {
        walk->visits.count--;
    } else {
        distances_widen(walk->distances, target);
    }
}

LtlResult walk_work(Walk *walk) {
    if (walk->result == LTL_WORKING)
        move(walk);
    return walk->result;
}

InputLasso walk_lasso(Walk *walk) {
    uint32_t length = (uint32_t)walk->visits.count - 1;
    Lits *steps = NEW_ARRAY(walk->arena, Lits, length);
    for (uint32_t i = 0; i < length; i++)
        steps[i] = walk->visits.items[i].inputs;
    return (InputLasso){steps, length, walk->loop_start};
}

bool walk_blames(const Walk *walk, Lit formula) {
    return state_has(walk->blamed, tableau_find(walk->tableau, formula));
}

Distances *walk_distances(const Walk *walk) {
    return walk->distances;
}
