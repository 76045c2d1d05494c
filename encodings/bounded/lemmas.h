/* Constraints that every real trace satisfies, and that save the solver an induction. */
#ifndef QLTL_ENCODINGS_BOUNDED_LEMMAS_H
#define QLTL_ENCODINGS_BOUNDED_LEMMAS_H

#include "encodings/bounded/encoder.h"

/* Answers true only if the frame's constraints, as they stand, contradict the literal. The frame is
 * the same in every call. */
typedef struct {
    bool (*rules_out)(void *state, const Frame *frame, Lit lit);
    void *state;
} Referee;

/* Adds them to the encoder's frame. */
void add_lemmas(Encoder *encoder, Arena *scratch, Referee referee);

#endif
