/* What the prover adds to an abstraction to rule out models that are not real. */
#ifndef QLTL_PROVER_LEMMA_H
#define QLTL_PROVER_LEMMA_H

#include "encodings/abstraction/abstraction.h"

/* Where the roots are present, the claims never hold together. */
typedef struct {
    Claims claims;
    Indices roots;  /* all that the claims' objects are built from, and perhaps more */
    ProofItem step; /* that states it */
    Lit clause;
    Lit name;   /* an input that stands for the clause under `always` */
    Lit demand; /* the clause, always */
} Lemma;

typedef VEC(Lemma) Lemmas;

#endif
