/* Formula to text that parses back to the same formula. */
#ifndef QLTL_LOGIC_PRINT_H
#define QLTL_LOGIC_PRINT_H

#include "logic/formula.h"
#include "logic/syntax.h"
#include "support/text.h"

/* With a signature the formula must be resolved, and quantifiers show their sorts. */
void print_formula(Text *out, const Formula *formula, const Signature *signature, Syntax syntax);
const char *formula_string(Arena *arena, const Formula *formula, const Signature *signature,
                           Syntax syntax);

/* For labels: cut with "..." at about `limit` bytes, in time that depends on the limit alone. */
const char *formula_label(Arena *arena, const Formula *formula, const Signature *signature,
                          Syntax syntax, size_t limit);
const char *term_label(Arena *arena, const Term *term, size_t limit);

/* A name as a formula must spell it: in double quotes unless it is a plain word. */
void print_name(Text *out, const char *name, Syntax syntax);

/* The spelling of an operator, a quantifier, a relation or a truth value. */
const char *operator_spelling(FormulaKind kind, Syntax syntax);

#endif
