/* The loop over the statements of a .qltl file. */
#ifndef QLTL_DOCUMENT_STATEMENTS_H
#define QLTL_DOCUMENT_STATEMENTS_H

#include "document/parser.h"

void parse_statements(Parser *parser, const Source *source);

#endif
