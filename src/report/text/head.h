/* The head of a report, as terminal text: the verdict and all that needs no witness. */
#ifndef QLTL_REPORT_TEXT_HEAD_H
#define QLTL_REPORT_TEXT_HEAD_H

#include "report/report.h"

/* What follows the verdict on the first line. */
const char *head_line(Arena *arena, const Report *report);

/* The lines below it: the question, the proof, the traces or the transitions, and notes. */
void head_write(Text *out, const Report *report);

/* "B(N), p" and "e:E, x:N". */
const char *predicates_phrase(Arena *arena, const Signature *signature);
const char *context_phrase(Arena *arena, const Problem *problem);

/* "first", "second" or "formula". */
const char *formula_role(const Problem *problem, size_t index);

#endif
