/* An order in which to look for the values of a block of `exists`.
 *
 * In `exists p, f. holds(p, f) & Busy(f) & g` only the facts of `holds` can give values that make
 * the body true, so a join goes through those rather than through all pairs, and tests each other
 * conjunct as soon as its variables have values. That is exact, as every assignment that it skips
 * makes a conjunct false. A body that is a disjunction has a join for each side. */
#ifndef QLTL_VERIFY_JOIN_H
#define QLTL_VERIFY_JOIN_H

#include "logic/pnf.h"

typedef enum {
    STAGE_TEST,     /* `formula` must hold */
    STAGE_ASSIGN,   /* `variable` gets the value of `term` */
    STAGE_FACTS,    /* each fact of the atom `formula` that fits the known arguments */
    STAGE_ELEMENTS, /* `variable` gets each element of its sort */
    STAGE_END,
} StageKind;

typedef struct {
    StageKind kind;
    PnfRef formula;
    uint32_t variable;
    TermRef term;
    uint64_t binding; /* STAGE_FACTS: the places of the arguments that get their value here */
} Stage;

typedef struct {
    VariableSet variables; /* those of the block */
    PnfRef body;
    VEC(const Stage *) joins; /* each up to STAGE_END */
} JoinPlan;

/* For `variables` and those of the `exists` that `formula` starts with. The conjuncts that speak
 * of time are left out. */
JoinPlan *join_plan(Arena *arena, const Pnf *pnf, VariableSet variables, PnfRef formula);

#endif
