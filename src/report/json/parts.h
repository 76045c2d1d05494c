/* The parts that the JSON reports of several commands share. */
#ifndef QLTL_REPORT_JSON_PARTS_H
#define QLTL_REPORT_JSON_PARTS_H

#include "report/report.h"
#include "support/json.h"

void assignment_fill_json(Arena *arena, json_t *object, const Problem *problem, const World *world,
                          const Element *values);

/* Sets `model`, `assignment`, `values` and `minimal`. `earlier` is NULL, or the `model` of a
 * witness with the same worlds and transitions, which the two then share. */
void witness_fill_json(Arena *arena, json_t *object, const Problem *problem, const Witness *witness,
                       const json_t *earlier);

/* The report's `reason`, for a stop that ends in `unknown`. */
const char *stop_reason(Stop stop);

/* The witness's model with one trace, which starts where the witness does. */
const Model *witness_own_model(Arena *arena, const Witness *witness);

/* New values, for jsonbuild_set. */
json_t *json_from_properties(Arena *arena, unsigned properties);
json_t *json_from_context(Arena *arena, const Problem *problem);
json_t *json_from_bytes(Arena *arena, const char *bytes); /* such as a path, which is any bytes */
json_t *json_from_length(uint32_t length);
json_t *json_from_sizes(Arena *arena, const Signature *signature, const uint32_t *sizes);

#endif
