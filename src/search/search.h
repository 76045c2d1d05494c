/* sat, valid and equiv: the smallest witness within the bounds, or a proof that none exists. */
#ifndef QLTL_SEARCH_SEARCH_H
#define QLTL_SEARCH_SEARCH_H

#include "search/options.h"
#include "search/smt2.h"

/* A time-out, lack of memory or a cancellation ends up in the outcome, and stays pending on the
 * task until task_limit. Bad input and internal errors stop the task. */
Outcome search_run(Arena *arena, Engine *engine, const Problem *problem,
                   const SearchOptions *options);

#endif
