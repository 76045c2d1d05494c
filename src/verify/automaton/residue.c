#include "verify/automaton/residue.h"

static Residue add_gate(Residues *residues, ResidueGate gate) {
    VEC_PUSH(residues->arena, residues->gates, gate);
    return (Residue)residues->gates.count - 1;
}

Residues residues_new(Arena *arena) {
    Residues residues = {.arena = arena};
    add_gate(&residues, (ResidueGate){.kind = GATE_AND});
    add_gate(&residues, (ResidueGate){.kind = GATE_OR});
    return residues;
}

Residue residue_owed(Residues *residues, Obligation obligation) {
    return add_gate(residues, (ResidueGate){.kind = GATE_OWED, .first = obligation});
}

static Residue neutral(ResidueKind kind) {
    return kind == GATE_AND ? RESIDUE_TRUE : RESIDUE_FALSE;
}

bool gate_add(GateBuilder *builder, Residue operand) {
    if (operand > RESIDUE_FALSE)
        VEC_PUSH(builder->residues->arena, builder->residues->pending, operand);
    else if (operand != neutral(builder->kind))
        builder->is_settled = true;
    return !builder->is_settled;
}

Residue gate_close(GateBuilder *builder) {
    Residues *residues = builder->residues;
    uint32_t count = (uint32_t)(residues->pending.count - builder->first);
    residues->pending.count = builder->first;
    if (builder->is_settled || !count)
        return neutral(builder->kind) ^ builder->is_settled;
    const Residue *operands = residues->pending.items + builder->first;
    if (count == 1)
        return operands[0];
    ResidueGate gate = {builder->kind, (uint32_t)residues->wires.count, count,
                        builder->kind == GATE_OR, false};
    VEC_RESERVE(residues->arena, residues->wires, residues->wires.count + count);
    for (uint32_t i = 0; i < count; i++) {
        const ResidueGate *operand = &residues->gates.items[operands[i]];
        gate.multiplies |=
            operand->multiplies || (gate.kind == GATE_AND && gate.branches && operand->branches);
        gate.branches |= operand->branches;
        residues->wires.items[residues->wires.count++] = operands[i];
    }
    return add_gate(residues, gate);
}
