/* Commands that sweep many searches. Each search gets the time and the memory given here. */
#ifndef QLTL_RESEARCH_RESEARCH_H
#define QLTL_RESEARCH_RESEARCH_H

#include "report/report.h"
#include "search/search.h"

typedef struct {
    SearchOptions search; /* the goal and the count are ignored */
    double seconds;
    size_t megabytes;
} SweepOptions;

/* The problem's one or two formulas under all 16 mixes of step properties. */
Summary classify(Arena *arena, Engine *engine, const Problem *problem, const SweepOptions *options);

typedef struct {
    SweepOptions sweep; /* sizes are by sort of the graph signature */
    Semantics semantics;
    uint32_t nodes; /* --nodes */
    Span atoms;     /* --atoms, with commas between; no source for "?p,?q" */
    Span operators; /* --operators, with commas between; no source for all */
} DiscoverOptions;

Summary discover(Arena *arena, Engine *engine, const DiscoverOptions *options);

#endif
