/* The fates that follow from the strongly connected components of a part of the product. */
#ifndef QLTL_VERIFY_COMPONENTS_H
#define QLTL_VERIFY_COMPONENTS_H

#include "verify/product/product.h"

/* A state becomes live if it leads to a live one or to an accepting component, and dead if nothing
 * that it leads to is live or open. States outside the part keep their fates. */
void components_judge(Product *product, const Indices *part);

#endif
