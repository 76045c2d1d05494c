/* The invariants of a query about rules, and a counterexample to induction. */
#ifndef QLTL_REPORT_TEXT_INDUCTION_H
#define QLTL_REPORT_TEXT_INDUCTION_H

#include "model/rule.h"
#include "support/text.h"

/* A .qltl file with the signature and the rules alone, and no named formula. */
const char *rules_as_file(Arena *arena, const Signature *signature, const RewriteRules *rules);

/* `data` is an InductionFindings. */
void induction_write_text(Text *out, const void *data);

#endif
