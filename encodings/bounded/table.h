/* The truth of a formula at every position, for every assignment of some variables. Entries for
 * absent elements mean nothing, and nothing present ever depends on them. */
#ifndef QLTL_ENCODINGS_BOUNDED_TABLE_H
#define QLTL_ENCODINGS_BOUNDED_TABLE_H

#include "encodings/bounded/variables.h"

typedef struct {
    VariableSet support;
    size_t cells; /* a position's entries; the lowest variable changes fastest */
    Lit *lits;    /* [position * cells + cell] */
} Table;

static inline size_t entry_count(const Frame *frame, Table table) {
    return table.cells * frame->shape.length;
}

Table table_new(const Frame *frame, VariableSet support);
Table table_constant(const Frame *frame, VariableSet support, Lit value);
Table table_free(const Frame *frame, VariableSet support); /* new inputs */
Table table_not(const Frame *frame, Table table);
Table table_and(const Frame *frame, Table left, Table right);
Table table_or(const Frame *frame, Table left, Table right);
Table table_widen(const Frame *frame, Table table, VariableSet support);
Table table_exists(const Frame *frame, Table table, uint32_t variable);

/* The present assignments that satisfy the premise but not the conclusion. */
Table table_exceptions(const Frame *frame, Table premise, Table conclusion);
void require_implies(Frame *frame, Table premise, Table conclusion);

/* The entries after the last position. */
Lit *table_wrap(const Frame *frame, Table table);

/* From entries at the next position to "some counterpart" at this one. `out` has table.cells
 * entries; only the support and the size of the table are read. */
void table_step_back(const Frame *frame, Table table, uint32_t position, const Lit *next, Lit *out);

/* "Some counterpart of the support satisfies it at the next step." */
Table table_next(const Frame *frame, Table table);

/* The entry of position 0 that the context selects. */
Lit table_at_root(const Frame *frame, Table table);

#endif
