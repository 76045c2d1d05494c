/* Warnings about formulas that are well formed, but probably do not say what their author meant.
 * A name in double quotes gets none. */
#ifndef QLTL_LOGIC_MISREADINGS_H
#define QLTL_LOGIC_MISREADINGS_H

#include "logic/resolver.h"

/* Once all formulas are expanded. */
void warn_of_misreadings(const Resolver *resolver);

/* For an error about a parsed atom: advice if its name is other tools' word for an operator. */
const char *advice_on_operator_word(Arena *arena, const Formula *atom, Syntax syntax); /* or NULL */

#endif
