#include "encodings/abstraction/tableau.h"

Tableau *tableau_new(Arena *arena) {
    Tableau *tableau = NEW(arena, Tableau);
    tableau->arena = arena;
    tableau->circuit = circuit_new(arena);
    tableau->unmarked = circuit_input(tableau->circuit);
    return tableau;
}

static void set_owner(Tableau *tableau, Lit input, uint32_t obligation) {
    VEC_RESERVE(tableau->arena, tableau->owners, (size_t)lit_gate(input) + 1);
    tableau->owners.items[lit_gate(input)] = obligation + 1;
}

uint32_t tableau_add_obligation(Tableau *tableau, Obligation obligation) {
    uint32_t number = intern(tableau->arena, &tableau->dues, &obligation.due, sizeof(Lit), NULL);
    VEC_PUSH(tableau->arena, tableau->obligations, obligation);
    set_owner(tableau, obligation.carry, number);
    if (obligation.postponed != LIT_FALSE)
        set_owner(tableau, obligation.postponed, number);
    return number;
}

uint32_t tableau_obligation(Tableau *tableau, Lit due) {
    uint32_t known = tableau_find(tableau, due);
    if (known != NOT_FOUND)
        return known;
    return tableau_add_obligation(
        tableau, (Obligation){circuit_input(tableau->circuit), due, LIT_FALSE, false});
}

void tableau_require(Tableau *tableau, Lit invariant) {
    if (invariant != LIT_TRUE)
        VEC_PUSH(tableau->arena, tableau->invariants, invariant);
}

void tableau_seal(Tableau *tableau, Lit conjunction) {
    VEC_RESERVE(tableau->arena, tableau->is_sealed, (size_t)lit_gate(conjunction) + 1);
    tableau->is_sealed.items[lit_gate(conjunction)] = true;
}

Lit tableau_next(Tableau *tableau, Lit operand) {
    if (operand == LIT_TRUE || operand == LIT_FALSE)
        return operand;
    uint32_t number = tableau_obligation(tableau, operand);
    return tableau->obligations.items[number].carry;
}

/* `needed & (goal | (hold & next itself))`. The callers rule out the constants that would fold the
 * carry away, so the result is a new gate. */
static Lit unfold(Tableau *tableau, Lit needed, Lit goal, Lit hold, bool is_strong) {
    Circuit *circuit = tableau->circuit;
    const uint32_t key[] = {needed, goal, hold, is_strong};
    bool is_new;
    uint32_t number = intern(tableau->arena, &tableau->formulas, key, sizeof key, &is_new);
    if (is_new) {
        Obligation obligation = {.carry = circuit_input(circuit), .is_lasting = true};
        obligation.postponed = is_strong ? circuit_input(circuit) : LIT_FALSE;
        const Lit later[] = {hold, obligation.carry,
                             is_strong ? obligation.postponed : tableau->unmarked};
        Lit choice = circuit_or(circuit, goal, circuit_all(circuit, later, COUNT_OF(later)));
        obligation.due = circuit_and(circuit, needed, choice);
        tableau_add_obligation(tableau, obligation);
        bool is_release = needed != LIT_TRUE;
        VEC_PUSH(
            tableau->arena, tableau->unfoldings,
            (Unfolding){is_release ? needed : hold, goal, obligation.due, is_release, is_strong});
        VEC_RESERVE(tableau->arena, tableau->unfolded, (size_t)lit_gate(obligation.due) + 1);
        tableau->unfolded.items[lit_gate(obligation.due)] = number + 1;
    }
    return tableau->unfoldings.items[number].due;
}

Lit tableau_until(Tableau *tableau, Lit hold, Lit goal, bool is_strong) {
    if (goal == LIT_TRUE || hold == LIT_FALSE || hold == goal || (is_strong && goal == LIT_FALSE))
        return goal;
    if (hold == LIT_TRUE && !is_strong)
        return LIT_TRUE;
    return unfold(tableau, LIT_TRUE, goal, hold, is_strong);
}

Lit tableau_release(Tableau *tableau, Lit goal, Lit hold, bool is_strong) {
    if (goal == LIT_TRUE || hold == LIT_FALSE || hold == goal)
        return hold;
    if (goal == LIT_FALSE || hold == LIT_TRUE)
        return tableau_until(tableau, hold, goal, is_strong);
    return unfold(tableau, hold, goal, LIT_TRUE, is_strong);
}

Lit tableau_always(Tableau *tableau, Lit operand) {
    return tableau_until(tableau, operand, LIT_FALSE, false);
}
