/* The internal positive normal form: a shared graph that is closed under negation.
 *
 * Nodes are made in dual pairs, so the negation of node r is node r ^ 1, and operands always have
 * smaller numbers than their users. A temporal node is an LTL operator read over "some" or "all"
 * of the counterparts of the variables that it carries; the dual swaps both the operator and the
 * tag. Even temporal nodes are the "some" ones. What a node carries is explicit, so nothing below
 * this layer knows of scopes or of --carry. */
#ifndef QLTL_LOGIC_PNF_H
#define QLTL_LOGIC_PNF_H

#include "logic/problem.h"

typedef uint32_t PnfRef;
typedef uint32_t TermRef;

/* Variables are numbered per graph, each with one sort; the context keeps its levels. */
typedef uint64_t VariableSet;

enum { PNF_REF_TRUE = 0, PNF_REF_FALSE = 1 };

/* Duals differ in their last bit, but for NEXT, which is its own dual. */
typedef enum {
    PNF_TRUE,
    PNF_FALSE,
    PNF_EQUAL,
    PNF_NOT_EQUAL,
    PNF_PREDICATE,
    PNF_NOT_PREDICATE,
    PNF_MEMBER, /* the arguments are an element and a set variable */
    PNF_NOT_MEMBER,
    PNF_CLOSURE, /* an atom: steps lead from its first argument to its second, at least one */
    PNF_NOT_CLOSURE,
    PNF_AND,
    PNF_OR,
    PNF_EXISTS,
    PNF_FORALL,
    PNF_EXISTS_SET,
    PNF_FORALL_SET,
    PNF_SOME_PATH,
    PNF_ALL_PATHS,
    PNF_UNTIL,
    PNF_RELEASE,
    PNF_WEAK_UNTIL,
    PNF_STRONG_RELEASE,
    PNF_NEXT,
} PnfKind;

typedef struct {
    bool is_variable;
    uint32_t symbol; /* the variable or the function */
    Sort sort;
    uint32_t arity;
    const TermRef *arguments;
    VariableSet support;
} PnfTerm;

typedef struct {
    PnfKind kind;
    bool over_all;      /* temporal nodes: "all" rather than "some" */
    bool has_time;      /* a temporal node or a path quantifier occurs in it */
    PnfRef left, right; /* a single operand is `left`; unused ones are PNF_REF_TRUE */
    uint32_t symbol;    /* the predicate or the bound variable */
    uint32_t arity;
    const TermRef *arguments;
    VariableSet support; /* what its truth depends on; a temporal node carries exactly these */
    unsigned constructs; /* the CONSTRUCT_* flags of what occurs in it */

    /* A closure's step is `left`, in its dual too. It leads from the variable `symbol` to the
     * variable `target`, and depends on no other. */
    uint32_t target;
} PnfNode;

typedef struct {
    Arena *arena;
    const Signature *signature;
    Semantics semantics;
    bool simplifies; /* whether the constructors rewrite */
    VEC(PnfNode) nodes;
    VEC(PnfTerm) terms;
    VEC(Sort) variables;       /* for a set, the sort of its members */
    VariableSet set_variables; /* a set steps to its image, so it never dies or branches */
    uint32_t context_count;
    Interner node_keys, term_keys;
} Pnf;

Pnf *pnf_new(Arena *arena, const Problem *problem, bool simplifies);

/* Past operators and LTLf have no nodes here: they must have been translated away. */
PnfRef pnf_translate(Pnf *pnf, const Formula *formula);

/* True exactly on the witnesses of the goal, assumptions included. */
PnfRef pnf_goal(Pnf *pnf, const Problem *problem, Goal goal);

uint32_t pnf_add_variable(Pnf *pnf, Sort sort); /* NOT_FOUND at LIMIT_VARIABLES */
TermRef pnf_variable_term(Pnf *pnf, uint32_t variable);
TermRef pnf_apply(Pnf *pnf, uint32_t function, const TermRef *arguments);

PnfRef pnf_equal(Pnf *pnf, TermRef left, TermRef right);
PnfRef pnf_predicate(Pnf *pnf, uint32_t predicate, const TermRef *arguments);
PnfRef pnf_and(Pnf *pnf, PnfRef left, PnfRef right);
PnfRef pnf_or(Pnf *pnf, PnfRef left, PnfRef right);
PnfRef pnf_exists(Pnf *pnf, uint32_t variable, PnfRef body); /* of an element or a set */
PnfRef pnf_forall(Pnf *pnf, uint32_t variable, PnfRef body);
PnfRef pnf_member(Pnf *pnf, TermRef element, TermRef set);
PnfRef pnf_closure(Pnf *pnf, uint32_t from, uint32_t to, PnfRef step, const TermRef *arguments);
PnfRef pnf_some_path(Pnf *pnf, PnfRef body);

/* `carried` must hold the operands' support. `right` is ignored for PNF_NEXT. */
PnfRef pnf_temporal(Pnf *pnf, PnfKind kind, bool over_all, VariableSet carried, PnfRef left,
                    PnfRef right);

static inline uint32_t first_variable(VariableSet variables) {
    return (uint32_t)__builtin_ctzll(variables);
}

static inline PnfRef pnf_not(PnfRef ref) {
    return ref ^ 1U;
}

/* By value, as constructors move the nodes. */
static inline PnfNode pnf_node(const Pnf *pnf, PnfRef ref) {
    return pnf->nodes.items[ref];
}

static inline bool pnf_kind_is_temporal(PnfKind kind) {
    return kind >= PNF_UNTIL;
}

#endif
