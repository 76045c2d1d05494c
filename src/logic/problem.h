/* Formulas resolved together: one signature, one context, every name and sort settled. */
#ifndef QLTL_LOGIC_PROBLEM_H
#define QLTL_LOGIC_PROBLEM_H

#include "logic/constructs.h"
#include "logic/parse.h"
#include "logic/semantics.h"

typedef struct {
    Names names;
    VEC(Definition) list; /* parallel to the names */
} Definitions;

/* A variable that --context or --assign puts in the context. */
typedef struct {
    const char *name;
    const char *sort; /* or NULL */
    Place place;
    /* Where no use decides the sort: the sorts that have the assigned element. May be empty. */
    const Sort *candidates;
    uint32_t candidate_count;
} ContextEntry;

typedef struct {
    const Signature *signature;     /* NULL: graphs, with predicates inferred */
    bool is_closed;                 /* a model's signature: not even a schema can be added */
    const Definitions *definitions; /* or NULL; a predicate of the signature hides its namesake */
    Formula *const *formulas;
    size_t formula_count;
    Formula *const *assumptions;
    size_t assumption_count;
    const ContextEntry *context;
    size_t context_count;
    Semantics semantics;
    Syntax syntax;
    unsigned allowed;   /* CONSTRUCT_* flags; the others are refused */
    const char *reader; /* who refuses them, such as "sat"; or NULL */
} ProblemInput;

enum { MAX_FORMULAS = 2 };

typedef struct {
    const Signature *signature; /* the given one, with inferred predicates and schemas after it */
    bool inferred;              /* no signature was given */
    const Variable *context;    /* an array by level, ordered by name */
    uint32_t context_count;
    const Formula *formulas[MAX_FORMULAS];
    size_t formula_count;
    const Formula **assumptions;
    size_t assumption_count;
    uint32_t node_count; /* ids are below this */
    bool is_plain_ltl;   /* no context, no quantifier and no term */
    Semantics semantics;
    Syntax syntax;
    unsigned constructs;                     /* the CONSTRUCT_* flags of what occurs */
    Place construct_places[CONSTRUCT_COUNT]; /* where each occurs, by the number of its bit */
} Problem;

Problem *problem_resolve(Arena *arena, const ProblemInput *input);

/* Fails, naming `reader` and a command that can take it, at a construct that is not allowed. */
void problem_require(Task *task, const Problem *problem, unsigned allowed, const char *reader);

/* What a search looks for, beside the truth of the assumptions. */
typedef enum {
    GOAL_SATISFY,    /* the formula is true */
    GOAL_FALSIFY,    /* the formula is false */
    GOAL_DIFFER,     /* the two formulas differ */
    GOAL_FIRST_ONLY, /* the first is true and the second false */
    GOAL_SECOND_ONLY,
} Goal;

#endif
