/* With one variable and no quantifier, a goal speaks of a tree of counterparts. Some false laws of
 * that kind have only counterexamples of five or six elements and many steps, which neither the
 * abstraction nor a bounded search comes near. But such a goal can be tried on a random lasso in
 * about a microsecond, as a set of counterparts fits a word. */
#ifndef QLTL_PROVER_TREES_H
#define QLTL_PROVER_TREES_H

#include "logic/pnf.h"
#include "model/model.h"

typedef struct Trees Trees;

/* NULL unless the goal is of that kind, and any relation or any total one is a step. */
Trees *trees_new(Arena *arena, const Pnf *pnf, PnfRef goal);

/* Tries the next few of a fixed sequence of lassos, and adds what that took to `effort`. Returns
 * one that seems a witness, for the evaluator to judge; or NULL. */
Model *trees_try(Trees *trees, Element *assignment, uint64_t *effort);

#endif
