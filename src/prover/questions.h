/* Whether some claims can hold together is a question that comes up again and again, about other
 * objects and in other abstractions. So it is put in a form that names no object, and its answer is
 * kept. A refutation answers every question that includes what it needs; and where none was found,
 * none is sought for a part of that question. */
#ifndef QLTL_PROVER_QUESTIONS_H
#define QLTL_PROVER_QUESTIONS_H

#include "encodings/abstraction/abstraction.h"

typedef struct {
    Claims claims;
    Indices roots; /* what the claims' objects are built from, in order of appearance */
    Indices parts; /* a number for each claim and then for each root, whatever their objects */
} Question;

typedef struct {
    Indices parts; /* the roots among them are in the order of the refutation's */
    uint32_t refutation;
} Refutable;

/* Set the arena and zero the rest. */
typedef struct {
    Arena *arena;
    Interner parts;
    VEC(Refutable) refuted;
    VEC(Indices) open; /* the parts of questions that are being tried, or were tried in vain */
} Answers;

typedef VEC(Claims) ClaimGroups;

/* Claims are in one group if they share a root, and those with no root are in all. If there are
 * several groups and it is `with_whole`, a last one has all the claims. */
ClaimGroups questions_group(Arena *arena, const Objects *objects, const Claims *claims,
                            bool with_whole);

Question question_new(Arena *arena, Answers *answers, const Objects *objects, const Claims *claims);

/* A refutation of some of its parts, with `is_needed` set for these; or NOT_FOUND. */
uint32_t question_refutation(const Answers *answers, const Question *question, bool *is_needed);

bool question_is_open(const Answers *answers, const Question *question);

/* Before a question is tried. The result is for question_refute. */
size_t question_open(Answers *answers, const Question *question);

/* Also forgets what was tried in vain meanwhile, as that could not use this refutation. */
void question_refute(Answers *answers, const Question *question, size_t opened,
                     const bool *is_needed, uint32_t refutation);

#endif
