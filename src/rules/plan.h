/* A pattern and its guard, compiled into a chain of operations for a backtracking search.
 *
 * Each name, bound variable and function term has a *slot*, which holds a vertex. An operation
 * either tests slots that are filled, or fills one in every possible way. A chain *succeeds* if it
 * reaches OP_SUCCEED; one that lists things fails at its end, and so goes through all ways. */
#ifndef QLTL_RULES_PLAN_H
#define QLTL_RULES_PLAN_H

#include "rules/graph.h"

typedef enum {
    /* These fill `slot` with a vertex whose label has the bits `value` under `mask`. */
    OP_SCAN,
    OP_FORWARDS,  /* along a link from `other` */
    OP_BACKWARDS, /* against a link into `other` */
    OP_COPY,      /* the vertex of `other` */

    OP_ROWS,    /* fills the `slots` that are `fresh` from the rows that agree with the others */
    OP_SUBSETS, /* fills the set `slot` with each set of the sort `index` */

    /* These go on if their answer is `wanted`. */
    OP_LABEL,
    OP_LINK, /* from `other` to `slot` */
    OP_ROW,
    OP_EQUAL,
    OP_MEMBER, /* `other` in the set `slot` */
    OP_SAME_SET,
    OP_SUCCEEDS, /* `left` does */
    OP_AGREE,    /* `left` and `right` both succeed, or both fail */
    OP_REACHES, /* from `other` to `slot`; `left` lists the steps from the slot `index`, and `value`
                   says whether no step is needed */

    OP_SUCCEED,
    OP_LIST_MATCH, /* of the rule `index`; its names have the first `slot` slots */
    OP_LIST_STEP,  /* to `slot`, for the closure that starts from the slot `index` */
} OpKind;

typedef struct Op {
    OpKind kind;
    bool wanted;
    uint32_t slot, other;
    uint32_t index; /* of the relation or the table */
    Label mask, value;
    const uint32_t *slots;
    uint64_t fresh;
    const struct Op *left, *right, *next;
} Op;

/* The last two fields start as zeros, and learn what the plans need. */
typedef struct {
    Arena *arena;
    const Layout *layout;
    uint32_t slot_count;
    bool *goes_backwards; /* by relation */
} Planner;

const Op *plan_rule(Planner *planner, const RewriteRule *rule, uint32_t index);

/* Succeeds if the closed formula holds. */
const Op *plan_condition(Planner *planner, const Formula *formula);

#endif
