/* What `verify` adds to a JSON report. */
#ifndef QLTL_REPORT_JSON_VERIFY_H
#define QLTL_REPORT_JSON_VERIFY_H

#include "support/json.h"
#include "verify/findings.h"

/* Sets the report's `space`. */
void space_fill_json(Arena *arena, json_t *report, SpaceSize size);

/* A ReportSection's writer, for Findings. */
void verify_fill_json(Arena *arena, json_t *report, const void *data); /* Findings */

#endif
