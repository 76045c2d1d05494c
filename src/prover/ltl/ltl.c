#include "prover/ltl/ltl.h"

#include "prover/ltl/distances.h"

enum { STATES_PER_EFFORT = 512 };

typedef struct {
    uint32_t eventuality;
    uint32_t since; /* every step from this one on has postponed it */
} Wait;

/* A state of the walk. Its vectors are reused when the walk comes back to this depth. */
typedef struct {
    Indices members;
    State state;
    VEC(Wait) waits; /* the longest first */
    Lits inputs;     /* of the step that leaves it */
} Visit;

struct Ltl {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Stepper *stepper;
    Distances *distances;
    VEC(Visit) walk;
    VEC(bool) is_postponed; /* by obligation; all false between calls */
    LtlResult result;
    uint32_t loop_start;
    State blamed;
};

Ltl *ltl_new(Arena *arena, Engine *engine, Tableau *tableau) {
    Ltl *ltl = NEW(arena, Ltl);
    ltl->arena = arena;
    ltl->engine = engine;
    ltl->tableau = tableau;
    ltl->stepper = stepper_new(arena, engine, tableau);
    ltl->distances = distances_new(arena, ltl->stepper);
    VEC_PUSH(arena, ltl->walk, (Visit){0});
    return ltl;
}

void ltl_demand(Ltl *ltl, Lit formula) {
    Visit *first = &ltl->walk.items[0];
    uint32_t obligation = tableau_obligation(ltl->tableau, formula);
    if (!state_has(first->state, obligation))
        VEC_PUSH(ltl->arena, first->members, obligation);
    first->state = state_of(&first->members);
    ltl->walk.count = 1;
    ltl->result = LTL_WORKING;
}

static void copy_indices(Arena *arena, Indices *to, const Indices *from) {
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        VEC_PUSH(arena, *to, from->items[i]);
}

static void note_waits(Ltl *ltl, const Visit *from, Visit *to, const Indices *postponed) {
    VEC_RESERVE(ltl->arena, ltl->is_postponed, ltl->tableau->obligations.count);
    bool *is_postponed = ltl->is_postponed.items;
    for (size_t i = 0; i < postponed->count; i++)
        is_postponed[postponed->items[i]] = true;
    to->waits.count = 0;
    for (size_t i = 0; i < from->waits.count + postponed->count; i++) {
        Wait wait = i < from->waits.count ? from->waits.items[i]
                                          : (Wait){postponed->items[i - from->waits.count],
                                                   (uint32_t)(from - ltl->walk.items)};
        if (is_postponed[wait.eventuality])
            VEC_PUSH(ltl->arena, to->waits, wait);
        is_postponed[wait.eventuality] = false;
    }
}

/* The last state can go on as any state that includes it did. The loop must take in, for each
 * waiting eventuality, a step from before its wait. */
static void try_to_close_loop(Ltl *ltl) {
    const Visit *last = &ltl->walk.items[ltl->walk.count - 1];
    uint32_t end = last->waits.count ? last->waits.items[0].since : (uint32_t)ltl->walk.count - 1;
    engine_charge(ltl->engine, end / STATES_PER_EFFORT);
    for (uint32_t start = end; start-- > 0;) {
        if (state_includes(ltl->walk.items[start].state, last->state)) {
            ltl->loop_start = start;
            ltl->result = LTL_SATISFIABLE;
            return;
        }
    }
}

static void step_forward(Ltl *ltl, const Step *step) {
    VEC_RESERVE(ltl->arena, ltl->walk, ltl->walk.count + 1);
    Visit *to = &ltl->walk.items[ltl->walk.count++];
    Visit *from = to - 1;
    copy_indices(ltl->arena, &from->inputs, &step->inputs);
    copy_indices(ltl->arena, &to->members, &step->carried);
    to->state = step->next;
    to->state.members = to->members.items;
    note_waits(ltl, from, to, &step->postponed);
    try_to_close_loop(ltl);
}

static uint32_t target_of(const Visit *visit) {
    return visit->waits.count ? visit->waits.items[0].eventuality : NO_TARGET;
}

static void leave_dead_state(Ltl *ltl, State dead) {
    if (ltl->walk.count > 1) {
        ltl->walk.count--;
        return;
    }
    ltl->blamed = dead;
    ltl->result = LTL_UNSATISFIABLE;
}

static void move(Ltl *ltl) {
    const Visit *last = &ltl->walk.items[ltl->walk.count - 1];
    const State *dead = distances_dead_part(ltl->distances, last->state);
    if (dead) {
        leave_dead_state(ltl, *dead);
        return;
    }
    uint32_t target = target_of(last);
    uint32_t distance = distances_estimate(ltl->distances, target, last->state);
    if (distance <= distances_horizon(ltl->distances, target)) {
        /* What is blamed of the first state becomes the text of lemmas. */
        bool is_first = ltl->walk.count == 1;
        const Step *step =
            distances_approach(ltl->distances, target, last->state, distance, is_first);
        if (step)
            step_forward(ltl, step);
    } else if (target == target_of(last - 1)) {
        ltl->walk.count--;
    } else {
        distances_widen(ltl->distances, target);
    }
}

LtlResult ltl_work(Ltl *ltl) {
    if (ltl->result == LTL_WORKING)
        move(ltl);
    return ltl->result;
}

InputLasso ltl_lasso(Ltl *ltl) {
    uint32_t length = (uint32_t)ltl->walk.count - 1;
    Lits *steps = NEW_ARRAY(ltl->arena, Lits, length);
    for (uint32_t i = 0; i < length; i++)
        steps[i] = ltl->walk.items[i].inputs;
    return (InputLasso){steps, length, ltl->loop_start};
}

bool ltl_blames(const Ltl *ltl, Lit formula) {
    return state_has(ltl->blamed, tableau_find(ltl->tableau, formula));
}

static LtlRef export_obligation(LtlExport *export, uint32_t obligation) {
    return ltl_export(export, export->tableau->obligations.items[obligation].due);
}

static LtlTrap export_trap(LtlExport *export, Trap trap) {
    Arena *arena = export->formulas->arena;
    LtlTrap exported = {.eventuality = trap.target == NO_TARGET
                                           ? LTL_FALSE
                                           : export_obligation(export, trap.target)};
    for (size_t i = 0; i < trap.count; i++) {
        LtlState state = {0};
        for (uint32_t j = 0; j < trap.states[i].count; j++)
            VEC_PUSH(arena, state, export_obligation(export, trap.states[i].members[j]));
        VEC_PUSH(arena, exported.states, state);
    }
    return exported;
}

LtlArgument ltl_argument(const Ltl *ltl, LtlExport *export) {
    LtlArgument argument = {.formulas = export->formulas};
    for (size_t i = 0; i < distances_trap_count(ltl->distances); i++)
        VEC_PUSH(export->formulas->arena, argument.traps,
                 export_trap(export, distances_trap(ltl->distances, i)));
    return argument;
}
