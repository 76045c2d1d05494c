/* A prefix-plus-loop trace whose every part is a literal.
 *
 * A frame has `length` positions. Each has room for sizes[sort] elements of a sort, of which some
 * are present. Rows of a table are numbered in lexicographic order over that room. Facts, function
 * rows and counterpart pairs involve present elements only. After the last position comes one
 * more world, a copy of the one at which the loop starts, so that every step leads from position p
 * to position p + 1.
 *
 * A shorter trace unrolls into one of exactly this length with the same truths, so a frame stands
 * for all traces of up to `length` positions. */
#ifndef QLTL_ENCODINGS_BOUNDED_FRAME_H
#define QLTL_ENCODINGS_BOUNDED_FRAME_H

#include "encodings/circuit/circuit.h"
#include "logic/pnf.h"
#include "model/model.h"

typedef struct {
    uint32_t length;
    const uint32_t *sizes; /* by sort */
} Shape;

typedef struct {
    Lit **present;   /* [sort][element] */
    Lit **functions; /* [function][row * room of the result + result]; at most one a row */
    Lit **facts;     /* [predicate][row]; NULL for a predicate that is never read, and so false */
    Lit **pairs;     /* [sort][element * room + its counterpart at the next position] */
    Lit **set_pairs; /* [sort]: the same for its subsets; NULL until variables.c needs them */
} Position;

typedef struct {
    Arena *arena;
    Circuit *circuit;
    const Pnf *pnf;
    Shape shape;
    size_t model_predicates; /* at first all; any further ones are those of skolem.h */
    Position *positions;     /* length + 1; the last has no pairs, and facts only with rules */
    Lit *loop;               /* [position]: the loop starts there */
    Lit **context;           /* [variable][element] at position 0 */
    Lits constraints;        /* all must hold */
    Lits decisions;          /* their values fix the trace and the assignment */
} Frame;

/* All literals start false. */
Frame *frame_new(Arena *arena, const Pnf *pnf, Shape shape);

/* A new frame has facts for the predicates of its own formulas. These add others. */
void frame_add_predicate(Frame *frame, uint32_t predicate);
void frame_add_predicates(Frame *frame, const Pnf *pnf);

/* The same trace, for making tables of other formulas. Nothing may be required of it. */
Frame *frame_reading(const Frame *frame, const Pnf *pnf);

/* Each of `lits` becomes its disjunction with that of `more`. */
void frame_include(const Frame *frame, Lit *lits, const Lit *more, size_t count);

Lit *frame_false_lits(const Frame *frame, size_t count);
Lit frame_decision(Frame *frame);
Lit frame_decision_needing(Frame *frame, Lit condition);
void frame_require(Frame *frame, Lit lit);
void frame_require_one(Frame *frame, const Lit *lits, size_t count);

static inline uint32_t frame_room(const Frame *frame, Sort sort) {
    return frame->shape.sizes[sort];
}

/* The number of argument rows of a symbol. `rooms`, unless NULL, gets that of each argument. */
size_t frame_rows(const Frame *frame, const Symbol *symbol, uint32_t *rooms);

#endif
