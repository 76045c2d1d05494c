/* The statement `rule`. */
#ifndef QLTL_DOCUMENT_PARSE_RULES_H
#define QLTL_DOCUMENT_PARSE_RULES_H

#include "document/parser.h"

/* Reads what follows its keyword. */
void parse_rule(Parser *parser);

#endif
