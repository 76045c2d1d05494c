/* Sets of rows of elements: the facts of a predicate, or the pairs of a transition. */
#ifndef QLTL_MODEL_TUPLES_H
#define QLTL_MODEL_TUPLES_H

#include "support/arena.h"

typedef uint32_t Element;

/* Rows of equal width, in lexicographic order and distinct. Width 0 has at most one row. */
typedef struct {
    uint32_t width;
    size_t count;
    Indices cells;
} Tuples;

/* Adds a row at the end: unless rows come in order, call tuples_sort afterwards. */
void tuples_append(Arena *arena, Tuples *tuples, const Element *row);
void tuples_sort(Arena *arena, Tuples *tuples); /* also drops repeated rows */
void tuples_insert(Arena *arena, Tuples *tuples, const Element *row);
void tuples_remove(Tuples *tuples, size_t index);
bool tuples_contain(const Tuples *tuples, const Element *row);

/* The index of the first row whose first `width` cells are not below `prefix`. */
size_t tuples_lower_bound(const Tuples *tuples, const Element *prefix, uint32_t width);

static inline void tuples_clear(Tuples *tuples) {
    tuples->count = tuples->cells.count = 0;
}

static inline const Element *tuples_row(const Tuples *tuples, size_t index) {
    return tuples->width ? tuples->cells.items + index * tuples->width : NULL;
}

/* Steps `row` through all rows below `sizes` in lexicographic order; false after the last. */
bool row_advance(Element *row, const uint32_t *sizes, uint32_t width);

#endif
