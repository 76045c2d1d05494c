/* The JSON report. docs/reports.md describes its keys. */
#ifndef QLTL_REPORT_JSON_REPORT_H
#define QLTL_REPORT_JSON_REPORT_H

#include "report/answer.h"

/* The arena owns the result. */
json_t *report_to_json(Arena *arena, const Answer *answer);

#endif
