/* A walk refutes a wide disjunction one disjunct at a time, and pays for the whole tableau at each.
 * So before it starts, the widest one is cut into cases of a few disjuncts. Each case is walked in
 * a small part of the tableau, with those demands and invariants that are linked to it by atoms.
 *
 * A part has fewer invariants than the whole, so a state that is dead there is dead in the whole.
 * Nothing else is taken over: the main walk still gives the answer. */
#ifndef QLTL_PROVER_LTL_CASES_H
#define QLTL_PROVER_LTL_CASES_H

#include "prover/ltl/distances.h"

typedef struct Cases Cases;

/* NULL if no disjunction is wide. */
Cases *cases_new(Arena *arena, Engine *engine, Tableau *tableau, const Lits *demands);

/* Does a small piece of work, and adds the traps of each finished case to `learned`. False once all
 * cases are refuted, or one has a model, or the parts turn out too large to pay. */
bool cases_work(Cases *cases, Distances *learned);

#endif
