/* What one refutation speaks of, and the facts that its steps have stated so far.
 *
 * Fix a trace, and an element of its first world for each root. Every object then has a *strand*,
 * a set of elements at each step that holds the counterparts of what it held a step before. At each
 * step the object is absent, or denotes a member of its strand. A *head* is present whenever its
 * strand has a member; every other object shares the strand of a head. A *tracked* strand is empty
 * until it is born, and from then on has nothing but those counterparts.
 *
 * That gives each atom a truth value at each step, and every fact must be true at every step. */
#ifndef QLTL_PROOF_FACTS_H
#define QLTL_PROOF_FACTS_H

#include "proof/certificate.h"
#include "proof/shapes.h"

typedef struct {
    Sort sort;
    uint32_t head;
    uint32_t wider;    /* of a head: one whose strand always includes its own, or NOT_FOUND */
    uint32_t function; /* NOT_FOUND unless it is an application */
    const uint32_t *arguments;
    bool is_tracked;
    LtlRef named; /* it and all that it is built from are present */
    LtlRef alone; /* where this is true, its strand has no other member */
} ProofObject;

/* The first step, from `delay` steps after its parent on, at which `awaited` is true; if any. */
typedef struct {
    uint32_t parent, delay;
    LtlRef awaited;
} ProofOccasion;

typedef struct {
    PnfRef node;
    const uint32_t *binding;
} ProofClaim;

typedef struct {
    Arena *arena;
    const Pnf *pnf;
    const NodeShape *shapes; /* by node */
    LtlFormulas *ltl;

    VEC(ProofObject) objects;
    VEC(ProofOccasion) occasions;
    Indices roots;
    VEC(ProofClaim) claims;
    Indices stated;
    bool needs_finite_worlds;

    Indices key;
    Interner atoms, readings, applications, truth_keys, inclusion_keys;
    Indices applied, truths; /* parallel to the applications and to the truths' keys */
    VEC(bool) inclusions;
} Facts;

/* With an object for each sort, and the facts about sorts and about the end of a finite trace. */
Facts *facts_new(Arena *arena, const Pnf *pnf, const NodeShape *shapes,
                 const Refutation *refutation);

void facts_state(Facts *facts, LtlRef premise, LtlRef conclusion);
LtlRef facts_atom(Facts *facts, ProofAtom kind, const uint32_t *arguments, size_t count);
LtlRef facts_present(Facts *facts, uint32_t object);
LtlRef facts_now(Facts *facts, uint32_t occasion); /* true for NO_OCCASION */

/* NOT_FOUND as its `head` makes the object a head. */
uint32_t facts_add_object(Facts *facts, ProofObject object);

/* NOT_FOUND if no step has introduced it, or if an argument is NOT_FOUND. */
uint32_t facts_application(Facts *facts, uint32_t function, const uint32_t *arguments);
uint32_t facts_term(Facts *facts, TermRef term, const uint32_t *binding);

/* A copy of the binding with these variables alone. */
uint32_t *facts_restrict(Facts *facts, const uint32_t *binding, VariableSet variables);
LtlRef facts_all_present(Facts *facts, const uint32_t *binding, VariableSet variables);

/* Where the objects that the node depends on are present, it is true exactly if the node is. */
LtlRef facts_truth(Facts *facts, PnfRef node, const uint32_t *binding);

/* That some tuple of members of the variables' strands satisfies the node; or else that all do, and
 * that each of these strands that is tracked has had a member by now. */
LtlRef facts_reading(Facts *facts, bool over_all, PnfRef node, const uint32_t *heads,
                     VariableSet variables);

/* At this step the strand of the first head is included in that of the second. */
LtlRef facts_within(Facts *facts, uint32_t inner, uint32_t outer);

/* The operator of a temporal node, in plain LTL. */
LtlRef facts_operator(Facts *facts, PnfKind kind, LtlRef left, LtlRef right);

static inline bool facts_steps_are(const Facts *facts, unsigned property) {
    return facts->pnf->semantics.morphisms & property;
}

static inline ProofObject facts_object(const Facts *facts, uint32_t object) {
    return facts->objects.items[object];
}

#endif
