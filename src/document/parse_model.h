/* The statements that make a model. */
#ifndef QLTL_DOCUMENT_PARSE_MODEL_H
#define QLTL_DOCUMENT_PARSE_MODEL_H

#include "document/parser.h"

/* Each reads what follows its keyword. */
void parse_sorts(Parser *parser);
void parse_functions(Parser *parser);
void parse_predicates(Parser *parser);
void parse_world(Parser *parser);
void parse_transition(Parser *parser);
void parse_trace(Parser *parser);
void parse_starts(Parser *parser);
void parse_ends(Parser *parser);

/* For the draft: these read a body that was passed over. */
void parse_world_later(void *parser, Arena *arena, DraftWorld *world);
void parse_transition_later(void *parser, Arena *arena, DraftTransition *transition);

#endif
