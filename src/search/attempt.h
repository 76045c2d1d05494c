/* One bounded question: is there a witness of this shape?
 *
 * A large encoding is first built with few laps. If even that has no solution, there is no witness.
 * A solution counts only when the evaluator confirms it; otherwise the laps grow, until the
 * encoding is exact. So both answers are exact for the infinite trace. */
#ifndef QLTL_SEARCH_ATTEMPT_H
#define QLTL_SEARCH_ATTEMPT_H

#include "search/decode.h"

typedef enum {
    ATTEMPT_NONE,
    ATTEMPT_FOUND,
    ATTEMPT_OVERTAKEN, /* the prover settled the search meanwhile */
} AttemptResult;

typedef struct {
    Hunt *hunt;
    Arena *arena;
    Shape shape;
    uint32_t fewest_elements, most_elements;
    VEC(Lits) blocked;

    double laps;
    Arena *built; /* holds the rest; NULL when they must be made again */
    Encoding encoding;
    Solver *solver;
} Attempt;

Attempt *attempt_new(Hunt *hunt, Shape shape);
void attempt_free(Attempt *attempt);

/* Bounds the elements summed over positions and sorts. Later calls may only narrow the range. */
void attempt_bound_elements(Attempt *attempt, uint32_t fewest, uint32_t most);

/* The caller owns the arena of what is found. */
AttemptResult attempt_solve(Attempt *attempt, Catch *found);

/* Rules out the latest solution. */
void attempt_block(Attempt *attempt);

#endif
