/* sat, valid and equiv: the smallest witness within the bounds, or a proof that none exists. */
#ifndef QLTL_SEARCH_SEARCH_H
#define QLTL_SEARCH_SEARCH_H

#include "search/outcome.h"
#include "support/text.h"

typedef struct {
    Goal goal;
    Bounds bounds;
    bool minimize, prove;
    bool plain;     /* the reference encoding */
    uint32_t count; /* witnesses wanted, at least 1 */
} SearchOptions;

/* A time-out, lack of memory or a cancellation ends up in the outcome, and stays pending on the
 * task until task_limit. Bad input and internal errors stop the task. */
Outcome search_run(Arena *arena, Engine *engine, const Problem *problem,
                   const SearchOptions *options);

/* An SMT-LIB script that is satisfiable exactly when a witness exists within the bounds. */
void search_write_smt2(Text *out, const Problem *problem, const SearchOptions *options);

#endif
