/* What is left of some obligations once a world has been read: a circuit of `and` and `or` over
 * the obligations that are put off to the next step.
 *
 * Circuits live on a stack, as reading one world may need to read others. Note its height, and
 * cut it back when done. */
#ifndef QLTL_VERIFY_RESIDUE_H
#define QLTL_VERIFY_RESIDUE_H

#include "verify/automaton/obligation.h"

typedef uint32_t Residue;

enum { RESIDUE_TRUE, RESIDUE_FALSE };

#define RESIDUE_UNSETTLED UINT32_MAX

typedef enum { GATE_AND, GATE_OR, GATE_OWED } ResidueKind;

typedef struct {
    ResidueKind kind;
    uint32_t first, count; /* its operands in `wires`; for GATE_OWED, `first` is the obligation */
    bool branches;         /* it has an `or` */
    bool multiplies;       /* it has an `and` of two that branch */
} ResidueGate;

typedef struct {
    Arena *arena;
    VEC(ResidueGate) gates;
    Indices wires, pending;
} Residues;

typedef struct {
    size_t gates, wires, pending;
} ResidueHeight;

Residues residues_new(Arena *arena);

static inline ResidueHeight residues_height(const Residues *residues) {
    return (ResidueHeight){residues->gates.count, residues->wires.count, residues->pending.count};
}

static inline void residues_cut(Residues *residues, ResidueHeight height) {
    residues->gates.count = height.gates;
    residues->wires.count = height.wires;
    residues->pending.count = height.pending;
}

Residue residue_owed(Residues *residues, Obligation obligation);

/* A gate under construction. Gates may be built inside one another. */
typedef struct {
    Residues *residues;
    ResidueKind kind;
    size_t first;
    bool is_settled;
} GateBuilder;

static inline GateBuilder gate_open(Residues *residues, ResidueKind kind) {
    return (GateBuilder){residues, kind, residues->pending.count, false};
}

/* False once further operands cannot matter. */
bool gate_add(GateBuilder *builder, Residue operand);
Residue gate_close(GateBuilder *builder);

#endif
