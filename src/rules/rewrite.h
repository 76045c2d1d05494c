/* Matching and applying rules on a World, straight from their definition in model/rule.h.
 *
 * This is the judge of the compiled engine and of the encodings, so it is plain rather than fast.
 */
#ifndef QLTL_RULES_REWRITE_H
#define QLTL_RULES_REWRITE_H

#include "model/model.h"

typedef struct {
    uint32_t rule;
    const Element *elements; /* by matched name */
} RuleMatch;

typedef VEC(RuleMatch) RuleMatches;

/* The applicable matches, by rule. The signature may have more predicates than the rules know. */
RuleMatches rules_find_matches(Arena *arena, const Signature *signature, const RewriteRules *rules,
                               const World *world);

/* In each sort the result lists what is left of: the old elements, the clones, the other copies
 * by their originals, and the created elements. Merged ones stand where the first of them did. */
typedef struct {
    World world;
    Tuples *pairs;   /* by sort: the counterparts, as in a Transition */
    Element *images; /* by name of the rule: what it became, or NOT_FOUND */
} Rewriting;

/* Elements keep their names, and merged ones that of the first in the `merge`. A new element is
 * called like its name in the rule, and a copy like its original, with a number: m.1, m.2. That
 * name is neither in the world nor in `used_names`, to which it is added; that may be NULL, and
 * otherwise belongs to the same arena. */
Rewriting rule_apply(Arena *arena, const Signature *signature, const RewriteRule *rule,
                     const World *world, const Element *match, Names *used_names);

#endif
