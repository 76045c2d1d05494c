/* Models and signatures in JSON. Readers report every fault and then stop the task. */
#ifndef QLTL_MODEL_MODEL_JSON_H
#define QLTL_MODEL_MODEL_JSON_H

#include "model/model.h"
#include "support/json.h"

#define MODEL_FORMAT "qltl-model/1"

Signature *signature_from_json(Arena *arena, JsonFile *file, const json_t *value);

/* Every transition must have the `morphisms`. */
Model *model_from_json(Arena *arena, JsonFile *file, const json_t *value, unsigned morphisms);

/* The same from a whole file, in far less memory. NULL if the text is not plain (json_node.h), or
 * names another format. */
Model *model_from_plain_json(Arena *arena, const Source *source, unsigned morphisms);

/* The arena owns the results: json_incref them to put them into another value. */
json_t *signature_to_json(Arena *arena, const Signature *signature);
json_t *model_to_json(Arena *arena, const Model *model);

#endif
