/* How many laps of the loop show everything that the counterparts of some variables ever do.
 *
 * After each lap, a variable's set is its previous one times a Boolean matrix. With n elements the
 * powers of such a matrix repeat from index (n - 1)^2 + 1 at the latest, or n if it or its
 * transpose is a function. Their period is the lcm of numbers that sum to at most n, so at most
 * Landau's g(n). Variables of one sort share the matrix; across sorts the periods combine. A set
 * variable is multiplied by the same matrix. */
#ifndef QLTL_ENCODINGS_BOUNDED_LAPS_H
#define QLTL_ENCODINGS_BOUNDED_LAPS_H

#include "encodings/bounded/frame.h"

/* It is a double because it can be huge. */
double laps_until_sets_repeat(const Pnf *pnf, Shape shape, VariableSet carried);

#endif
