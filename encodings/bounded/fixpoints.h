/* Temporal operators as fixpoints, where their expansion law holds on elements. */
#ifndef QLTL_ENCODINGS_BOUNDED_FIXPOINTS_H
#define QLTL_ENCODINGS_BOUNDED_FIXPOINTS_H

#include "encodings/bounded/encoder.h"

bool expands_on_elements(const Pnf *pnf, Shape shape, PnfNode node);
bool is_best_as_fixpoint(const Pnf *pnf, Shape shape, PnfNode node);
double laps_to_converge(const Pnf *pnf, Shape shape, PnfNode node);
Table encode_as_fixpoint(Encoder *encoder, PnfRef ref);

#endif
