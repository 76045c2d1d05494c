/* A file that users bring, in either format: a JSON model, or a .qltl file with its includes. */
#ifndef QLTL_DOCUMENT_DOCUMENT_H
#define QLTL_DOCUMENT_DOCUMENT_H

#include "logic/problem.h"
#include "model/model.h"
#include "support/text.h"

#define DOCUMENT_VERSION "1"

/* An option of a claim, named as on the command line without the dashes. */
typedef struct {
    const char *name;
    Span value; /* no source for a switch */
    Place place;
} ClaimOption;

typedef struct {
    const char *name;
    Place place;
    const char *command;
    VEC(Span) formulas;
    VEC(ClaimOption) options;
    const char *expected; /* a verdict, "yes" or "no"; or NULL */
} Claim;

typedef struct {
    const Signature *signature;     /* NULL when the file declares none and has no world or rule */
    const Model *model;             /* NULL when it has no world */
    const RewriteRules *rules;      /* NULL when it has none; those of the model, if there is one */
    const Definitions *definitions; /* the names of the rules are among them */
    VEC(Claim) claims;
} Document;

/* Whether the text is meant as JSON rather than in .qltl syntax. */
bool source_is_json(const Source *source);

/* Tells the format by the content. Reports every fault and then stops the task. Includes are
 * looked up beside the source's name. Every transition must have the `morphisms`, to which
 * READ_* flags can be added. */
Document *document_read(Arena *arena, const Source *source, unsigned morphisms);

/* A signature on its own in JSON, or that of a model or a .qltl file. */
const Signature *document_read_signature(Arena *arena, const Source *source);

/* The text that `include prelude` reads, and its named formulas. */
const Source *prelude_source(Arena *arena);
const Definitions *document_prelude(Arena *arena);

/* The model in .qltl syntax; reading it back gives the same model. */
void document_write_model(Text *out, const Model *model);

#endif
