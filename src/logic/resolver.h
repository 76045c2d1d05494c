/* What the steps of problem_resolve share.
 *
 * expand.c copies the parsed formulas, expands named ones and binds each name; symbols.c checks
 * each use of a symbol. The context is known only after that, so problem.c settles levels, schemas
 * and sorts afterwards, in loops over the lists kept here. */
#ifndef QLTL_LOGIC_RESOLVER_H
#define QLTL_LOGIC_RESOLVER_H

#include "logic/extent.h"
#include "logic/problem.h"
#include "logic/sorts.h"

#include <string.h>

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
typedef struct {
    const Definition *definition; /* NULL outside named formulas */
    Term *const *arguments;
    Place outermost_use;
    uint32_t first_level; /* the variables below it are hidden from the body */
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

static inline Binding *resolver_find_free(const Resolver *resolver, const char *name) {
    for (size_t i = 0; i < resolver->free_variables.count; i++)
        if (strcmp(resolver->free_variables.items[i]->variable.name, name) == 0)
            return resolver->free_variables.items[i];
    return NULL;
}

static inline bool name_is_quoted(Place place) {
    return place.source && place.source->text[place.offset] == '"';
}

/* A query may be resolved many times over, as by discover. */
static inline void warn_once(Task *task, Place place, const char *message) {
    const Diagnostics *known = task_diagnostics(task);
    for (size_t i = 0; i < known->count; i++)
        if (strcmp(known->items[i].message, message) == 0 &&
            known->items[i].location.line == place_locate(task_arena(task), place).line)
            return;
    task_warn(task, place, "%s", message);
}

/* expand.c */
Formula *resolver_expand(Resolver *resolver, const Formula *parsed);
Binding *resolver_add_free(Resolver *resolver, const char *name, Place place);
Term *resolver_variable_term(Resolver *resolver, Binding *binding, Place place);

/* symbols.c. A message about the body of a named formula also says where that was used. */
_Noreturn void resolver_fail(const Resolver *resolver, Place place, const char *format, ...)
    PRINTF_LIKE(3, 4);
void resolver_check_variable_count(const Resolver *resolver, size_t count, Place place);
void resolver_declare(const Resolver *resolver, Binding *binding, const char *sort, Place place);
void resolver_check_function(const Resolver *resolver, Term *term);
void resolver_check_comparison(const Resolver *resolver, Formula *formula); /* `in` too */
void resolver_check_closure(const Resolver *resolver, const Formula *closure, Term *const *ends);
void resolver_check_use(const Resolver *resolver, const Definition *definition, const Formula *use);
void resolver_check_predicate(Resolver *resolver, Formula *formula); /* a schema too */
void resolver_check_operator_word(const Resolver *resolver, const Formula *parsed);

#endif
