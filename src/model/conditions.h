/* Formulas about rules, as the parser would give them. They can share parts. */
#ifndef QLTL_MODEL_CONDITIONS_H
#define QLTL_MODEL_CONDITIONS_H

#include "model/rule.h"

/* `left` and `right` joined by a connective, or the one that is not NULL. */
Formula *condition_join(Arena *arena, FormulaKind kind, Formula *left, Formula *right);

/* That the rule has a match, whatever the priorities. `guard` is as parsed, or NULL. */
Formula *condition_of_match(Arena *arena, const Signature *signature, const RewriteRule *rule,
                            Formula *guard);

#endif
