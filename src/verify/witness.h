/* From a route to a witness in the user's terms, which the evaluator confirms. */
#ifndef QLTL_VERIFY_WITNESS_H
#define QLTL_VERIFY_WITNESS_H

#include "verify/findings.h"
#include "verify/inquiry.h"

/* What a witness must show: that `shown`, and with that the claim, has `value`. */
typedef struct {
    const Formula *shown;
    bool value;
} Showing;

/* Makes it the findings' one witness. For a counterexample the verdict becomes `fails`. */
void witness_keep(const Pursuit *pursuit, Route route, Showing showing, Findings *findings);

/* A short lasso that shows it, for a pursuit that has a product and no fairness. */
bool witness_guess(const Pursuit *pursuit, Showing showing, Route *route);

#endif
