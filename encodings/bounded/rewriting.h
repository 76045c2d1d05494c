/* Runs of rewrite rules, from any first world.
 *
 * A run is a *lasso* if its last step leads to a renaming of the world at the loop's start. Going
 * round again and again then spells out an infinite run, each world up to a renaming, which changes
 * no truth. An *open* run just stops. The frame fills it up with identity steps, and its loop is
 * the last of them. */
#ifndef QLTL_ENCODINGS_BOUNDED_REWRITING_H
#define QLTL_ENCODINGS_BOUNDED_REWRITING_H

#include "encodings/bounded/matching.h"

typedef enum {
    RUNS_LASSO,
    RUNS_OPEN, /* of which none stutters */
    RUNS_EITHER,
} Runs;

/* Fills a new frame's loop, worlds and steps. Returns the choice at each position. Every predicate
 * that a formula will read must have been added to the frame. */
const RuleChoice *encode_rewriting(Frame *frame, const Patterns *patterns, Runs runs);

double estimate_rewriting(const Patterns *patterns, Shape shape, Runs runs);

#endif
