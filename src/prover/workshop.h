/* What all refinements of one problem share. */
#ifndef QLTL_PROVER_WORKSHOP_H
#define QLTL_PROVER_WORKSHOP_H

#include "proof/certificate.h"
#include "prover/questions.h"

typedef struct {
    Arena *arena;
    Engine *engine;
    Pnf *pnf;
    Certificate certificate; /* the nodes that were added, and every refutation so far */
    Answers answers;
    size_t goal_nodes; /* how many the graph had at first */
    Probes *probes;    /* by node of the goal; NULL until they are needed */
} Workshop;

/* A node over "some" that carries the variables of its operands and of `like`. */
PnfRef workshop_add_node(Workshop *workshop, PnfKind kind, PnfRef left, PnfRef right, PnfRef like);

/* Before an abstraction of the goal or of a case is begun. */
void workshop_prepare(Workshop *workshop, Precision precision);

#endif
