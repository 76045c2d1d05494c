/* Named formulas and claims. */
#ifndef QLTL_DOCUMENT_PARSE_CLAIMS_H
#define QLTL_DOCUMENT_PARSE_CLAIMS_H

#include "document/parser.h"

/* Each reads what follows its keyword. */
void parse_definition(Parser *parser);
void parse_claim(Parser *parser);

#endif
