/* What the checker reads off the form of a formula, for the side conditions of its rules. */
#ifndef QLTL_PROOF_SHAPES_H
#define QLTL_PROOF_SHAPES_H

#include "logic/pnf.h"

typedef struct {
    bool is_propositional; /* it is plain LTL over facts without arguments */
    bool persists;         /* if it holds of an assignment, then of all its counterparts */
    bool goes_back;        /* if it holds of a counterpart of an assignment, then of that too */
    bool has_one_cause;    /* begun from a finite set, it holds only if it does of one member */
} NodeShape;

/* By node. */
const NodeShape *shapes_of(Arena *arena, const Pnf *pnf);

#endif
