/* The ways to meet a residue: the minimal sets of obligations that make it true.
 *
 * A set that includes another is never needed, as a trace that meets the larger meets the smaller,
 * and puts off no more. A set with an obligation and its negation is met by no trace. */
#ifndef QLTL_VERIFY_CHOICES_H
#define QLTL_VERIFY_CHOICES_H

#include "verify/automaton/residue.h"

typedef struct Chooser Chooser;

Chooser *chooser_new(Arena *arena, Obligations *obligations, const Residues *residues);

/* The residue lies above the gate `base`, and is that of the debt `earlier`. */
typedef struct {
    Residue residue;
    size_t base;
    const Residue *known; /* NULL, or by gate from `base` on: RESIDUE_TRUE or RESIDUE_FALSE where
                             its obligation is settled */
    Debt earlier;
    size_t most; /* the ways that an `and` may have, at any point */
} ChoiceRequest;

/* Sets `choices`, which belongs to `arena`, to a Debt for each way. False if there are too many. */
bool chooser_list(Chooser *chooser, ChoiceRequest request, Arena *arena, Indices *choices);

#endif
