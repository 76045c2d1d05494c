/* Keeps at least one of all traces that are equal up to renaming. */
#ifndef QLTL_ENCODINGS_BOUNDED_SYMMETRY_H
#define QLTL_ENCODINGS_BOUNDED_SYMMETRY_H

#include "encodings/bounded/frame.h"

/* It renames only so many of the first worlds. */
void break_symmetries(Frame *frame, uint32_t worlds);

#endif
