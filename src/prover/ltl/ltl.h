/* Decides the LTL formulas of a tableau, and gives a model or an argument that there is none. */
#ifndef QLTL_PROVER_LTL_LTL_H
#define QLTL_PROVER_LTL_LTL_H

#include "proof/ltl_check.h"
#include "prover/ltl/export.h"
#include "prover/ltl/walk.h"

typedef struct Ltl Ltl;

Ltl *ltl_new(Arena *arena, Engine *engine, Tableau *tableau);

/* Adds a formula and starts the walk again, keeping what was learned. The tableau may have grown
 * since the last demand, but must then stay as it is until the next. */
void ltl_demand(Ltl *ltl, Lit formula);

/* Does the next small piece of work, and charges the engine for it. */
LtlResult ltl_work(Ltl *ltl);

/* After LTL_SATISFIABLE; valid until the next demand. */
InputLasso ltl_lasso(Ltl *ltl);

/* After LTL_UNSATISFIABLE: whether the contradiction rests on this demand. */
bool ltl_blames(const Ltl *ltl, Lit formula);

/* After LTL_UNSATISFIABLE: why the blamed demands and the invariants have no model. It lives in
 * the arena of the export's formulas. */
LtlArgument ltl_argument(const Ltl *ltl, LtlExport *export);

#endif
