/* From a route to a witness in the user's terms, which the evaluator confirms. */
#ifndef QLTL_VERIFY_WITNESS_H
#define QLTL_VERIFY_WITNESS_H

#include "verify/findings.h"
#include "verify/inquiry.h"

/* Makes it the findings' one witness. On it `shown`, and with that the claim, must have `value`,
 * unless it leads to a deadlock; if it is a counterexample, the verdict becomes `fails`. */
void witness_keep(const Inquiry *inquiry, const Pursuit *pursuit, Route route, const Formula *shown,
                  bool value, Findings *findings);

#endif
