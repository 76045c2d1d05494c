/* The JSON report. docs/reports.md describes its keys. The arena owns the results. */
#ifndef QLTL_QUERY_REPORT_JSON_H
#define QLTL_QUERY_REPORT_JSON_H

#include "query/answer.h"
#include "report/json/parts.h"

json_t *report_to_json(Arena *arena, const Answer *answer);

/* The query with every default and inferred part filled in, so that it can be run again. */
json_t *query_to_json(Arena *arena, const Answer *answer);

/* New values, for jsonbuild_set. The first takes text that may hold a path, which is any bytes. */
json_t *json_from_bytes(Arena *arena, const char *bytes);
json_t *json_from_length(uint32_t length);
json_t *json_from_sizes(Arena *arena, const Signature *signature, const uint32_t *sizes);

#endif
