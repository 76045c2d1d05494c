/* One abstraction, its LTL search, and the lemmas that rule out the models it should not have. */
#ifndef QLTL_PROVER_REFINEMENT_H
#define QLTL_PROVER_REFINEMENT_H

#include "prover/certify.h"
#include "prover/workshop.h"

typedef struct {
    Arena *arena;
    Workshop *workshop;
    Abstraction *abstraction;
    Ltl *ltl;
    unsigned depth;    /* how many refinements are waiting for this one */
    uint64_t deadline; /* of a nested one: the effort at which it gives up */
    Lemmas lemmas;
    InputLasso lasso; /* under suspicion, unless its length is 0 */
    size_t cursor;    /* through its steps, once for each source of lemmas */
} Refinement;

/* Its memory is a new arena under `parent`. */
Refinement *refinement_new(Arena *parent, Workshop *workshop, Precision precision, unsigned depth);

/* After the roots and the claims are made: what must hold at the start. */
void refinement_start(Refinement *refinement, const Lit *demands, size_t count);

typedef enum {
    REFINEMENT_WORKING,
    REFINEMENT_REFUTED,   /* the demands have no model */
    REFINEMENT_NEW_LASSO, /* the abstraction has one; the next call looks for a lemma against it */
    REFINEMENT_STUCK,     /* there is no such lemma */
} RefinementState;

/* Does the next small piece of work. */
RefinementState refinement_work(Refinement *refinement);

/* After REFINEMENT_REFUTED: adds the refutation to the workshop's, and returns its number. */
uint32_t refinement_certify(Refinement *refinement, Refuted refuted);

#endif
