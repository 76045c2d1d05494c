/* check: a formula on the traces of a given model. Limits and errors act as in search.h. */
#ifndef QLTL_CHECK_CHECK_H
#define QLTL_CHECK_CHECK_H

#include "search/outcome.h"

typedef struct {
    const Model *model;
    const char *const *assigned; /* by level of the context: an element's name, or NULL */
    Place assigned_place;
} CheckSubject;

/* By level: the element that --assign names in this world, or NOT_FOUND for any. */
Element *check_assigned(Arena *arena, const Problem *problem, const CheckSubject *subject,
                        uint32_t world);

/* `trace` is an index, or NOT_FOUND for every named trace; `at` is the first step. */
Outcome check_traces(Arena *arena, const Problem *problem, const CheckSubject *subject,
                     uint32_t trace, uint64_t at);

/* Every trace of up to `length` positions that starts at the world; the shortest that fails.
 * LENGTH_UNLIMITED is for plain LTL, on which the prover is complete. */
Outcome check_paths(Arena *arena, Engine *engine, const Problem *problem,
                    const CheckSubject *subject, uint32_t world, uint32_t length);

#endif
