/* Whether a strongly connected component of the product has a cycle that keeps every promise.
 *
 * A *promise* is an eventuality in a state's debt, or a match that waits there. Each edge either
 * keeps it or hands it on to one promise of its target. Whether an eventuality is handed on is read
 * from the edge's choice, before the step: afterwards a met one could look like another.
 *
 * The component has a cycle that keeps them all exactly if each promise of one of its states, any
 * one, can be kept without leaving it. If so, a cycle from that state can keep them one after the
 * other; what it promises on the way is kept, or handed to that state and kept in the next lap. If
 * one cannot be kept, then it can be handed on to every state of the component, so each has such a
 * promise, and a run that stays there never keeps it. So the states need no breakpoint set and no
 * counter, and folding does no harm, as promises follow the counterparts. */
#ifndef QLTL_VERIFY_CYCLES_H
#define QLTL_VERIFY_CYCLES_H

#include "verify/product/product.h"

/* For the component of `state`, which has an edge within it. */
bool component_accepts(Product *product, uint32_t state);

/* For an accepting one: adds such a cycle from `state` to `edges`, of `arena`. Each is its place
 * among those of the state that it leaves. */
void component_cycle(Product *product, uint32_t state, Arena *arena, Indices *edges);

#endif
