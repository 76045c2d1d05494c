/* What the chosen rule makes of a world. */
#ifndef QLTL_ENCODINGS_BOUNDED_EFFECTS_H
#define QLTL_ENCODINGS_BOUNDED_EFFECTS_H

#include "encodings/bounded/matching.h"

/* The next world, with the counterparts that lead to it as its `pairs`. It is required to fit the
 * room. With no rule selected it is the same world, by the identity. */
Position encode_effects(Frame *frame, const Patterns *patterns, uint32_t position,
                        const RuleChoice *choice);

double estimate_effects(Arena *scratch, const Patterns *patterns, Shape shape);

#endif
