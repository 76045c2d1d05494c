#include "prover/ltl/part.h"

#include "support/task.h"

static void include(Arena *arena, Part *part, Lit lit) {
    intern(arena, &part->gates, &(uint32_t){lit_gate(lit)}, sizeof(uint32_t), NULL);
}

/* The gates, oldest first. */
static Indices gather(Arena *arena, Part *part, const Tableau *whole, const Lits *roots) {
    for (size_t i = 0; i < roots->count; i++) {
        uint32_t obligation = tableau_find(whole, roots->items[i]);
        include(arena, part, roots->items[i]);
        if (obligation != NOT_FOUND)
            include(arena, part, whole->obligations.items[obligation].carry);
    }
    Indices gates = {0};
    while (gates.count < intern_count(&part->gates)) {
        task_poll(arena_task(arena));
        uint32_t number = *(const uint32_t *)part->gates.keys.items[gates.count].bytes;
        VEC_PUSH(arena, gates, number);
        Gate gate = circuit_gate(whole->circuit, number);
        for (uint32_t i = 0; i < gate.count; i++)
            include(arena, part, gate.operands[i]);
        uint32_t owner = tableau_owner(whole, number);
        if (owner != NOT_FOUND) {
            include(arena, part, whole->obligations.items[owner].due);
            include(arena, part, whole->obligations.items[owner].postponed);
        }
    }
    sort_lits(gates.items, gates.count);
    return gates;
}

static Lit *copy_of(const Part *part, uint32_t gate) {
    return &part->copies.items[intern_find(&part->gates, &gate, sizeof gate)];
}

Lit part_copy(const Part *part, Lit lit) {
    return *copy_of(part, lit_gate(lit)) ^ lit_is_negated(lit);
}

Part part_new(Arena *arena, const Tableau *whole, const Lits *roots) {
    Part part = {.tableau = tableau_new(arena)};
    Circuit *circuit = part.tableau->circuit;
    Indices gates = gather(arena, &part, whole, roots);
    VEC_RESERVE(arena, part.copies, gates.count);
    Lits operands = {0};
    for (size_t i = 0; i < gates.count; i++) {
        Gate gate = circuit_gate(whole->circuit, gates.items[i]);
        operands.count = 0;
        for (uint32_t j = 0; j < gate.count; j++)
            VEC_PUSH(arena, operands, part_copy(&part, gate.operands[j]));
        *copy_of(&part, gates.items[i]) =
            2 * gates.items[i] == whole->unmarked ? part.tableau->unmarked
            : gate.kind == GATE_INPUT             ? circuit_input(circuit)
                                      : circuit_all(circuit, operands.items, gate.count);
    }
    for (size_t i = 0; i < gates.count; i++) {
        uint32_t owner = tableau_owner(whole, gates.items[i]);
        if (owner == NOT_FOUND || whole->obligations.items[owner].carry != 2 * gates.items[i])
            continue;
        Obligation original = whole->obligations.items[owner];
        tableau_add_obligation(part.tableau, (Obligation){part_copy(&part, original.carry),
                                                          part_copy(&part, original.due),
                                                          part_copy(&part, original.postponed),
                                                          original.is_lasting});
        VEC_PUSH(arena, part.origins, owner);
    }
    return part;
}
