/* One bounded question: is there a witness of this shape?
 *
 * A large encoding is first built with few laps. If even that has no solution, there is no witness.
 * A solution counts only when the evaluator confirms it; otherwise the laps grow, until the
 * encoding is exact. So both answers are exact for the infinite trace. */
#ifndef QLTL_SEARCH_ATTEMPT_H
#define QLTL_SEARCH_ATTEMPT_H

#include "search/solving.h"

typedef struct {
    Search *search;
    Arena *arena;
    Shape shape;
    uint32_t fewest_elements, most_elements, most_facts;
    bool keeps_places; /* with rules, from the start: the loop closes without moving an element */
    VEC(Lits) blocked;

    double laps;
    Solving *solving; /* NULL until it is built for these laps */
} Attempt;

Attempt *attempt_new(Search *search, Shape shape);
void attempt_free(Attempt *attempt);

/* Bounds the elements summed over positions and sorts. Later calls may only narrow the range. */
void attempt_bound_elements(Attempt *attempt, uint32_t fewest, uint32_t most);

/* Likewise for the facts that no rule fixes. */
void attempt_bound_free_facts(Attempt *attempt, uint32_t most);

/* It gives up only at the deadline of the search. The caller owns the arena of what is found. */
SolvingResult attempt_solve(Attempt *attempt, OwnedWitness *found);

/* Rules out the latest solution. */
void attempt_block(Attempt *attempt);

#endif
