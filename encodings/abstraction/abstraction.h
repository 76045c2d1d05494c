/* A sound abstraction of QLTL to LTL; docs/prover.md describes it.
 *
 * Each claim, "this node holds of these objects", becomes an LTL formula that follows from it. On
 * any real trace the inputs can be read so that every invariant holds, and every true claim's
 * formula too. So if the formulas have no model, the claims have none. Leaving anything out only
 * weakens the formulas. None of this is trusted: each piece is recorded as a step of a proof, for
 * the checker to derive on its own. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_ABSTRACTION_H
#define QLTL_ENCODINGS_ABSTRACTION_ABSTRACTION_H

#include "encodings/abstraction/objects.h"
#include "model/model.h"

typedef struct {
    PnfRef node;
    Binding binding;
} Claim;

typedef VEC(Claim) Claims;

/* One step of the trace at which a claim is needed, or NO_OCCASION for all of them. Whatever a
 * claim on one step says to exist can be tracked from there on. */
typedef uint32_t Occasion;

/* Where `guard` is true, the body holds of all members of the strands bound to `ranging`. */
typedef struct {
    Lit guard;
    Claim origin; /* a `forall`; or else the body itself, read over all */
    Claim body;
    VariableSet ranging;
    Occasion occasion;
    uint32_t generation;
} Universal;

/* A temporal claim whose strands may have other members than its objects. */
typedef struct {
    Claim claim;
    uint32_t generation;
    bool is_at_start; /* and there they have none */
} Plural;

/* Each says more than the one before, and costs more; docs/prover.md has a table. */
typedef enum {
    PRECISION_PLAIN,
    PRECISION_MEMBERS,
    PRECISION_FINITE,
    PRECISION_PROBES,
    PRECISION_TRACKING,
    PRECISION_COUNT,
} Precision;

/* A node with one cause that is not in the goal, and is worth a split from this precision on. */
typedef struct {
    PnfRef node;
    Precision precision;
} Probe;

typedef VEC(Probe) Probes;

typedef struct {
    Arena *arena;
    Tableau *tableau;
    Circuit *circuit;
    Record *record;
    const Pnf *pnf;
    Objects *objects;
    Precision precision;
    Precision sharper; /* the next that would add something, or PRECISION_COUNT */
    size_t budget, objects_tried;
    Interner memo_keys, instance_keys, split_keys;
    Indices memo;       /* parallel to its keys */
    Claims atom_claims; /* by gate; the node is PNF_REF_TRUE where the gate is no claim */
    Lits occasions;     /* true on that step alone */
    Traits traits;
    const Probes *probes; /* by node of the goal: those for the strands that it is claimed of */
    size_t probed_nodes;
    VEC(Universal) universals;
    VEC(Plural) plurals; /* not yet tried for splits */
    Lit premise;         /* what must be demanded beside the claims */
} Abstraction;

Abstraction *abstraction_new(Arena *arena, const Pnf *pnf, Precision precision);

/* An element of the first world. Unless it `is_given`, it is there only if its arrival is demanded.
 */
ObjectRef abstraction_root(Abstraction *abstraction, Sort sort, bool is_given);

Lit abstraction_claim(Abstraction *abstraction, Claim claim, Occasion occasion);

/* What an LTL operator needs of a claim about no object. */
Lit abstraction_operand(Abstraction *abstraction, PnfRef node);

/* The claim at the start, for a claim that is taken for granted: parts of it become invariants. */
Lit abstraction_assume(Abstraction *abstraction, Claim claim);

/* Only the paths of this model from the world `start` count as traces. */
void abstraction_follow(Abstraction *abstraction, const Model *model, uint32_t start);

/* For a claim about live strands whose negation has one cause: it holds of them as sets, or else
 * fails on some members. */
void abstraction_split(Abstraction *abstraction, Claim claim);

/* Ties the universal claims to the objects. Call it after the last claim. */
void abstraction_instantiate(Abstraction *abstraction);

/* The claim whose truth a literal of an input stands for; PNF_REF_TRUE if there is none. */
Claim abstraction_meaning(const Abstraction *abstraction, Lit input);

/* Adds the node and the binding to the record's step. */
void abstraction_mention(Abstraction *abstraction, Claim claim);

void abstraction_record_instance(Abstraction *abstraction, const Universal *universal,
                                 Binding binding);

/* Tells the record what the guards stand for. Call it when the proof is found. */
void abstraction_name_guards(Abstraction *abstraction);

/* Whether it has the precision. If not, it notes that this would add something. */
static inline bool abstraction_reaches(Abstraction *abstraction, Precision precision) {
    if (precision > abstraction->precision && precision < abstraction->sharper)
        abstraction->sharper = precision;
    return precision <= abstraction->precision;
}

static inline size_t abstraction_facts(const Abstraction *abstraction) {
    return abstraction->memo.count + intern_count(&abstraction->instance_keys);
}

/* A measure of all that was done to build it, in units of about a microsecond. */
static inline size_t abstraction_work(const Abstraction *abstraction) {
    enum { TRIES_PER_FACT = 32 };
    return abstraction_facts(abstraction) + abstraction->objects_tried / TRIES_PER_FACT;
}

/* Past its budget, the abstraction leaves out whatever could make it grow faster than the graph. */
static inline bool abstraction_has_room(const Abstraction *abstraction) {
    return abstraction_work(abstraction) < abstraction->budget;
}

#endif
