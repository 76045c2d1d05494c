/* Runs many searches one after the other, each under its own limits, in flat memory. */
#ifndef QLTL_RESEARCH_SWEEP_H
#define QLTL_RESEARCH_SWEEP_H

#include "research/research.h"

/* In order of strength, so that a conjunction has the least status of its parts. */
typedef enum {
    LAW_REFUTED,
    LAW_UNKNOWN,
    LAW_FAILS_BEYOND, /* it holds within the bounds, but the prover knows of a counterexample */
    LAW_BOUNDED,
    LAW_PROVED,
} Status;

/* What is known of one law. */
typedef struct {
    Status status;
    const Witness *counterexample; /* when refuted */
    const char *method;            /* when proved by one search */
    uint32_t length; /* when bounded, if the search stopped short of the bounds; or 0 */
    Stop cut_short;
    Strings notes;
} Finding;

#define FINDING_UNTRIED ((Finding){.status = LAW_UNKNOWN, .cut_short = STOP_CANCELLED})

typedef struct {
    Arena *arena; /* holds the findings */
    Engine *engine;
    const SweepOptions *options;
    uint64_t searches;
} Sweep;

/* Runs `body` and returns why it was cut short, or STOP_NONE. Errors stop the task. */
Stop sweep_run(Sweep *sweep, void (*body)(void *), void *argument);

/* The finding does not point into the problem. A cancellation ends the body of sweep_run. */
Finding sweep_search(Sweep *sweep, const Problem *problem, const SearchOptions *options);

/* The same, but a law that is not proved may be left at a shorter length than the bounds. */
Finding sweep_search_briefly(Sweep *sweep, const Problem *problem, const SearchOptions *options);

#endif
