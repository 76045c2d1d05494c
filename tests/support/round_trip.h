/* Writing a model and reading it back. */
#ifndef QLTL_TESTS_ROUND_TRIP_H
#define QLTL_TESTS_ROUND_TRIP_H

#include "document/document.h"

const char *model_as_json(Arena *arena, const Model *model);
const char *model_as_qltl(Arena *arena, const Model *model);

/* Reads text as the bytes of a file, so that it is decoded too. */
Document *document_from_text(Arena *arena, const char *text, unsigned morphisms);

/* The same names in the same order, and the same tables. It goes through neither writer. */
bool models_are_equal(const Model *first, const Model *second);

/* Whether the model comes back the same from both formats; with rules, from .qltl alone. */
bool model_survives_both_formats(Arena *arena, const Model *model);

#endif
