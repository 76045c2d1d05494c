/* What a trace still owes: the states of a very weak alternating automaton that reads steps.
 *
 * An obligation is a temporal node of the PNF graph with a set of assignments, the S_i of the
 * semantics, which is a product of one ElementSet for each variable that the node carries. A step
 * takes each set to its image. Like nodes, obligations come in pairs: o ^ 1 is the negation of o.
 *
 * A debt is a set of obligations, all of which must be met. */
#ifndef QLTL_VERIFY_OBLIGATION_H
#define QLTL_VERIFY_OBLIGATION_H

#include "logic/pnf.h"
#include "verify/system/space.h"

typedef uint32_t Obligation;
typedef uint32_t Debt;

enum { DEBT_NONE = 0 };

enum {
    OWED_AS_ASSUMPTION = 1, /* it stems from an assumption, and not from the claim */
    OWED_NOW = 2,           /* any node, of one assignment: where a search starts */
    OWED_DEADLOCK = 4,      /* no node: the trace must reach a deadlock */
};

typedef struct {
    PnfRef formula;
    unsigned flags;
    const ElementSet *sets; /* by ascending variable of the node's support */
} Owed;

/* The debt that a step leaves of another. */
typedef struct {
    Debt before, after;
    uint32_t relation;
} SteppedDebt;

enum { STEPPED_DEBTS_KEPT = 1 << 11 };

typedef struct {
    Arena *arena;
    Space *space;
    const Pnf *pnf;
    Interner keys, debts;
    bool has_assumptions;
    Indices singles; /* by obligation: the debt of it alone, or DEBT_NONE before that is made */
    Indices scratch;
    SteppedDebt stepped[STEPPED_DEBTS_KEPT];
} Obligations;

Obligations *obligations_new(Arena *arena, Space *space, const Pnf *pnf);

/* Of the single assignment `values`, which is by variable. */
Obligation obligation_new(Obligations *all, PnfRef formula, unsigned flags, const Element *values);

/* Of a node that carries some of the variables `carried`, whose sets are given in order. */
Obligation obligation_over(Obligations *all, PnfRef formula, unsigned flags, VariableSet carried,
                           const ElementSet *sets);

static inline Owed obligation_read(const Obligations *all, Obligation obligation) {
    const uint32_t *key = all->keys.keys.items[obligation / 2].bytes;
    return (Owed){key[0] | (obligation & 1), key[1], key + 2};
}

/* Whether it is not met by being put off for ever. */
bool obligation_is_eventuality(const Obligations *all, Obligation obligation);

Obligation obligation_step(Obligations *all, Obligation obligation, uint32_t relation);

/* Sorts the obligations. */
Debt debt_of(Obligations *all, Obligation *obligations, size_t count);
Debt debt_of_assumptions(Obligations *all, Debt debt); /* its part that stems from them */
Debt debt_step_anew(Obligations *all, Debt debt, uint32_t relation);

static inline Debt debt_step(Obligations *all, Debt debt, uint32_t relation) {
    SteppedDebt *kept = &all->stepped[(debt + relation * 61) % STEPPED_DEBTS_KEPT];
    if (kept->before != debt || kept->relation != relation)
        *kept = (SteppedDebt){debt, debt_step_anew(all, debt, relation), relation};
    return kept->after;
}

static inline Members debt_members(const Obligations *all, Debt debt) {
    const InternKey *key = &all->debts.keys.items[debt];
    return (Members){key->bytes, key->length / (uint32_t)sizeof(Obligation)};
}

/* Whether no cycle through a state with this debt keeps its promises. That is so if its largest
 * node is an eventuality: nothing brings that back once it is met, so a cycle puts it off for ever.
 */
bool debt_is_transient(const Obligations *all, Debt debt);

/* The debt of the ascending `obligations` without those that another implies. An eventuality of
 * `earlier` stays even then: it could otherwise be handed on for ever and never be seen to end. */
Debt debt_of_strongest(Obligations *all, Members obligations, Debt earlier);

#endif
