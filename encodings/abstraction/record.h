/* What the abstraction writes down for the proof checker: the steps that justify its formulas, and
 * what its literals stand for. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_RECORD_H
#define QLTL_ENCODINGS_ABSTRACTION_RECORD_H

#include "encodings/abstraction/tableau.h"
#include "proof/steps.h"

/* In a proof, `lit` is to be read as `meaning`, which implies it. */
typedef struct {
    Lit lit, meaning;
} Alias;

typedef struct {
    Arena *arena;
    Tableau *tableau;
    Indices words; /* of the item at hand: its kind, and then its arguments */
    ProofItems steps;
    Interner known_steps, atoms;
    Lits inputs; /* parallel to the atoms */
    VEC(Alias) aliases;
} Record;

Record *record_new(Arena *arena, Tableau *tableau);

/* An item is begun, added to, and then ended by one of the four functions after these. */
void record_begin(Record *record, uint32_t kind);
void record_add(Record *record, const uint32_t *words, size_t count);

void record_step(Record *record);
void record_step_once(Record *record); /* for a step that introduces nothing */
ProofItem record_item(Record *record); /* for a step that the proof may not need */
Lit record_input(Record *record);      /* the one that is this atom */

Lit record_atom(Record *record, ProofAtom kind, const uint32_t *arguments, size_t count);

/* A literal that implies the input and its consequence, and stands for the input alone. The checker
 * needs this under temporal operators, where its formulas must be the very same as the prover's. */
Lit record_define(Record *record, Lit input, Lit consequence);

#endif
