/* A copy of what some literals of a tableau rest on, as a tableau of its own. Work on it costs in
 * proportion to its size, however large the whole is. */
#ifndef QLTL_PROVER_LTL_PART_H
#define QLTL_PROVER_LTL_PART_H

#include "encodings/abstraction/tableau.h"

typedef struct {
    Tableau *tableau; /* with no invariant yet */
    Interner gates;   /* those of the whole that were copied */
    Lits copies;      /* parallel to the gates */
    Indices origins;  /* by obligation: its number in the whole */
} Part;

/* The obligations of the roots come along, where they have any. */
Part part_new(Arena *arena, const Tableau *whole, const Lits *roots);

/* The copy of a root. */
Lit part_copy(const Part *part, Lit lit);

#endif
