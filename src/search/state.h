/* The state of one search for a witness, shared by the files of this folder. The witness is either
 * any model within the bounds, or a path through a given one. */
#ifndef QLTL_SEARCH_STATE_H
#define QLTL_SEARCH_STATE_H

#include "encodings/bounded/rewriting.h"
#include "encodings/linear/timeline.h"
#include "search/options.h"

/* A witness and the arena that holds it. */
typedef struct {
    Arena *arena;
    Witness witness;
    Model *model; /* the witness's, unless the model is a given one */
    bool is_polished;
} OwnedWitness;

typedef struct {
    Pnf *pnf;
    PnfRef goal;
    const Timeline *timeline; /* for past operators and LTLf, in place of `goal`; or NULL */
} Target;

typedef VEC(Target) Targets;

typedef struct {
    Arena *arena;
    Arena *work; /* holds the solvers, so that they go as soon as the search ends */
    Engine *engine;
    const Problem *problem;
    SearchOptions options;
    Outcome outcome;

    Target target;         /* what is being encoded: the goal, or for a while one of its parts */
    Targets parts;         /* of a goal that is a long disjunction */
    const uint32_t *sizes; /* the bounds, but 0 for sorts that cannot matter */

    const Model *given; /* or NULL */
    uint32_t start;
    const Element *assigned; /* by level; NOT_FOUND for any */

    const Patterns *patterns; /* NULL without rules */
    Runs runs;                /* those that are being searched */
    bool wants_lasso;         /* from the start */
    Target open_target;       /* the goal as an open run must decide it, if one can be a witness */

    Prover *prover; /* these two are NULL once they have no more to say */
    const Rival *rival;
    uint64_t effort_at_start, prover_effort, rival_effort;
    bool is_proved;
    const char *beyond; /* a note on a witness that the prover found beyond the bounds */

    uint64_t deadline; /* the engine's effort at which to give up; 0 for none */

    bool needed_help, needed_laps; /* in an earlier round; larger ones start with them */
    uint32_t too_short;            /* no witness has this many positions or fewer */
    OwnedWitness best;             /* no arena until there is one */
} Search;

static inline Task *search_task(const Search *search) {
    return arena_task(search->arena);
}

static inline bool search_is_overdue(const Search *search) {
    return search->deadline && engine_effort(search->engine) > search->deadline;
}

/* With rules, the facts of the first world are free, and after it those of the schemas. */
static inline size_t first_free_predicate(const Search *search, uint32_t position) {
    return position && search->patterns ? search->patterns->signature->predicates.count : 0;
}

/* Runs body(search). Even if a limit cuts it short, the best witness ends up in the outcome. */
void search_try(Search *search, void (*body)(void *));

void search_note_vacuous(Search *search, const char *cause);

/* Makes it the best witness so far. */
void search_keep(Search *search, OwnedWitness found);
Verdict search_verdict(const Search *search);

/* The search's sizes, but none above `most`. */
const uint32_t *sizes_up_to(const Search *search, uint32_t most);

#endif
