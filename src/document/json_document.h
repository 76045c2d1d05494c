/* A file in JSON: a model, a saved report with a witness, or a signature. */
#ifndef QLTL_DOCUMENT_JSON_DOCUMENT_H
#define QLTL_DOCUMENT_JSON_DOCUMENT_H

#include "model/model.h"

/* Whether the text is meant as JSON rather than in .qltl syntax. */
bool source_is_json(const Source *source);

/* These report every fault and then stop the task. Of a report they take the witness's model. */
const Model *json_document_model(Arena *arena, const Source *source, unsigned morphisms);
const Signature *json_document_signature(Arena *arena, const Source *source);

#endif
