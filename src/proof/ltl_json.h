/* The JSON form of an LTL argument:
 *
 *     {"formulas": [["atom", 0], ["until", 1, 2], ["next", 3]],
 *      "traps": [{"eventuality": 3, "states": [[3, -2, 4]]}]}
 *
 * Formula 1 is `true`, those of the list count from 2, and a minus sign negates. A formula may use
 * only earlier ones, so none is circular. The kinds are atom, and, next and until. */
#ifndef QLTL_PROOF_LTL_JSON_H
#define QLTL_PROOF_LTL_JSON_H

#include "proof/ltl_check.h"
#include "support/json.h"

/* Sets the two keys in `object`. Only the formulas that the traps use are written, with those of
 * `extra` (may be NULL), which are then replaced by their numbers, to be read as int32_t. */
void ltl_argument_write(Arena *arena, json_t *object, const LtlArgument *argument, Indices *extra);

/* Fails with the place of whatever is malformed. `listed` (may be NULL) gets formula n at n - 1. */
LtlArgument ltl_argument_read(Arena *arena, JsonFile *file, const json_t *object, Indices *listed);

/* The formula that item `index` of the array names, for the reader of `extra`. */
LtlRef ltl_reference_read(Arena *arena, JsonFile *file, const json_t *array, size_t index,
                          const Indices *listed);

#endif
