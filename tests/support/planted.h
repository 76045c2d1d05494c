/* Queries that tempt the prover: they would be contradictory in LTL, where nothing dies, merges or
 * is cloned, and no world is empty. */
#ifndef QLTL_TESTS_PLANTED_H
#define QLTL_TESTS_PLANTED_H

#include "support/random.h"

/* A `sat` query with random options. If it `has_witness`, a model was drawn first, and the
 * evaluator finds the query true on it. */
RandomQuery clashing_query(Arena *arena, Random *random, bool has_witness);

#endif
