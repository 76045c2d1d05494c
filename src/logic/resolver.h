/* What the steps of problem_resolve share.
 *
 * expand.c copies the parsed formulas, expands named ones and binds each name; symbols.c checks
 * each use of a symbol. The context is known only after that, so resolve.c settles levels, schemas
 * and sorts afterwards, in loops over the lists kept here. */
#ifndef QLTL_LOGIC_RESOLVER_H
#define QLTL_LOGIC_RESOLVER_H

#include "logic/extent.h"
#include "logic/problem.h"
#include "logic/sorts.h"

/* Resolved variables and terms are the first members of these two, and can be cast to them. */
typedef struct {
    Variable variable;
    Place place;
    SortClass sort;
    const Variable *final; /* itself, or its copy in the problem's context */
    Term **scope_terms;    /* the arguments of a schema of which it is the innermost variable */
} Binding;

typedef struct {
    Term term;
    Binding *binding; /* or NULL */
    Extent extent;
    LevelSet free;
} BoundTerm;

/* A predicate that the given signature lacks. */
typedef struct {
    const Formula *first; /* its first use */
    SortClass *arguments;
} InferredPredicate;

/* The use of a named formula that is being expanded. */
typedef struct Expansion {
    const Definition *definition; /* NULL outside named formulas */
    Term *const *arguments;
    Place outermost_use;
    uint32_t first_level; /* the variables below it are hidden from the body */
    const struct Expansion *outer;
} Expansion;

typedef struct {
    Arena *arena;
    Task *task;
    const ProblemInput *input;
    Signature *signature;

    Names inferred_names;
    VEC(InferredPredicate) inferred;
    VEC(Binding *) free_variables, bound_variables; /* outer ones first */
    VEC(Term *) terms;                              /* arguments first */
    VEC(Formula *) nodes;                           /* operands first */

    Expansion expansion;
    const Formula *closure; /* the one whose step is being expanded, as parsed; or NULL */
    bool *is_expanding;     /* by definition */
    uint32_t work;          /* nodes so far, with shared terms and uses of named formulas */
} Resolver;

static inline Binding *binding_of(const Variable *variable) {
    return (Binding *)variable;
}

static inline BoundTerm *bound_term_of(const Term *term) {
    return (BoundTerm *)term;
}

Binding *resolver_find_free(const Resolver *resolver, const char *name); /* or NULL */

/* Whether the name stands at the place, and without quotes. */
bool name_is_bare_at(const char *name, Place place);

/* A query may be resolved many times over, as by discover. */
void warn_once(Task *task, Place place, const char *message);

#endif
