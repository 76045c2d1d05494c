/* What the statements of a .qltl file and of its includes are read into. */
#ifndef QLTL_DOCUMENT_PARSER_H
#define QLTL_DOCUMENT_PARSER_H

#include "document/document.h"
#include "document/scanner.h"
#include "support/task.h"

typedef struct {
    Interner files;    /* every file met so far, by its identity on disk */
    VEC(bool) is_open; /* parallel to the files */
    size_t depth, count, bytes;
    bool has_prelude;
} Includes;

typedef struct {
    Arena *arena; /* for the document; the draft lives in the scanner's arena */
    Task *task;
    Scanner scanner;
    unsigned morphisms;
    size_t fault_count;
    Includes includes;

    Draft draft;
    DraftWorld *world; /* these two: whose body is being read */
    DraftTransition *transition;
    Document *document;
    Names claim_names;
} Parser;

void parse_statements(Parser *parser, const Source *source);

/* The same for a source that may be a file, so that including it again is seen as a cycle. */
void parse_outermost(Parser *parser, const Source *source);

/* Runs `parse` on the parser, and returns false if it stopped on a fault, which stays recorded. */
bool parser_attempt(Parser *parser, void (*parse)(void *parser));

/* For the draft: these read a body that was passed over. */
void parse_world_later(void *parser, Arena *arena, DraftWorld *world);
void parse_transition_later(void *parser, Arena *arena, DraftTransition *transition);

/* Each reads what follows its keyword. */
void parse_include(Parser *parser);
void parse_sorts(Parser *parser);
void parse_functions(Parser *parser);
void parse_predicates(Parser *parser);
void parse_world(Parser *parser);
void parse_transition(Parser *parser);
void parse_trace(Parser *parser);
void parse_starts(Parser *parser);
void parse_ends(Parser *parser);
void parse_rule(Parser *parser);
void parse_definition(Parser *parser);
void parse_claim(Parser *parser);

#endif
