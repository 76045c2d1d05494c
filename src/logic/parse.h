/* Text to formula. */
#ifndef QLTL_LOGIC_PARSE_H
#define QLTL_LOGIC_PARSE_H

#include "logic/formula.h"
#include "logic/lexemes.h"

/* The whole span must be one formula. It may run over lines; `#` starts a comment. */
Formula *parse_formula(Arena *arena, Span span, Syntax syntax);

/* One or more formulas with commas between. */
Formulas parse_formula_list(Arena *arena, Span span, Syntax syntax);

/* Where the text can also be read in other tools' notation: what is foreign in it, and the formula
 * as we would write it. Otherwise NULL. */
const char *parse_advice(Arena *arena, Span span, Syntax syntax);

#endif
