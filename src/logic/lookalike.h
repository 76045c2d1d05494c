/* Names that differ but look the same, by Unicode's compatibility forms and its confusables. */
#ifndef QLTL_LOGIC_LOOKALIKE_H
#define QLTL_LOGIC_LOOKALIKE_H

#include "logic/resolver.h"

/* About the variables and the inferred predicates. `arena` is for scratch. */
void warn_of_lookalikes(const Resolver *resolver, Arena *arena);

#endif
