/* A sound abstraction of QLTL to LTL; docs/prover.md has the argument in full.
 *
 * Each claim, "this node holds of these objects", becomes an LTL formula that follows from it. On
 * any real trace the inputs can be read so that every invariant holds, and every true claim's
 * formula too. So if the formulas have no model, the claims have none. Leaving anything out only
 * weakens the formulas. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_H
#define QLTL_ENCODINGS_ABSTRACTION_H

#include "encodings/objects.h"

typedef struct {
    PnfRef node;
    Binding binding;
} Claim;

typedef VEC(Claim) Claims;

/* One step of the trace at which a claim is needed, or else all of them. Whatever a claim on one
 * step says to exist can be tracked from there on. */
typedef uint32_t Occasion;
enum { OCCASION_ANY, OCCASION_START };

/* Where `guard` is true, the body holds of all members of the strands bound to `ranging`. */
typedef struct {
    Lit guard;
    Claim body;
    VariableSet ranging;
    Occasion occasion;
    uint32_t generation;
} Universal;

typedef struct {
    Arena *arena;
    Tableau *tableau;
    Circuit *circuit;
    const Pnf *pnf;
    Objects *objects;
    unsigned precision;    /* from 0; a higher one says more and costs more */
    bool can_be_sharpened; /* a higher precision would add something */
    size_t budget;         /* of memo keys and instances */
    Interner memo_keys, atom_keys, instance_keys;
    Lits memo, atoms;       /* parallel to their keys */
    Claims atom_claims;     /* by gate; the node is PNF_REF_TRUE where the gate is no atom */
    Lits occasions;         /* true on that step alone */
    VEC(bool) needs_choice; /* by pair of nodes: its formula can depend on the occasion */
    VEC(Universal) universals;
    Lit premise; /* what must be demanded beside the claims */
} Abstraction;

Abstraction *abstraction_new(Arena *arena, const Pnf *pnf, unsigned precision);

/* An element of the first world. */
ObjectRef abstraction_root(Abstraction *abstraction, Sort sort);

Lit abstraction_claim(Abstraction *abstraction, Claim claim, Occasion occasion);

/* The same at the start, for a claim that is taken for granted: parts of it become invariants. */
Lit abstraction_assume(Abstraction *abstraction, Claim claim);

/* Ties the universal claims to the objects. Call it after the last claim. */
void abstraction_instantiate(Abstraction *abstraction);

/* The claim whose truth a literal of an input stands for; PNF_REF_TRUE if there is none. */
Claim abstraction_meaning(const Abstraction *abstraction, Lit input);

static inline size_t abstraction_size(const Abstraction *abstraction) {
    return abstraction->memo.count + intern_count(&abstraction->instance_keys);
}

#endif
