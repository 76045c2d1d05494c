/* PNF formulas on a frame. Both encodings return the goal's truth at position 0 under the frame's
 * context, to be asserted together with the frame's constraints. */
#ifndef QLTL_ENCODINGS_BOUNDED_FORMULAS_H
#define QLTL_ENCODINGS_BOUNDED_FORMULAS_H

#include "encodings/bounded/table.h"

typedef struct Encoder Encoder;

typedef struct {
    Lit goal;
    /* With too few laps, what happens later is left open: no solution still means no witness, but
     * a solution may be spurious. Assuming `settled` fills the gaps with "nothing happens later",
     * which usually gives a real one. It is LIT_TRUE when the laps suffice and all is exact. */
    Lit settled;
    Encoder *encoder; /* NULL unless encode_goal made it */
} EncodedGoal;

/* `laps` may be INFINITY. */
EncodedGoal encode_goal(Frame *frame, PnfRef goal, double laps);

/* Answers true only if the frame's constraints, as they stand, contradict the literal. The frame is
 * the same in every call. */
typedef struct {
    bool (*rules_out)(void *state, const Frame *frame, Lit lit);
    void *state;
} Referee;

/* lemmas.c: adds constraints to the frame that every real trace satisfies. */
void add_lemmas(Encoder *encoder, Arena *scratch, Referee referee);

/* cases.c: literals of which one holds exactly when the goal does. */
Lits split_goal(Encoder *encoder);

/* plain.c: the textbook unrolling, as a reference. It is always exact. */
Lit encode_goal_plainly(Frame *frame, PnfRef goal);

/* cost.c: upper estimates of the gates, made without building any. */
double estimate_frame(const Pnf *pnf, Shape shape, bool has_free_steps);
double estimate_goal(const Pnf *pnf, Shape shape, PnfRef goal, double laps);
double estimate_plain_goal(const Pnf *pnf, Shape shape, PnfRef goal);

/* By PnfRef: whether the goal depends on that node being true. */
bool *mark_used(Arena *arena, const Pnf *pnf, PnfRef goal);

#endif
