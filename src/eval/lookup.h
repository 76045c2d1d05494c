/* The elements that a guard's hop leaves. */
#ifndef QLTL_EVAL_LOOKUP_H
#define QLTL_EVAL_LOOKUP_H

#include "eval/guard.h"
#include "eval/terms.h"

/* Tables from a known element to the sought ones, made when first needed. Start it zeroed, but for
 * the arena and the model. */
typedef struct {
    Arena *arena;
    const Model *model;
    Interner keys;
    VEC(Tuples) tables;
} Lookup;

typedef struct {
    const Element *rows; /* the second of each two; NULL where there is just `only` */
    size_t count;
    Element only;
} Candidates;

Candidates lookup_candidates(Lookup *lookup, const Hop *hop, uint32_t world, const Element *values);

static inline Element candidate_at(const Candidates *candidates, size_t index) {
    return candidates->rows ? candidates->rows[2 * index + 1] : candidates->only;
}

static inline bool hop_has_one_candidate(const Hop *hop) {
    return hop->atom->kind != FORMULA_PREDICATE && hop->atom->arguments[hop->sought]->variable;
}

#endif
