/* The atoms and operators that `discover` builds formulas from. */
#ifndef QLTL_RESEARCH_ALPHABET_H
#define QLTL_RESEARCH_ALPHABET_H

#include "research/research.h"
#include "support/limits.h"

enum { MOST_LEAVES = LIMIT_DISCOVER_ATOMS + 2 };

/* A formula over an alphabet. */
typedef struct Shape {
    FormulaKind kind; /* FORMULA_PREDICATE for every leaf */
    uint32_t leaf;
    const struct Shape *left, *right;
} Shape;

typedef struct {
    VEC(FormulaKind) unary, binary;
    Formulas leaves;    /* as parsed: true, false, then the atoms */
    unsigned variables; /* a bit for each leaf that any formula may replace in a law */
    ProblemInput input; /* one signature and one context for all formulas */
    const Problem *atoms;
} Alphabet;

/* Fails on bad lists, and where there would be too many formulas. */
Alphabet alphabet_read(Arena *arena, const DiscoverOptions *options);

/* The same operators in plain LTL, with a fact for each atom. */
Alphabet alphabet_in_ltl(Arena *arena, const Alphabet *alphabet);

/* The formulas of up to so many nodes; past the limit, just some number past it. */
uint64_t alphabet_count_shapes(const Alphabet *alphabet, uint32_t nodes);

/* `second` may be NULL. */
Problem *alphabet_problem(Arena *arena, const Alphabet *alphabet, const Shape *first,
                          const Shape *second);

#endif
