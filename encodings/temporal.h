/* The temporal operators over "some"; those over "all" are their negations. */
#ifndef QLTL_ENCODINGS_TEMPORAL_H
#define QLTL_ENCODINGS_TEMPORAL_H

#include "encodings/table.h"

typedef VEC(Table) Shifts;

typedef struct {
    Frame *frame;
    const bool *used; /* by PnfRef */
    double laps;
    Lit settled;      /* LIT_TRUE until something is left open */
    Shifts *shifts;   /* by PnfRef: entry i is "some counterpart of its support after i steps" */
    Shifts *survival; /* by variable: entry i is "it has a counterpart after i steps" */
} Encoder;

static inline bool is_strong(PnfKind kind) {
    return kind == PNF_UNTIL || kind == PNF_STRONG_RELEASE;
}

/* One step of the operator's LTL expansion. */
static inline Lit expand_once(Circuit *circuit, PnfKind kind, Lit left, Lit right, Lit later) {
    if (kind == PNF_UNTIL || kind == PNF_WEAK_UNTIL)
        return circuit_or(circuit, right, circuit_and(circuit, left, later));
    return circuit_and(circuit, right, circuit_or(circuit, left, later));
}

/* formulas.c */
Table encoded_table(Encoder *encoder, PnfRef ref);
void require_when_settled(Encoder *encoder, Lit lit);

/* unrolling.c */
Table some_after(Encoder *encoder, PnfRef operand, VariableSet carried, size_t steps);
Table encode_by_unrolling(Encoder *encoder, PnfRef ref);

/* fixpoints.c */
bool expands_on_elements(const Pnf *pnf, Shape shape, PnfNode node);
double laps_to_converge(const Pnf *pnf, Shape shape, PnfNode node);
Table encode_as_fixpoint(Encoder *encoder, PnfRef ref);

#endif
