/* What the abstraction needs to know of a node's form. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_TRAITS_H
#define QLTL_ENCODINGS_ABSTRACTION_TRAITS_H

#include "logic/pnf.h"

typedef struct {
    bool is_plain;       /* it is LTL over facts without arguments */
    bool has_quantifier; /* over elements */
    bool needs_choice;   /* its formula can depend on the occasion */
    bool is_inherited;   /* it holds of an assignment if it holds of one of its counterparts */
    bool is_kept;        /* it holds of all counterparts of an assignment that it holds of */
    bool has_one_cause;  /* it holds of a set of counterparts only if it holds of one member */
} NodeTraits;

/* Set the first two fields. The graph may grow. */
typedef struct {
    Arena *arena;
    const Pnf *pnf;
    VEC(NodeTraits) known;
} Traits;

NodeTraits traits_of(Traits *traits, PnfRef ref);

static inline bool steps_are(const Pnf *pnf, unsigned property) {
    return pnf->semantics.morphisms & property;
}

#endif
