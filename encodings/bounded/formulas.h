/* PNF formulas on a frame. The result is the goal's truth at position 0 under the frame's
 * context, to be asserted together with the frame's constraints. */
#ifndef QLTL_ENCODINGS_BOUNDED_FORMULAS_H
#define QLTL_ENCODINGS_BOUNDED_FORMULAS_H

#include "encodings/bounded/encoder.h"

typedef struct {
    Lit goal;
    /* With too few laps, what happens later is left open: no solution still means no witness, but
     * a solution may be spurious. Assuming `settled` fills the gaps with "nothing happens later",
     * which usually gives a real one. It is LIT_TRUE when the laps suffice and all is exact. */
    Lit settled;
    Encoder *encoder; /* NULL unless encode_goal made it */
} EncodedGoal;

/* `laps` may be INFINITY. */
EncodedGoal encode_goal(Frame *frame, PnfRef goal, double laps);

#endif
