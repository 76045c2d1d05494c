/* The state of one search for a witness, shared by the files of this folder. The witness is either
 * any model within the bounds, or a path through a given one. */
#ifndef QLTL_SEARCH_HUNT_H
#define QLTL_SEARCH_HUNT_H

#include "encodings/formulas.h"
#include "search/search.h"

/* A witness and the arena that holds it. */
typedef struct {
    Arena *arena;
    Witness witness;
    Model *model; /* the witness's, unless the model is a given one */
    bool is_polished;
} Catch;

typedef struct {
    Arena *arena;
    Arena *work; /* holds the solvers, so that they go as soon as the search ends */
    Engine *engine;
    const Problem *problem;
    SearchOptions options;
    Outcome outcome;

    Pnf *pnf;
    PnfRef goal;
    const uint32_t *sizes; /* the bounds, but 0 for sorts that cannot matter */

    const Model *given; /* or NULL */
    uint32_t start;
    const Element *assigned; /* by level; NOT_FOUND for any */

    Prover *prover; /* NULL once it has no more to say */
    uint64_t effort_at_start, prover_effort;
    bool is_proved;
    const char *beyond; /* a note on a witness that the prover found beyond the bounds */

    uint64_t deadline; /* the engine's effort at which an aside gives up; 0 for none */

    bool needed_help, needed_laps; /* in an earlier round; larger ones start with them */
    uint32_t too_short;            /* no witness has this many positions or fewer */
    Catch best;                    /* no arena until there is one */
} Hunt;

static inline Task *hunt_task(const Hunt *hunt) {
    return arena_task(hunt->arena);
}

/* search.c */
Verdict hunt_verdict(const Hunt *hunt);

/* aside.c: running an aside also frees it, and stops the task if a limit was hit. */
Hunt hunt_aside(const Hunt *hunt, const Problem *problem, Goal goal, uint64_t deadline);
Verdict hunt_run_aside(Hunt *aside);
void hunt_note_if_assumptions_clash(Hunt *hunt);

/* encode.c */
typedef struct {
    Frame *frame;
    EncodedGoal goal;
    const Lit *taken; /* see encode_paths */
    bool is_exact;
} Encoding;

void hunt_translate(Hunt *hunt);
double hunt_estimate(const Hunt *hunt, Shape shape, double laps);
void hunt_refuse_if_too_large(const Hunt *hunt, double laps);

/* With 0 laps the formula is left out. The frame's literals do not depend on the laps. */
Encoding hunt_encode(const Hunt *hunt, Arena *arena, Shape shape, double laps);

/* race.c: these return whether the prover has settled the search, by a proof or a witness. */
void race_start(Hunt *hunt);
bool race_catch_up(Hunt *hunt);
bool race_finish(Hunt *hunt);

/* witness.c */
bool witness_confirm(const Hunt *hunt, Witness *witness);
uint32_t witness_elements(const Witness *witness);
void catch_polish(const Hunt *hunt, Catch *found);
void hunt_keep(Hunt *hunt, Catch found);

/* Runs body(hunt). Even if a limit cuts it short, the best witness ends up in the outcome. */
void hunt_try(Hunt *hunt, void (*body)(void *));

/* deepen.c: from no witness to any, to the fewest positions, to the fewest elements. */
void hunt_deepen(Hunt *hunt);
void hunt_shorten(Hunt *hunt);
void hunt_thin_out(Hunt *hunt);
const uint32_t *sizes_up_to(const Hunt *hunt, uint32_t most);

/* enumerate.c: adds to the outcome's witnesses until there are as many as wanted, or no more. */
void hunt_enumerate(Hunt *hunt);

#endif
