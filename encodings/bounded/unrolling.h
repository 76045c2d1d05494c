/* Any temporal operator, by unrolling its sets of counterparts. */
#ifndef QLTL_ENCODINGS_BOUNDED_UNROLLING_H
#define QLTL_ENCODINGS_BOUNDED_UNROLLING_H

#include "encodings/bounded/encoder.h"

bool shifts_in_parts(const Pnf *pnf, PnfRef operand);
Table some_after(Encoder *encoder, PnfRef operand, VariableSet carried, size_t steps);
Table encode_by_unrolling(Encoder *encoder, PnfRef ref);

#endif
