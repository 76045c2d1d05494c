/* The temporal operators over "some"; those over "all" are their negations. */
#ifndef QLTL_ENCODINGS_BOUNDED_TEMPORAL_H
#define QLTL_ENCODINGS_BOUNDED_TEMPORAL_H

#include "encodings/bounded/formulas.h"

typedef VEC(Table) Shifts;
typedef VEC(const Lit *) Sets;

/* "Some counterpart satisfies the operand", step after step. */
typedef struct {
    PnfRef operand;
    VariableSet carried;
    size_t steps;
} Sequence;

struct Encoder {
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
};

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

/* formulas.c */
Encoder *encode_nodes(Frame *frame, PnfRef goal, double laps, TemporalRule temporal);
Table expand_table(Encoder *encoder, PnfNode node, Table later);
Table encoded_table(Encoder *encoder, PnfRef ref);
void require_when_settled(Encoder *encoder, Lit lit);
Lit open_value(Encoder *encoder, Lit cut); /* any value, and the cut's when settled */

/* outermost.c */
bool *mark_inner(const Encoder *encoder);
bool can_follow_context(const Pnf *pnf, PnfNode node);
Lit encode_at_root(Encoder *encoder, PnfRef ref);

/* unrolling.c */
bool shifts_in_parts(const Pnf *pnf, PnfRef operand);
Table some_after(Encoder *encoder, PnfRef operand, VariableSet carried, size_t steps);
Table encode_by_unrolling(Encoder *encoder, PnfRef ref);

/* one_step.c */
Encoder *encode_one_step(Arena *arena, const Pnf *pnf, const uint32_t *sizes, PnfRef goal);

/* fixpoints.c */
bool expands_on_elements(const Pnf *pnf, Shape shape, PnfNode node);
bool is_best_as_fixpoint(const Pnf *pnf, Shape shape, PnfNode node);
double laps_to_converge(const Pnf *pnf, Shape shape, PnfNode node);
Table encode_as_fixpoint(Encoder *encoder, PnfRef ref);

#endif
