/* What the statements of a .qltl file and of its includes are read into. */
#ifndef QLTL_DOCUMENT_PARSER_H
#define QLTL_DOCUMENT_PARSER_H

#include "document/contents.h"
#include "document/scanner.h"
#include "support/task.h"

typedef struct {
    Interner files;    /* every file met so far, by its identity on disk */
    VEC(bool) is_open; /* parallel to the files */
    size_t depth, count, bytes;
    bool has_prelude;
} Includes;

typedef struct Parser {
    Arena *arena; /* for the document; the draft lives in the scanner's arena */
    Task *task;
    Scanner scanner;
    unsigned morphisms;
    size_t fault_count;
    Includes includes;
    void (*parse_source)(struct Parser *parser, const Source *source); /* for an included file */

    Draft draft;
    DraftWorld *world; /* these two: whose body is being read */
    DraftTransition *transition;
    Document *document;
    Names claim_names;
} Parser;

/* Runs `parse` on the parser, and returns false if it stopped on a fault, which stays recorded. */
bool parser_attempt(Parser *parser, void (*parse)(void *parser));

#endif
