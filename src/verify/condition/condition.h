/* The truth of a formula without time in one world, fast enough to ask in millions of worlds.
 * Quantifiers follow a join (join.h), and nothing is allocated once a formula has been seen. */
#ifndef QLTL_VERIFY_CONDITION_H
#define QLTL_VERIFY_CONDITION_H

#include "verify/condition/join.h"
#include "verify/system/element_sets.h"

typedef struct Conditions Conditions;

/* The graph may grow afterwards. `sets` has the values of set variables; NULL if none is free. */
Conditions *conditions_new(Arena *arena, const Pnf *pnf, const ElementSets *sets);

/* Sets the world to ask about. Closures are remembered for as long as `number` stays the same;
 * NOT_FOUND is the same as no other. */
void conditions_look_at(Conditions *conditions, const World *world, uint32_t number);

/* `values` has LIMIT_VARIABLES entries, by variable. Those of bound variables are overwritten. */
bool condition_holds(Conditions *conditions, PnfRef formula, Element *values);

/* For an `exists` whose body may speak of time: adds to `rows`, which is of the same arena, the
 * values of the plan's variables, in ascending order, that the conjuncts without time allow. */
const JoinPlan *condition_candidates(Conditions *conditions, PnfRef exists, Element *values,
                                     Indices *rows);

/* The work done since the last call, in facts and elements looked at. */
uint64_t conditions_take_effort(Conditions *conditions);

#endif
