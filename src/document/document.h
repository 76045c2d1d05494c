/* A file that users bring, in either format: a JSON model, or a .qltl file with its includes. */
#ifndef QLTL_DOCUMENT_DOCUMENT_H
#define QLTL_DOCUMENT_DOCUMENT_H

#include "document/contents.h"
#include "document/json_document.h"
#include "document/prelude.h"
#include "document/write.h"

/* Tells the format by the content. Reports every fault and then stops the task. Includes are
 * looked up beside the source's name. Every transition must have the `morphisms`, to which
 * READ_* flags can be added. */
Document *document_read(Arena *arena, const Source *source, unsigned morphisms);

/* A signature on its own in JSON, or that of a model or a .qltl file. */
const Signature *document_read_signature(Arena *arena, const Source *source);

/* The named formulas of `include prelude`. */
const Definitions *document_prelude(Arena *arena);

#endif
