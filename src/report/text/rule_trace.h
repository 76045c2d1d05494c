/* The steps of a witness that rules made. */
#ifndef QLTL_REPORT_TEXT_RULE_TRACE_H
#define QLTL_REPORT_TEXT_RULE_TRACE_H

#include "report/text/grid.h"
#include "search/outcome.h"

/* These need the witness's `rules`. A row for each step: its rule, its match, what changed. */
Grid rule_trace_table(Arena *arena, const Witness *witness);

/* A sentence on how the trace goes on after the last row. */
const char *rule_trace_ending(Arena *arena, const Witness *witness);

void rule_trace_write_text(Text *out, const Witness *witness);

#endif
