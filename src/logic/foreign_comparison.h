/* Comparisons and structured names, such as `x + 1 < y`, `p.state = busy` and `req(1)`, which we
 * can read only as atoms in quotes. For foreign.c. */
#ifndef QLTL_LOGIC_FOREIGN_COMPARISON_H
#define QLTL_LOGIC_FOREIGN_COMPARISON_H

#include "logic/lex.h"

/* Takes one if it comes next, as a quoted name, and says whether it compares. */
bool take_comparison(Lexer *lexer, Token *token, bool *compares);

#endif
