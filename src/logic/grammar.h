/* The grammar of formulas, for parse.c. */
#ifndef QLTL_LOGIC_GRAMMAR_H
#define QLTL_LOGIC_GRAMMAR_H

#include "logic/parser.h"

/* All that the parser's lexer holds: one formula, or a list with commas between. */
Formulas grammar_read(Parser *parser, bool is_list);

#endif
