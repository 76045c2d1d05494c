/* The shortest lassos, one at a time. On one trace a formula is cheap to evaluate however it is
 * nested, so this finds most counterexamples that a crowded product would take long to. */
#ifndef QLTL_VERIFY_SHORT_LASSOS_H
#define QLTL_VERIFY_SHORT_LASSOS_H

#include "verify/product/route.h"

typedef bool LassoTest(void *tester, const Route *lasso);

/* Tries up to `most` lassos from the world, by length, until one passes. That one is the result,
 * in `arena`. Fairness plays no part. */
bool short_lassos_find(Arena *arena, Space *space, uint32_t world, uint32_t most, LassoTest *test,
                       void *tester, Route *lasso);

#endif
