#include "prover/moment.h"

bool moment_needs(const Moment *moment, Lit conjunction) {
    Gate gate = circuit_gate(moment->circuit, lit_gate(conjunction));
    if (gate.kind != GATE_INPUT) {
        bool is_needed = conjunction != LIT_FALSE;
        for (uint32_t i = 0; is_needed && i < gate.count; i++)
            is_needed = moment_needs(moment, gate.operands[i]);
        return is_needed;
    }
    size_t low = 0;
    for (size_t high = moment->inputs.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (moment->inputs.items[middle] < conjunction)
            low = middle + 1;
        else
            high = middle;
    }
    return low < moment->inputs.count && moment->inputs.items[low] == conjunction;
}

static bool has_objects(const Moment *moment, const Objects *objects, Claim claim) {
    for (VariableSet rest = pnf_node(objects->pnf, claim.node).support; rest; rest &= rest - 1) {
        ObjectRef object = binding_values(objects, claim.binding)[first_variable(rest)];
        if (!moment_needs(moment, object_at(objects, object).named))
            return false;
    }
    return true;
}

Moment moment_new(Arena *arena, const Abstraction *abstraction, const Lits *inputs) {
    Moment moment = {.circuit = abstraction->circuit, .inputs = *inputs};
    moment.inputs.items = arena_copy(arena, inputs->items, inputs->count, sizeof(Lit));
    sort_lits(moment.inputs.items, inputs->count);
    for (unsigned sign = 0; sign < 2; sign++) {
        for (size_t i = 0; i < inputs->count; i++) {
            Claim claim = abstraction_meaning(abstraction, moment.inputs.items[i]);
            if (claim.node != PNF_REF_TRUE && claim.node % 2 == sign &&
                has_objects(&moment, abstraction->objects, claim))
                VEC_PUSH(arena, moment.claims, claim);
        }
    }
    return moment;
}
