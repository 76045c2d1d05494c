/* The steps of a witness that rules made. */
#ifndef QLTL_REPORT_JSON_RULE_TRACE_H
#define QLTL_REPORT_JSON_RULE_TRACE_H

#include "search/outcome.h"
#include "support/json.h"

/* Adds `steps`, and `renaming` if the loop needs one, to a witness that has `rules`. */
void rule_trace_fill_json(Arena *arena, json_t *object, const Witness *witness);

#endif
