/* LTL formulas as literals of a circuit that speaks of one step.
 *
 * "Next f" is an input, the carry of an obligation: a step that sets it owes f at the step after.
 * The other operators unfold once, and an until also sets a mark on each step that puts it off.
 * A formula has a model exactly when some infinite run meets its obligations and the invariants,
 * and sets no mark for ever. That needs carries and marks to occur positively only, so never
 * negate a literal that this file returned: build the dual formula instead. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_TABLEAU_H
#define QLTL_ENCODINGS_ABSTRACTION_TABLEAU_H

#include "encodings/circuit/circuit.h"

typedef struct {
    Lit carry;
    Lit due;
    Lit postponed;   /* the mark; LIT_FALSE unless `due` is an eventuality */
    bool is_lasting; /* `due` is an until or a release, which can carry itself on */
} Obligation;

/* An until or a release, and the literal that it unfolds to. */
typedef struct {
    Lit hold, goal, due;
    bool is_release, is_strong;
} Unfolding;

typedef struct {
    Arena *arena;
    Circuit *circuit;
    VEC(Obligation) obligations;
    Indices owners;  /* by gate: one more than the obligation whose carry or mark it is, or 0 */
    Lits invariants; /* true at every step */
    /* An input that is always true. It stands in a weak operator where a strong one has its mark,
     * so that no other formula shares the operator's gate, and each gate has one reading. */
    Lit unmarked;
    Interner formulas;
    VEC(Unfolding) unfoldings; /* parallel to the formulas */
    Indices unfolded;          /* by gate: one more than the unfolding that it is, or 0 */
    VEC(bool) is_sealed;       /* by gate */
    Interner dues;             /* parallel to the obligations */
} Tableau;

Tableau *tableau_new(Arena *arena);
uint32_t tableau_obligation(Tableau *tableau, Lit due);

/* The literal that is due must not have an obligation yet. */
uint32_t tableau_add_obligation(Tableau *tableau, Obligation obligation);

void tableau_require(Tableau *tableau, Lit invariant);

/* The conjunction is a unit with a name of its own, which a proof must not take apart. */
void tableau_seal(Tableau *tableau, Lit conjunction);

Lit tableau_next(Tableau *tableau, Lit operand);
Lit tableau_always(Tableau *tableau, Lit operand);

/* `goal | (hold & next itself)`: an until if `is_strong`, and else a weak until. */
Lit tableau_until(Tableau *tableau, Lit hold, Lit goal, bool is_strong);

/* `hold & (goal | next itself)`: a strong release if `is_strong`, and else a release. */
Lit tableau_release(Tableau *tableau, Lit goal, Lit hold, bool is_strong);

/* The obligation that makes the literal due, or NOT_FOUND. */
static inline uint32_t tableau_find(const Tableau *tableau, Lit due) {
    return intern_find(&tableau->dues, &due, sizeof due);
}

/* The obligation whose carry or mark the gate is, or NOT_FOUND. */
static inline uint32_t tableau_owner(const Tableau *tableau, uint32_t gate) {
    return gate < tableau->owners.capacity ? tableau->owners.items[gate] - 1 : NOT_FOUND;
}

/* The unfolding whose `due` is a literal of the gate, or NULL. */
static inline const Unfolding *tableau_unfolding(const Tableau *tableau, uint32_t gate) {
    uint32_t found = gate < tableau->unfolded.capacity ? tableau->unfolded.items[gate] : 0;
    return found ? &tableau->unfoldings.items[found - 1] : NULL;
}

static inline bool tableau_is_sealed(const Tableau *tableau, uint32_t gate) {
    return gate < tableau->is_sealed.capacity && tableau->is_sealed.items[gate];
}

#endif
