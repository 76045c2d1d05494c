#include "prover/stepper.h"

#include <stdlib.h>

enum { CONFLICTS_PER_CHECK = 1000, GATES_PER_EFFORT = 24 };
enum { CARRY_PRICE = 1, POSTPONEMENT_PRICE = 4, HIGHEST_PRICE = 1 << 24 };

typedef struct GateValue {
    uint32_t price; /* of the obligations behind the gate's value */
    bool is_true, is_used;
} GateValue;

static int compare_members(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

State state_of(Indices *members) {
    if (members->count > 1)
        qsort(members->items, members->count, sizeof *members->items, compare_members);
    State state = {members->items, (uint32_t)members->count, 0};
    for (uint32_t i = 0; i < state.count; i++)
        state.digest |= (uint64_t)1 << state.members[i] % 64;
    return state;
}

State state_copy(Arena *arena, State state) {
    state.members = arena_copy(arena, state.members, state.count, sizeof *state.members);
    return state;
}

bool state_includes_members(State whole, State part) {
    uint32_t at = 0;
    for (uint32_t i = 0; i < part.count; i++) {
        while (at < whole.count && whole.members[at] < part.members[i])
            at++;
        if (at == whole.count || whole.members[at] != part.members[i])
            return false;
    }
    return true;
}

Stepper *stepper_new(Arena *arena, Engine *engine, Tableau *tableau) {
    Stepper *stepper = NEW(arena, Stepper);
    stepper->arena = arena;
    stepper->engine = engine;
    stepper->tableau = tableau;
    stepper->solver = solver_new(arena, engine, tableau->circuit);
    return stepper;
}

static Lit due_of(const Stepper *stepper, uint32_t obligation) {
    return stepper->tableau->obligations.items[obligation].due;
}

SolverResult stepper_check(Stepper *stepper, State state, Lit condition) {
    const Lits *invariants = &stepper->tableau->invariants;
    while (stepper->asserted < invariants->count)
        solver_assert(stepper->solver, invariants->items[stepper->asserted++]);
    Lits *assumptions = &stepper->literals;
    assumptions->count = 0;
    for (uint32_t i = 0; i < state.count; i++)
        VEC_PUSH(stepper->arena, *assumptions, due_of(stepper, state.members[i]));
    if (condition != LIT_TRUE)
        VEC_PUSH(stepper->arena, *assumptions, condition);
    return solver_check(stepper->solver, assumptions->items, assumptions->count,
                        CONFLICTS_PER_CHECK);
}

static GateValue input_value(Stepper *stepper, uint32_t gate) {
    GateValue value = {.is_true = solver_value(stepper->solver, 2 * gate)};
    uint32_t owner = tableau_owner(stepper->tableau, gate);
    if (owner != NOT_FOUND)
        value.price = stepper->tableau->obligations.items[owner].carry == 2 * gate
                          ? CARRY_PRICE
                          : POSTPONEMENT_PRICE;
    return value;
}

static bool is_true(const GateValue *values, Lit lit) {
    return values[lit_gate(lit)].is_true != lit_is_negated(lit);
}

/* A true conjunction rests on all its operands, and a false one on its cheapest false operand. */
static GateValue conjunction_value(const GateValue *values, Gate gate) {
    uint64_t sum = 0;
    uint32_t cheapest = UINT32_MAX;
    for (uint32_t i = 0; i < gate.count; i++) {
        uint32_t price = values[lit_gate(gate.operands[i])].price;
        sum += price;
        if (!is_true(values, gate.operands[i]) && price < cheapest)
            cheapest = price;
    }
    if (cheapest != UINT32_MAX)
        return (GateValue){.price = cheapest};
    return (GateValue){.price = sum < HIGHEST_PRICE ? (uint32_t)sum : HIGHEST_PRICE,
                       .is_true = true};
}

static void use_operands(GateValue *values, Gate gate, bool all) {
    GateValue *best = NULL;
    for (uint32_t i = 0; i < gate.count; i++) {
        GateValue *operand = &values[lit_gate(gate.operands[i])];
        if (all)
            operand->is_used = true;
        else if (is_true(values, gate.operands[i]))
            continue;
        else if (operand->is_used)
            return;
        else if (!best || operand->price < best->price)
            best = operand;
    }
    if (best)
        best->is_used = true;
}

static void record_input(Stepper *stepper, Lit lit) {
    Step *step = &stepper->step;
    uint32_t owner = tableau_owner(stepper->tableau, lit_gate(lit));
    if (owner == NOT_FOUND)
        VEC_PUSH(stepper->arena, step->inputs, lit);
    else if (stepper->tableau->obligations.items[owner].carry == lit)
        VEC_PUSH(stepper->arena, step->carried, owner);
    else
        VEC_PUSH(stepper->arena, step->postponed, owner);
}

Step *stepper_step(Stepper *stepper, State state) {
    const Tableau *tableau = stepper->tableau;
    uint32_t size = circuit_size(tableau->circuit);
    VEC_RESERVE(stepper->arena, stepper->gates, size);
    GateValue *values = stepper->gates.items;
    for (uint32_t number = 0; number < size; number++) {
        Gate gate = circuit_gate(tableau->circuit, number);
        values[number] = gate.kind == GATE_INPUT ? input_value(stepper, number)
                                                 : conjunction_value(values, gate);
    }
    for (size_t i = 0; i < tableau->invariants.count; i++)
        values[lit_gate(tableau->invariants.items[i])].is_used = true;
    for (uint32_t i = 0; i < state.count; i++)
        values[lit_gate(due_of(stepper, state.members[i]))].is_used = true;

    Step *step = &stepper->step;
    step->carried.count = step->postponed.count = step->inputs.count = 0;
    for (uint32_t number = size; number-- > 0;) {
        if (!values[number].is_used)
            continue;
        Gate gate = circuit_gate(tableau->circuit, number);
        if (gate.kind == GATE_INPUT)
            record_input(stepper, 2 * number + !values[number].is_true);
        else
            use_operands(values, gate, values[number].is_true);
    }
    engine_charge(stepper->engine, size / GATES_PER_EFFORT);
    return step;
}

/* The solver lists its core in the order of the assumptions. */
static void keep_core(Stepper *stepper, State state, Lit *condition) {
    const Lits *core = solver_core(stepper->solver);
    size_t at = 0;
    stepper->core.count = 0;
    for (uint32_t i = 0; i < state.count && at < core->count; i++) {
        if (core->items[at] == due_of(stepper, state.members[i])) {
            VEC_PUSH(stepper->arena, stepper->core, state.members[i]);
            at++;
        }
    }
    if (at == core->count)
        *condition = LIT_TRUE;
}

State stepper_blame(Stepper *stepper, State state, Lit *condition) {
    keep_core(stepper, state, condition);
    Indices *core = &stepper->core;
    for (size_t kept = 0; kept < core->count && core->count > 1;) {
        stepper->trial.count = 0;
        for (size_t i = 0; i < core->count; i++)
            if (i != kept)
                VEC_PUSH(stepper->arena, stepper->trial, core->items[i]);
        State trial = state_of(&stepper->trial);
        if (stepper_check(stepper, trial, *condition) == SOLVER_UNSAT)
            keep_core(stepper, trial, condition);
        else
            kept++;
    }
    return state_of(core);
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
