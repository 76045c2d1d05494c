/* Text to formula. */
#ifndef QLTL_LOGIC_PARSE_H
#define QLTL_LOGIC_PARSE_H

#include "logic/formula.h"

typedef enum { SYNTAX_QLTL, SYNTAX_LTL } Syntax;

/* The whole span must be one formula. It may run over lines; `#` starts a comment. */
Formula *parse_formula(Arena *arena, Span span, Syntax syntax);

typedef VEC(Formula *) Formulas;

/* One or more formulas with commas between. */
Formulas parse_formula_list(Arena *arena, Span span, Syntax syntax);

/* The bytes of the name, or of the white space, that starts here; 0 if there is none. */
size_t name_length(const char *text, const char *end);
size_t space_length(const char *text, const char *end);

/* Whether QLTL syntax keeps this word for itself. */
bool word_is_reserved(const char *word);

#endif
