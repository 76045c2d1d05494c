/* Temporal operators at the root, by following the counterparts of the context forwards. */
#ifndef QLTL_ENCODINGS_BOUNDED_OUTERMOST_H
#define QLTL_ENCODINGS_BOUNDED_OUTERMOST_H

#include "encodings/bounded/encoder.h"

bool can_follow_context(const Pnf *pnf, PnfNode node);
Lit encode_at_root(Encoder *encoder, PnfRef ref);

#endif
