/* The invariants of a query about rules, and a counterexample to induction. */
#ifndef QLTL_REPORT_TEXT_INDUCTION_H
#define QLTL_REPORT_TEXT_INDUCTION_H

#include "support/text.h"

/* `data` is an InductionFindings. */
void induction_write_text(Text *out, const void *data);

#endif
