/* The report of `explore`. */
#ifndef QLTL_REPORT_JSON_EXPLORE_H
#define QLTL_REPORT_JSON_EXPLORE_H

#include "support/json.h"

/* For a ReportSection whose data is an Exploration. */
void explore_fill_json(Arena *arena, json_t *report, const void *data);

#endif
