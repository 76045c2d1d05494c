/* The state of one search for a witness, shared by the files of this folder. The witness is either
 * any model within the bounds, or a path through a given one. */
#ifndef QLTL_SEARCH_STATE_H
#define QLTL_SEARCH_STATE_H

#include "encodings/bounded/formulas.h"
#include "search/search.h"

/* A witness and the arena that holds it. */
typedef struct {
    Arena *arena;
    Witness witness;
    Model *model; /* the witness's, unless the model is a given one */
    bool is_polished;
} OwnedWitness;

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

    uint64_t deadline; /* the engine's effort at which a subsearch gives up; 0 for none */

    bool needed_help, needed_laps; /* in an earlier round; larger ones start with them */
    uint32_t too_short;            /* no witness has this many positions or fewer */
    OwnedWitness best;             /* no arena until there is one */
} Search;

static inline Task *search_task(const Search *search) {
    return arena_task(search->arena);
}

/* search.c */
Verdict search_verdict(const Search *search);

/* subsearch.c: running a subsearch also frees it, and stops the task if a limit was hit. */
Search subsearch_new(const Search *search, const Problem *problem, Goal goal, uint64_t deadline);
Verdict subsearch_run(Search *subsearch);
void search_note_if_assumptions_clash(Search *search);

/* encode.c */
typedef struct {
    Frame *frame;
    EncodedGoal goal;
    const Lit *taken; /* see encode_paths */
    bool is_exact;
} Encoding;

void search_translate(Search *search);
double search_estimate(const Search *search, Shape shape, double laps);
void search_refuse_if_too_large(const Search *search, double laps);

/* With 0 laps the formula is left out. The frame's literals do not depend on the laps. */
Encoding search_encode(const Search *search, Arena *arena, Shape shape, double laps);

/* race.c: these return whether the prover has settled the search, by a proof or a witness. */
void race_start(Search *search);
bool race_catch_up(Search *search);
bool race_finish(Search *search);

/* witness.c */
bool witness_confirm(const Search *search, Witness *witness);
uint32_t witness_elements(const Witness *witness);
void witness_polish(const Search *search, OwnedWitness *found);
void search_keep(Search *search, OwnedWitness found);

/* Runs body(search). Even if a limit cuts it short, the best witness ends up in the outcome. */
void search_try(Search *search, void (*body)(void *));

/* deepen.c: from no witness to any, to the fewest positions, to the fewest elements. */
void search_deepen(Search *search);
void search_shorten(Search *search);
void search_thin_out(Search *search);
const uint32_t *sizes_up_to(const Search *search, uint32_t most);

/* enumerate.c: adds to the outcome's witnesses until there are as many as wanted, or no more. */
void search_enumerate(Search *search);

#endif
