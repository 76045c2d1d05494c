/* Seeded random rewrite rules over any signature whose functions have one argument. */
#ifndef QLTL_TESTS_RULE_SYSTEMS_H
#define QLTL_TESTS_RULE_SYSTEMS_H

#include "support/random.h"

/* Up to three rules, with every kind of line. Their guards speak of a predicate B on sort 0. */
const RewriteRules *random_rule_system(Arena *arena, Random *random, const Signature *signature);

#endif
