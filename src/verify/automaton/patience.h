/* Eventualities that lose nothing by waiting for each other.
 *
 * Once `[]* f` holds of all counterparts it always will, so `<>* []* f` can be put off for as long
 * as one likes. If no operator around it brings new ones for ever, there comes a step at which all
 * of them can be met at once. So `forall p. <>* []* f`, the negation of "some p does it again and
 * again", leaves two choices in place of one for each set of elements. Nor does waiting delay a
 * finite counterexample: only the end of all counterparts settles such a formula. */
#ifndef QLTL_VERIFY_PATIENCE_H
#define QLTL_VERIFY_PATIENCE_H

#include "logic/pnf.h"

/* By node: the `[]* f` that it waits for if it is patient, or else NOT_FOUND. */
PnfRef *patience_find(Arena *arena, const Pnf *pnf);

#endif
