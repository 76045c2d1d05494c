/* The textbook unrolling, as a reference. It is always exact. */
#ifndef QLTL_ENCODINGS_BOUNDED_PLAIN_H
#define QLTL_ENCODINGS_BOUNDED_PLAIN_H

#include "encodings/bounded/frame.h"

Lit encode_goal_plainly(Frame *frame, PnfRef goal);

#endif
