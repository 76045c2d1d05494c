#include "prover/ltl/stepper.h"

enum { CONFLICTS_PER_CHECK = 1000, GATES_PER_EFFORT = 48 };

Stepper *stepper_new(Arena *arena, Engine *engine, Tableau *tableau) {
    Stepper *stepper = NEW(arena, Stepper);
    stepper->arena = arena;
    stepper->engine = engine;
    stepper->tableau = tableau;
    stepper->solver = solver_new(arena, engine, tableau->circuit);
    solver_prefer_false(stepper->solver); /* a step that carries less leads to an easier state */
    solver_assert(stepper->solver, tableau->unmarked);
    return stepper;
}

static Lit due_of(const Stepper *stepper, uint32_t obligation) {
    return stepper->tableau->obligations.items[obligation].due;
}

/* Tells the solver what the tableau has gained. No step can owe both a literal and its negation. */
static void catch_up(Stepper *stepper) {
    const Tableau *tableau = stepper->tableau;
    while (stepper->asserted < tableau->invariants.count)
        solver_assert(stepper->solver, tableau->invariants.items[stepper->asserted++]);
    for (; stepper->compared < tableau->obligations.count; stepper->compared++) {
        uint32_t pair[2] = {0, (uint32_t)stepper->compared};
        pair[0] = tableau_find(tableau, lit_not(due_of(stepper, pair[1])));
        if (pair[0] < pair[1])
            stepper_forbid(stepper, (State){.members = pair, .count = 2}, LIT_TRUE, LIT_TRUE);
    }
}

/* The solver tends to blame its first assumptions. An obligation that renews itself is in many
 * states, so a lesson about it goes further than one about an obligation for a single step. */
static void order_members(Stepper *stepper, State state) {
    stepper->asked.count = 0;
    for (unsigned is_passing = 0; is_passing < 2; is_passing++)
        for (uint32_t i = 0; i < state.count; i++)
            if (stepper->tableau->obligations.items[state.members[i]].is_lasting != is_passing)
                VEC_PUSH(stepper->arena, stepper->asked, state.members[i]);
}

SolverResult stepper_check(Stepper *stepper, State state, Lit condition) {
    catch_up(stepper);
    Lits *assumptions = &stepper->literals;
    assumptions->count = 0;
    order_members(stepper, state);
    for (uint32_t i = 0; i < state.count; i++)
        VEC_PUSH(stepper->arena, *assumptions, due_of(stepper, stepper->asked.items[i]));
    if (condition != LIT_TRUE)
        VEC_PUSH(stepper->arena, *assumptions, condition);
    return solver_check(stepper->solver, assumptions->items, assumptions->count,
                        CONFLICTS_PER_CHECK);
}

static bool *remembered_values(Stepper *stepper, size_t age) {
    size_t slot = (stepper->steps_solved - 1 - age) % REMEMBERED_STEPS;
    VEC_RESERVE(stepper->arena, stepper->values[slot], circuit_size(stepper->tableau->circuit));
    return stepper->values[slot].items;
}

static const Step *read_step(Stepper *stepper, State state, const bool *values) {
    engine_charge(stepper->engine, 1 + circuit_size(stepper->tableau->circuit) / GATES_PER_EFFORT);
    return step_read(&stepper->step, stepper->tableau, state, values) ? &stepper->step : NULL;
}

const Step *stepper_step(Stepper *stepper, State state) {
    const Circuit *circuit = stepper->tableau->circuit;
    stepper->steps_solved++;
    bool *values = remembered_values(stepper, 0);
    for (uint32_t gate = 0; gate < circuit_size(circuit); gate++)
        if (circuit_gate(circuit, gate).kind == GATE_INPUT)
            values[gate] = solver_value(stepper->solver, 2 * gate);
    const Step *step = read_step(stepper, state, values);
    if (!step)
        task_bug(arena_task(stepper->arena), "the solver's step breaks an obligation");
    return step;
}

const Step *stepper_replay(Stepper *stepper, State state, size_t age, Lit unmarked) {
    if (age >= stepper->steps_solved)
        return NULL;
    bool *values = remembered_values(stepper, age);
    for (size_t i = 0; i < stepper->tableau->obligations.count; i++) {
        Obligation obligation = stepper->tableau->obligations.items[i];
        values[lit_gate(obligation.carry)] = true;
        values[lit_gate(obligation.postponed)] = obligation.postponed != unmarked;
    }
    return read_step(stepper, state, values);
}

/* The solver lists its core in the order of the assumptions. */
static void keep_core(Stepper *stepper, Lit *condition) {
    const Indices *asked = &stepper->asked;
    const Lits *core = solver_core(stepper->solver);
    size_t at = 0;
    stepper->core.count = 0;
    for (uint32_t i = 0; i < asked->count && at < core->count; i++) {
        if (core->items[at] == due_of(stepper, asked->items[i])) {
            VEC_PUSH(stepper->arena, stepper->core, asked->items[i]);
            at++;
        }
    }
    if (at == core->count)
        *condition = LIT_TRUE;
}

/* Whether the core without the member at this place still has no step; if so, it shrinks. */
static bool try_dropping(Stepper *stepper, size_t place, Lit *condition) {
    stepper->trial.count = 0;
    for (size_t i = 0; i < stepper->core.count; i++)
        if (i != place)
            VEC_PUSH(stepper->arena, stepper->trial, stepper->core.items[i]);
    State trial = state_of(&stepper->trial);
    if (stepper_check(stepper, trial, *condition) != SOLVER_UNSAT)
        return false;
    keep_core(stepper, condition);
    return true;
}

State stepper_blame(Stepper *stepper, Lit *condition, bool is_thorough) {
    keep_core(stepper, condition);
    size_t size = stepper->core.count;
    for (size_t kept = 0; is_thorough && kept < stepper->core.count && stepper->core.count > 1;)
        kept += !try_dropping(stepper, kept, condition);
    if (is_thorough)
        stepper->minimal_cores = stepper->core.count < size ? 0 : stepper->minimal_cores + 1;
    return state_of(&stepper->core);
}

void stepper_forbid(Stepper *stepper, State state, Lit first, Lit second) {
    Lits *clause = &stepper->literals;
    clause->count = 0;
    VEC_PUSH(stepper->arena, *clause, lit_not(first));
    VEC_PUSH(stepper->arena, *clause, lit_not(second));
    for (uint32_t i = 0; i < state.count; i++)
        VEC_PUSH(stepper->arena, *clause,
                 lit_not(stepper->tableau->obligations.items[state.members[i]].carry));
    solver_add_clause(stepper->solver, clause->items, clause->count);
}

void stepper_recall(Stepper *stepper, State state) {
    Lits *clause = &stepper->literals;
    clause->count = 0;
    for (uint32_t i = 0; i < state.count; i++)
        VEC_PUSH(stepper->arena, *clause, lit_not(due_of(stepper, state.members[i])));
    solver_add_clause(stepper->solver, clause->items, clause->count);
}
