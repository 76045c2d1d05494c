/* A sound abstraction of QLTL to LTL; docs/prover.md has the argument in full.
 *
 * Each claim, "this node holds of these objects", becomes an LTL formula that follows from it. On
 * any real trace the inputs can be read so that every invariant holds, and every true claim's
 * formula too. So if the formulas have no model, the claims have none. Leaving anything out only
 * weakens the formulas. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_ABSTRACTION_H
#define QLTL_ENCODINGS_ABSTRACTION_ABSTRACTION_H

#include "encodings/abstraction/objects.h"
#include "model/model.h"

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
    bool needs_choice; /* its formula can depend on the occasion */
    bool is_inherited; /* it holds of an assignment if it holds of one of its counterparts */
} NodeTraits;

enum { HIGHEST_PRECISION = 2 };

typedef struct {
    Arena *arena;
    Tableau *tableau;
    Circuit *circuit;
    const Pnf *pnf;
    Objects *objects;
    unsigned precision;    /* from 0; a higher one says more and costs more */
    bool can_be_sharpened; /* a higher precision would add something */
    bool assumes_finite_worlds;
    size_t budget, objects_tried;
    Interner memo_keys, atom_keys, instance_keys;
    Lits memo, atoms;       /* parallel to their keys */
    Claims atom_claims;     /* by gate; the node is PNF_REF_TRUE where the gate is no atom */
    Lits occasions;         /* true on that step alone */
    VEC(NodeTraits) traits; /* by node, as far as they were needed */
    VEC(Universal) universals;
    Lit premise; /* what must be demanded beside the claims */
} Abstraction;

Abstraction *abstraction_new(Arena *arena, const Pnf *pnf, unsigned precision);

/* An element of the first world. */
ObjectRef abstraction_root(Abstraction *abstraction, Sort sort);

Lit abstraction_claim(Abstraction *abstraction, Claim claim, Occasion occasion);

/* The same at the start, for a claim that is taken for granted: parts of it become invariants. */
Lit abstraction_assume(Abstraction *abstraction, Claim claim);

/* Only the paths of this model from the world `start` count as traces. */
void abstraction_follow(Abstraction *abstraction, const Model *model, uint32_t start);

/* Ties the universal claims to the objects. Call it after the last claim. */
void abstraction_instantiate(Abstraction *abstraction);

/* The claim whose truth a literal of an input stands for; PNF_REF_TRUE if there is none. */
Claim abstraction_meaning(const Abstraction *abstraction, Lit input);

/* A measure of all that was done to build it, in units of about a microsecond. */
size_t abstraction_work(const Abstraction *abstraction);

/* Past its budget, the abstraction leaves out whatever could make it grow faster than the graph. */
static inline bool abstraction_has_room(const Abstraction *abstraction) {
    return abstraction_work(abstraction) < abstraction->budget;
}

#endif
