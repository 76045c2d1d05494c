/* The truth of an atom in one world of a frame. */
#ifndef QLTL_ENCODINGS_BOUNDED_ATOMS_H
#define QLTL_ENCODINGS_BOUNDED_ATOMS_H

#include "encodings/bounded/frame.h"

/* The atom is an even node, and `values` is indexed by variable. */
Lit encode_atom(const Frame *frame, Arena *scratch, PnfRef atom, uint32_t position,
                const Element *values, const Lit *closure);

/* For a closure, the above needs this. `steps` has the truth of its step for each pair of places,
 * row by row, and becomes the closure's. */
void close_steps(const Frame *frame, PnfRef atom, uint32_t position, Lit *steps);

#endif
