/* Seeded random problems and models for the differential tests. */
#ifndef QLTL_TESTS_RANDOM_H
#define QLTL_TESTS_RANDOM_H

#include "logic/problem.h"
#include "model/model.h"

typedef struct {
    uint64_t state;
} Random;

uint32_t random_below(Random *random, uint32_t bound);

typedef enum {
    FAMILY_LTL,     /* facts p, q and no variable */
    FAMILY_SETS,    /* one sort with B and R, and a fact p; no quantifier */
    FAMILY_BOUND,   /* the same with quantifiers and equality */
    FAMILY_GRAPHS,  /* graphs with B on nodes */
    FAMILY_ALGEBRA, /* one sort with a constant, a binary function and a binary predicate */
    FAMILY_COUNT,
    /* Only for readers that take these constructs. */
    FAMILY_SUBSETS,  /* one sort with B and a binary L; set quantifiers and closures */
    FAMILY_CLOSURES, /* the same with closures alone */
    FAMILY_NETWORKS, /* graphs with B on nodes; sets of nodes, and closures along edges */
    FAMILY_PAST,     /* facts p, q in LTL syntax, with past operators */
    FAMILY_LTLF,     /* the same on finite traces, with weak next */
} Family;

typedef struct {
    Problem *problem;
    Goal goal;
    const char *description; /* for the message of a failing test */
} RandomQuery;

/* Formulas of about `nodes` nodes, with a random context, goal, assumption and semantics. The two
 * sides of an equivalence are often close, so that true laws are common. */
RandomQuery random_query(Arena *arena, Random *random, Family family, uint32_t nodes);

/* A well-formed model with one trace of exactly `length` positions, each with its own world of 1
 * to `size` elements of each sort (sometimes 0), whose steps have the `morphisms`. */
Model *random_model(Arena *arena, Random *random, const Signature *signature, unsigned morphisms,
                    uint32_t length, uint32_t size);

/* Resolves formulas as they are typed; `second` and `signature` may be NULL. */
Problem *problem_from_text(Arena *arena, const char *first, const char *second,
                           const Signature *signature, Semantics semantics);

#endif
