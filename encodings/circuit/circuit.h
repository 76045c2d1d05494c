/* Boolean circuits with shared gates. A literal is twice a gate's number, plus one if negated.
 * Operands are always older than their gate. Constants are folded as gates are made. */
#ifndef QLTL_ENCODINGS_CIRCUIT_CIRCUIT_H
#define QLTL_ENCODINGS_CIRCUIT_CIRCUIT_H

#include "support/intern.h"

typedef uint32_t Lit;
typedef Indices Lits;

enum { LIT_TRUE = 0, LIT_FALSE = 1 };

typedef enum {
    GATE_TRUE,
    GATE_INPUT,
    GATE_AND,
    GATE_CHOICE, /* operands are pairs (selector, value); see circuit_choice */
} GateKind;

typedef struct {
    GateKind kind;
    uint32_t count;
    const Lit *operands;
} Gate;

typedef struct {
    Arena *arena;
    Interner gates;
    Lits key, cases;
} Circuit;

Circuit *circuit_new(Arena *arena);
Lit circuit_input(Circuit *circuit);
Lit circuit_all(Circuit *circuit, const Lit *operands, size_t count);
Lit circuit_any(Circuit *circuit, const Lit *operands, size_t count);
Lit circuit_and(Circuit *circuit, Lit left, Lit right);
Lit circuit_or(Circuit *circuit, Lit left, Lit right);
Lit circuit_implies(Circuit *circuit, Lit premise, Lit conclusion);
Lit circuit_iff(Circuit *circuit, Lit left, Lit right);

/* Some selector is true and so is its value. The caller must assert that at most one selector is
 * true: the gate's clauses rely on it. */
Lit circuit_choice(Circuit *circuit, const Lit *selectors, const Lit *values, size_t count);

/* The same with the values `stride` apart; `circuit_some_spaced` allows many true selectors. */
Lit circuit_choice_spaced(Circuit *circuit, const Lit *selectors, const Lit *values, size_t stride,
                          size_t count);
Lit circuit_some_spaced(Circuit *circuit, const Lit *selectors, const Lit *values, size_t stride,
                        size_t count);

/* Entry i of the result says that more than i of the operands are true, for i below `most`. */
Lit *circuit_count(Circuit *circuit, const Lit *operands, size_t count, size_t most);
Lit circuit_at_most_one(Circuit *circuit, const Lit *operands, size_t count);

/* Replaces a relation on `count` things, given row by row, with its transitive closure. */
void circuit_close_transitively(Circuit *circuit, Lit *relation, size_t count);

void sort_lits(Lit *lits, size_t count);
Gate circuit_gate(const Circuit *circuit, uint32_t number);

static inline uint32_t circuit_size(const Circuit *circuit) {
    return intern_count(&circuit->gates);
}

static inline Lit lit_not(Lit lit) {
    return lit ^ 1U;
}

static inline uint32_t lit_gate(Lit lit) {
    return lit >> 1;
}

static inline bool lit_is_negated(Lit lit) {
    return lit & 1U;
}

#endif
