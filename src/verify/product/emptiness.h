/* Whether some trace meets the debt of a state.
 *
 * The product grows breadth first, so that a short counterexample is found even where the worlds
 * have no end. Each time that it has grown by a factor, its strongly connected components are
 * judged. The fates that this finds are kept, so many questions to one product cost about as much
 * as one. */
#ifndef QLTL_VERIFY_EMPTINESS_H
#define QLTL_VERIFY_EMPTINESS_H

#include "verify/product/product.h"

/* FATE_LIVE if one of the states is, and FATE_OPEN if the limit on worlds hides the answer. */
Fate product_decide(Product *product, const uint32_t *roots, size_t count);

/* Stops the task where the limit on worlds hides the answer. */
bool product_is_live(Product *product, uint32_t state);

#endif
