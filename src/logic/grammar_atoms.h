/* The grammar of terms and of the atoms over them, for grammar.c. */
#ifndef QLTL_LOGIC_GRAMMAR_ATOMS_H
#define QLTL_LOGIC_GRAMMAR_ATOMS_H

#include "logic/parser.h"

Parsed parse_named_atom(Parser *parser);

/* From the =, != or `in` after a term. */
Parsed parse_relation(Parser *parser, const Term *left, uint32_t left_height);

/* From the + or * after a relation, which has a name or else this height. */
Parsed parse_closure(Parser *parser, const char *name, Place place, uint32_t height);

#endif
