/* The rule and the match of each step. */
#ifndef QLTL_ENCODINGS_BOUNDED_MATCHING_H
#define QLTL_ENCODINGS_BOUNDED_MATCHING_H

#include "encodings/bounded/frame.h"
#include "encodings/bounded/patterns.h"

typedef struct {
    Lit *selected;  /* [rule]; at most one is */
    Lit ***matched; /* [rule][matched name][element]: one for each name of the selected rule */
    Lit is_halted;  /* an open run has ended here or before, so no rule is selected */
    Lit renames;    /* the step closes the loop, and moves some element to another place */
} RuleChoice;

/* Any rule or none, and any present elements for its names. */
RuleChoice choose_rule(Frame *frame, const RewriteRules *rules, uint32_t position, Lit is_halted);

/* Once all worlds are built: each choice is an applicable match. A step that is not halted may
 * select no rule only if it `may_stutter` and no rule applies. */
void require_applicable(Frame *frame, const Patterns *patterns, const RuleChoice *choices,
                        bool may_stutter);

double estimate_matching(const Patterns *patterns, Shape shape, bool may_stutter);

#endif
