/* Decides whether formulas of a tableau have a common model.
 *
 * It walks from state to state, always heading for the eventuality that has waited longest, and
 * steps back from states that it finds to be dead. States are finitely many, so either the first
 * one dies, or the walk comes round to an earlier state with every eventuality met on the way. */
#ifndef QLTL_PROVER_LTL_WALK_H
#define QLTL_PROVER_LTL_WALK_H

#include "prover/ltl/distances.h"

typedef struct Walk Walk;
typedef enum { LTL_WORKING, LTL_SATISFIABLE, LTL_UNSATISFIABLE } LtlResult;

/* A model. Each step lists true literals of inputs; the inputs left out may have any value. */
typedef struct {
    const Lits *steps;
    uint32_t length, loop_start;
} InputLasso;

/* These do what their namesakes in ltl.h say. */
Walk *walk_new(Arena *arena, Engine *engine, Tableau *tableau);
void walk_demand(Walk *walk, Lit formula);
LtlResult walk_work(Walk *walk);
InputLasso walk_lasso(Walk *walk);
bool walk_blames(const Walk *walk, Lit formula);

/* What it has learned. */
Distances *walk_distances(const Walk *walk);

#endif
