/* A table of the reports in a JSON Lines file, a row for each. */
#ifndef QLTL_REPORT_TEXT_BATCH_SUMMARY_H
#define QLTL_REPORT_TEXT_BATCH_SUMMARY_H

#include "support/text.h"

typedef enum { SUMMARY_TABLE, SUMMARY_CSV, SUMMARY_LATEX } SummaryFormat;

/* `path` is NULL or "-" for standard input. */
Text batch_summary_text(Arena *arena, const char *path, SummaryFormat format);

#endif
