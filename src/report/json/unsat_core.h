#ifndef QLTL_REPORT_JSON_UNSAT_CORE_H
#define QLTL_REPORT_JSON_UNSAT_CORE_H

#include "support/json.h"

/* The JSON of a ReportSection whose data is an UnsatCore: the key `core`. */
void unsat_core_fill_json(Arena *arena, json_t *report, const void *data);

#endif
