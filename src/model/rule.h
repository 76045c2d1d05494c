/* Rewrite rules, with every name and sort settled. Their signature has unary functions only.
 *
 * A *match* gives an element to each matched name, so that the `match` pattern and the guard hold.
 * Without `overlap`, different names get different elements. A match is *applicable* unless a rule
 * of higher priority has a match in the same world. Applying it has four effects, in this order.
 *
 * 1. Clone. The *copies* of an element are itself and the following, and all are its counterparts.
 *    An element that some name matched has a further copy for each clone of such a name, with the
 *    function values of the original. Any other element x has one for each other way to choose a
 *    copy of f(x) for every function f on its sort. A fact holds of all copies of its arguments.
 * 2. Delete facts and elements. With an element go its facts, and whatever has it as a function's
 *    value, and so on.
 * 3. Create elements and facts, but nothing that has a deleted element as a value or an argument.
 * 4. Merge each pair of which both are left, and then the function values of merged elements. A
 *    fact holds of merged elements if it held of some of their parts. */
#ifndef QLTL_MODEL_RULE_H
#define QLTL_MODEL_RULE_H

#include "logic/problem.h"

/* Everything below refers to a name by its index in the rule's `names`. */
typedef struct {
    const char *text;
    Sort sort;
    Place place; /* where it first stands */
} RuleName;

typedef struct {
    uint32_t function, argument, result;
} RuleEquation;

typedef struct {
    uint32_t predicate;
    const uint32_t *arguments; /* as many as the predicate takes */
} RuleFact;

typedef VEC(RuleFact) RuleFacts;

/* The edge `e: a -> b` is the two equations s(e) = a and t(e) = b. */
typedef struct {
    VEC(RuleEquation) equations;
    RuleFacts facts;
} RulePattern;

typedef struct {
    uint32_t first, second;
} NamePair;

typedef struct {
    const char *name;
    Place place;

    /* The matched names in the order of strcmp, then the clones, then the created elements. */
    VEC(RuleName) names;
    uint32_t matched_count, first_created;

    RulePattern match; /* over matched names; it need not give every function's value */
    bool overlap;
    int32_t priority;
    /* NULL, or one formula with no temporal operator. Its context is exactly the matched names, so
     * the level of a free variable is the index of its name. */
    const Problem *guard;

    VEC(NamePair) clones;    /* a matched name, and its clone; in the order of the clones' names */
    Indices deleted;         /* matched names and clones */
    RuleFacts deleted_facts; /* over those too; they need not hold */
    RulePattern
        create; /* one equation for each created element and function on its sort, no other */
    VEC(NamePair) merges; /* any two names of one sort */
} RewriteRule;

typedef VEC(RewriteRule) RewriteRules;

/* Whether it changes nothing but facts. */
static inline bool rule_keeps_elements(const RewriteRule *rule) {
    return rule->names.count == rule->matched_count && !rule->deleted.count && !rule->merges.count;
}

/* The indices of the rules, the highest priority first and otherwise in order. */
const uint32_t *rules_by_priority(Arena *arena, const RewriteRules *rules);

/* The sorts in an order in which a function's result comes before its argument, or NULL if the
 * functions form a cycle. They form none where a rule clones. */
const Sort *sorts_results_first(Arena *arena, const Signature *signature);

/* The matched names in the order in which they were written. */
const uint32_t *rule_written_order(Arena *arena, const RewriteRule *rule);

#endif
