/* What the evaluator remembers: truths by key. */
#ifndef QLTL_EVAL_ANSWERS_H
#define QLTL_EVAL_ANSWERS_H

#include "eval/truth.h"
#include "support/intern.h"

/* Past this many, answers are computed again rather than kept. */
enum { MOST_ANSWERS = 1 << 23 };

/* Start it zeroed, but for the arena. */
typedef struct {
    Arena *arena;
    Interner keys;
    Indices codes; /* by key */
    VEC(Truth) open_truths;
} Answers;

/* Where an answer is kept. */
typedef struct {
    Answers *answers; /* NULL for nowhere */
    uint32_t number;
} Slot;

Slot answers_slot(Answers *answers, const uint32_t *key, size_t length);
bool slot_recall(Slot slot, Truth *truth);
Truth slot_keep(Slot slot, Truth truth); /* returns the truth */

#endif
