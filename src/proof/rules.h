/* The rules, each a function that states its facts. It is called with arguments of the form that
 * steps.h gives, and returns NULL, or else the side condition that fails. */
#ifndef QLTL_PROOF_RULES_H
#define QLTL_PROOF_RULES_H

#include "model/model.h"
#include "proof/facts.h"

/* A step with its arguments sorted out. Bindings cover their node, with objects of the right sorts.
 */
typedef struct {
    PnfRef ref;
    PnfNode node;
    const uint32_t *bindings[2];
    uint32_t values[3]; /* the single numbers but the node, in order */
    const uint32_t *rest;
    uint32_t rest_count;
    uint32_t first_object; /* of those that it introduced */

    const Facts *lemmas; /* the refutations before this one, all confirmed */
    size_t lemma_count;
    const Model *model; /* whose paths from `start` are the only traces; or NULL */
    uint32_t start;
} RuleUse;

typedef const char *Rule(Facts *facts, const RuleUse *use);

/* rules_objects.c: first all steps introduce their objects and occasions, and then state facts. */
Rule introduce_root, introduce_absent, introduce_apply, introduce_exists, introduce_some;
Rule rule_exists, rule_forall, rule_some, rule_all, rule_link, rule_include;

/* rules_time.c */
Rule introduce_occasion;
Rule rule_claim, rule_lift, rule_unfold, rule_split;

/* rules_routes.c */
Rule rule_route;

/* rules_lemmas.c */
Rule rule_persist, rule_equality, rule_lemma;

/* Whether the binding has an object for each of the variables, and only objects of their sorts. */
bool binding_covers(const Facts *facts, const uint32_t *binding, VariableSet variables);

#endif
