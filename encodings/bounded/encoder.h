/* A table for each node of a formula. The caller says how the temporal operators over "some" are
 * encoded; those over "all" are their negations. */
#ifndef QLTL_ENCODINGS_BOUNDED_ENCODER_H
#define QLTL_ENCODINGS_BOUNDED_ENCODER_H

#include "encodings/bounded/table.h"

typedef VEC(Table) Shifts;
typedef VEC(const Lit *) Sets;

/* "Some counterpart satisfies the operand", step after step. */
typedef struct {
    PnfRef operand;
    VariableSet carried;
    size_t steps;
} Sequence;

typedef struct {
    Frame *frame;
    PnfRef goal;
    const bool *used;   /* by PnfRef */
    double laps;        /* 0 on the frame of one step, which cannot look further ahead */
    Lit settled;        /* LIT_TRUE until something is left open */
    Shifts *shifts;     /* by PnfRef: entry i is "some counterpart of its support after i steps" */
    Shifts *survival;   /* by variable: entry i is "it has a counterpart after i steps" */
    Sets *sets;         /* by variable of the context: its counterparts, step by step */
    bool *is_inner;     /* by PnfRef / 2: under a quantifier or a temporal operator */
    bool *is_root_only; /* by PnfRef / 2: its table is right only for the context at position 0 */
    VEC(Sequence) sequences; /* those that were unrolled */
} Encoder;

static inline bool is_encoded(const Encoder *encoder, PnfRef ref) {
    return encoder->used[ref] || encoder->used[pnf_not(ref)];
}

static inline bool is_within_context(const Pnf *pnf, VariableSet variables) {
    return pnf->context_count >= 64 || !(variables >> pnf->context_count);
}

/* `true U g` needs no left operand: a counterpart with g has had ancestors all along. */
static inline bool is_eventually(PnfNode node) {
    return node.kind == PNF_UNTIL && node.left == PNF_REF_TRUE;
}

static inline bool is_strong(PnfKind kind) {
    return kind == PNF_UNTIL || kind == PNF_STRONG_RELEASE;
}

/* One step of the operator's LTL expansion. */
static inline Lit expand_once(Circuit *circuit, PnfKind kind, Lit left, Lit right, Lit later) {
    if (kind == PNF_UNTIL || kind == PNF_WEAK_UNTIL)
        return circuit_or(circuit, right, circuit_and(circuit, left, later));
    return circuit_and(circuit, right, circuit_or(circuit, left, later));
}

typedef Table (*TemporalRule)(Encoder *encoder, PnfRef ref);

/* By PnfRef: whether the goal depends on that node being true. */
bool *mark_used(Arena *arena, const Pnf *pnf, PnfRef goal);

Encoder *encode_nodes(Frame *frame, PnfRef goal, double laps, TemporalRule temporal);
Table expand_table(Encoder *encoder, PnfNode node, Table later);
Table encoded_table(Encoder *encoder, PnfRef ref);
void require_when_settled(Encoder *encoder, Lit lit);
Lit open_value(Encoder *encoder, Lit cut); /* any value, and the cut's when settled */

#endif
