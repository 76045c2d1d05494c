/* Decides a set quantifier without listing the subsets.
 *
 * It starts with every membership open and evaluates the body. An open answer names a membership
 * that it waits on; the search tries that one out and in, and so on. A true or false answer holds
 * for all the sets that agree with the choices so far (truth.h), so none of them is visited. The
 * choice that comes closest to ruling the set out goes first, so forced members cost two tries
 * each. Neighbouring quantifiers of one kind are searched together. */
#ifndef QLTL_EVAL_SET_SEARCH_H
#define QLTL_EVAL_SET_SEARCH_H

#include "eval/sets.h"

typedef struct {
    Arena *arena; /* for scratch */
    SetTable *table;
    const Formula *quantifier;
    const World *world;
    Element *values; /* with room for all levels; those of the quantifier's sets are written */
    Asker asker;
} SetSearch;

/* Whether some set settles the quantifier: one for `exists`, or against `forall`. If so, `values`
 * holds it, and its open members may be taken either way. The answer is open only while a set that
 * is free in the quantifier waits on a choice. */
Truth set_search_run(const SetSearch *search);

_Noreturn void set_search_refuse(Task *task, const Formula *quantifier); /* at LIMIT_SET_EFFORT */

/* A choice that one of the sets which are free in the formula waits on, or 0. */
uint32_t sets_awaited(const SetTable *table, const Formula *formula, const Element *values);

#endif
