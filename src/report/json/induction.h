/* The invariants of a query about rules, and a counterexample to induction. */
#ifndef QLTL_REPORT_JSON_INDUCTION_H
#define QLTL_REPORT_JSON_INDUCTION_H

#include "support/json.h"

/* `data` is an InductionFindings. */
void induction_fill_json(Arena *arena, json_t *report, const void *data);

#endif
