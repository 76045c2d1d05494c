/* A trace says nothing about `E[f]` or `A[f]` unless it is chosen for f. */
#ifndef QLTL_VERIFY_SHOWN_H
#define QLTL_VERIFY_SHOWN_H

#include "logic/formula.h"

/* The formula without the outermost path quantifiers that one trace can show to have their part in
 * `value`; the formula itself if it has none, or has a temporal operator outside them. Some trace
 * from a world gives the result that value exactly if some trace gives it to the formula, and then
 * the same trace does. */
const Formula *formula_to_show(Arena *arena, const Formula *formula, bool value);

#endif
