/* Why each formula has its value on a witness, in JSON. */
#ifndef QLTL_REPORT_JSON_EXPLANATION_H
#define QLTL_REPORT_JSON_EXPLANATION_H

#include "report/report.h"

/* The arena owns the result. */
json_t *explanation_to_json(Arena *arena, const Problem *problem, const Witness *witness);

/* Adds `sets` to a witness, where sets decide the outermost quantifiers of a formula. */
void witness_sets_fill_json(Arena *arena, json_t *object, const Problem *problem,
                            const Witness *witness);

#endif
