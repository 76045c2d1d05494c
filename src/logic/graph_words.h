/* reaches(n, m), connected and acyclic. They take no name away: each stands only where the name
 * would otherwise be unknown, so never where predicates are inferred. */
#ifndef QLTL_LOGIC_GRAPH_WORDS_H
#define QLTL_LOGIC_GRAPH_WORDS_H

#include "logic/formula.h"

/* The named formula that this use could mean, with all its parts at the place of the use; or NULL.
 */
const Definition *graph_word(Arena *arena, const Signature *signature, const Formula *use);

#endif
