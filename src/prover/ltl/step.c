#include "prover/ltl/step.h"

enum { CARRY_PRICE = 1, POSTPONEMENT_PRICE = 4, HIGHEST_PRICE = 1 << 24 };

typedef struct GateValue {
    uint32_t price; /* of the obligations behind the gate's value */
    bool is_true, is_used;
} GateValue;

static uint32_t input_price(const Tableau *tableau, uint32_t gate) {
    uint32_t owner = tableau_owner(tableau, gate);
    if (owner == NOT_FOUND)
        return 0;
    return tableau->obligations.items[owner].carry == 2 * gate ? CARRY_PRICE : POSTPONEMENT_PRICE;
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

static void record_input(Step *step, const Tableau *tableau, Lit lit) {
    uint32_t owner = tableau_owner(tableau, lit_gate(lit));
    if (lit == tableau->unmarked)
        return;
    if (owner == NOT_FOUND)
        VEC_PUSH(tableau->arena, step->inputs, lit);
    else if (tableau->obligations.items[owner].carry == lit)
        VEC_PUSH(tableau->arena, step->carried, owner);
    else
        VEC_PUSH(tableau->arena, step->postponed, owner);
}

static bool use_requirements(GateValue *values, const Tableau *tableau, State state) {
    const Lits *invariants = &tableau->invariants;
    for (size_t i = 0; i < state.count + invariants->count; i++) {
        Lit required = i < state.count ? tableau->obligations.items[state.members[i]].due
                                       : invariants->items[i - state.count];
        if (!is_true(values, required))
            return false;
        values[lit_gate(required)].is_used = true;
    }
    return true;
}

bool step_read(Step *step, const Tableau *tableau, State state, const bool *inputs) {
    uint32_t size = circuit_size(tableau->circuit);
    VEC_RESERVE(tableau->arena, step->gates, size);
    GateValue *values = step->gates.items;
    for (uint32_t number = 0; number < size; number++) {
        Gate gate = circuit_gate(tableau->circuit, number);
        values[number] =
            gate.kind == GATE_INPUT
                ? (GateValue){.price = input_price(tableau, number), .is_true = inputs[number]}
                : conjunction_value(values, gate);
    }
    if (!use_requirements(values, tableau, state))
        return false;
    step->carried.count = step->postponed.count = step->inputs.count = 0;
    for (uint32_t number = size; number-- > 0;) {
        if (!values[number].is_used)
            continue;
        Gate gate = circuit_gate(tableau->circuit, number);
        if (gate.kind == GATE_INPUT)
            record_input(step, tableau, 2 * number + !values[number].is_true);
        else
            use_operands(values, gate, values[number].is_true);
    }
    step->next = state_of(&step->carried);
    return true;
}
