/* A set quantifier without time. The evaluator decides those without listing the subsets, so the
 * node is written back as a formula and handed to it. */
#ifndef QLTL_VERIFY_SET_CONDITION_H
#define QLTL_VERIFY_SET_CONDITION_H

#include "logic/pnf.h"
#include "verify/system/element_sets.h"

typedef struct SetCondition SetCondition;

SetCondition *set_condition_new(Arena *arena, const Pnf *pnf, PnfRef quantifier);

/* `values` is by variable of the graph, and `sets` has those of the set variables. */
bool set_condition_holds(const SetCondition *condition, const World *world, const ElementSets *sets,
                         const Element *values);

#endif
