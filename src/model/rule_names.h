/* The names of one rule under construction. They declare themselves, with the sort of their use. */
#ifndef QLTL_MODEL_RULE_NAMES_H
#define QLTL_MODEL_RULE_NAMES_H

#include "model/builder.h"

typedef struct {
    Builder *builder;
    Arena *scratch;
    const DraftRule *draft;
    RewriteRule *rule;
    Names names; /* parallel to the rule's, whose sort is NOT_FOUND until a use gives it */
} RuleSite;

/* Reports a fault and gives up the rule. */
_Noreturn void rule_fail(const RuleSite *site, Place place, const char *format, ...)
    PRINTF_LIKE(3, 4);
Place rule_place(const RuleSite *site, Word word);
const char *rule_show_name(const RuleSite *site, uint32_t name);

/* Fills in the rule's `names`, `matched_count` and `first_created`. */
void rule_declare_names(RuleSite *site);

/* Gives the name a sort, or checks the one that it has. */
void rule_use_name(const RuleSite *site, uint32_t name, Sort sort, Word use);

#endif
