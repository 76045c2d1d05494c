/* Files within files. */
#ifndef QLTL_DOCUMENT_INCLUDE_H
#define QLTL_DOCUMENT_INCLUDE_H

#include "document/parser.h"

/* Reads a source that may be a file, so that including it again is seen as a cycle. */
void parse_outermost(Parser *parser, const Source *source);

/* Reads what follows its keyword. */
void parse_include(Parser *parser);

#endif
