/* Turns the used part of a circuit into clauses.
 *
 * A gate gets a variable, and clauses for each direction in which it is used: where it occurs
 * positively the variable implies the gate, and the reverse where it occurs negatively. So a model
 * of the clauses makes every asserted literal true in the circuit, and every such valuation of the
 * inputs extends to a model. A small disjunction inside a conjunction needs no variable. */
#ifndef QLTL_SOLVER_CLAUSES_H
#define QLTL_SOLVER_CLAUSES_H

#include "encodings/circuit/circuit.h"

/* Twice a variable's number, plus one if negated. Variables are numbered in order of first use. */
typedef uint32_t ClauseLit;

typedef struct {
    Arena *arena;
    const Circuit *circuit;
    /* Gets each clause in ascending order, with no variable twice. */
    void (*emit)(void *sink, const ClauseLit *lits, size_t count);
    void *sink;

    uint32_t variable_count;
    Indices variables;  /* by gate: its variable plus one, or 0 */
    VEC(uint8_t) marks; /* by literal */
    Lits undefined;     /* used, but their clauses are still to come */
    Lits asserted;
    Indices clause;
} Clauses;

/* Set the first four fields and zero the rest. */
void clauses_assert(Clauses *clauses, Lit lit);
void clauses_add(Clauses *clauses, const Lit *lits, size_t count);

/* A literal of the clauses that implies `lit`. */
ClauseLit clauses_use(Clauses *clauses, Lit lit);

static inline uint32_t clauses_variable(const Clauses *clauses, uint32_t gate) {
    return gate < clauses->variables.capacity ? clauses->variables.items[gate] - 1 : NOT_FOUND;
}

#endif
