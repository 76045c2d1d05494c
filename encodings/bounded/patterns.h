/* When rewrite rules match, as formulas that the encoder can read. */
#ifndef QLTL_ENCODINGS_BOUNDED_PATTERNS_H
#define QLTL_ENCODINGS_BOUNDED_PATTERNS_H

#include "logic/pnf.h"
#include "model/rule.h"

typedef struct {
    Pnf *pnf;           /* its first variables are the rule's matched names */
    Indices conditions; /* PnfRefs that all hold exactly of the matches */
    PnfRef has_match;
} Pattern;

typedef struct {
    const RewriteRules *rules;
    const Pattern *patterns; /* by rule */
    /* The problem's, without its schemas. These stand for any formula, so no rule binds them. */
    const Signature *signature;
} Patterns;

const Patterns *patterns_new(Arena *arena, const Problem *problem, const RewriteRules *rules);

/* The STEP_* properties that every application has. */
unsigned rules_step_properties(const RewriteRules *rules);

#endif
