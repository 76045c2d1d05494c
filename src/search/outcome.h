/* What a search or a check found. */
#ifndef QLTL_SEARCH_OUTCOME_H
#define QLTL_SEARCH_OUTCOME_H

#include "prover/prover.h"
#include "rules/rewrite.h"

typedef enum {
    VERDICT_ERROR,
    VERDICT_UNKNOWN,
    VERDICT_SATISFIABLE,
    VERDICT_UNSATISFIABLE,
    VERDICT_UNSATISFIABLE_WITHIN_BOUNDS,
    VERDICT_REFUTED,
    VERDICT_PROVED,
    VERDICT_HOLDS_WITHIN_BOUNDS,
    VERDICT_WELL_FORMED,
    VERDICT_HOLDS,
    VERDICT_FAILS,
    VERDICT_EXPLORED,
    VERDICT_VACUOUS, /* a pass that checked nothing, under --fail-vacuous */
} Verdict;

const char *verdict_name(Verdict verdict);
int verdict_exit_status(Verdict verdict);

#define LENGTH_UNLIMITED UINT32_MAX

typedef struct {
    uint32_t length;
    const uint32_t *sizes; /* by sort; NULL where a given model fixes the worlds */
} Bounds;

/* A point of a model at which the formulas were evaluated. */
typedef struct {
    const Model *model; /* from a search: one trace, and a world and a transition per position */
    Trace trace;
    const char *trace_name; /* NULL for a path that the solver chose through a given model */
    uint32_t position;
    uint64_t step; /* the one that --at named, which past operators tell from its position; or 0 */
    const struct PathJudge *paths; /* gives the truth of path quantifiers; or NULL */
    const Element *assignment;     /* by level of the context */
    bool truths[MAX_FORMULAS];
    bool minimal;
    bool is_open;              /* its prefix decides, whatever follows; the loop only closes it */
    const char *caption;       /* introduces it in place of the usual words; or NULL */
    const RewriteRules *rules; /* those that its steps apply; or NULL */
    const RuleMatch *matches;  /* by position; a step whose rule is NOT_FOUND stutters */
    const struct LoopClosing *closing; /* NULL unless the loop closes only up to a renaming */
} Witness;

static inline const World *witness_world(const Witness *witness) {
    return trace_world(witness->model, &witness->trace, witness->position);
}

/* `check` on one named trace. */
typedef struct {
    bool holds;
    bool has_example; /* false when no assignment exists, or none meets the assumptions */
    Witness example;  /* the first failing assignment, or else the first one */
    uint64_t assignment_count;
    Tuples satisfying; /* whole assignments of the context */
} TraceCheck;

/* `check --from`: the assignments for which no trace within the bound fails. */
typedef struct {
    bool is_listed;
    uint32_t world;
    uint64_t assignment_count;
    Tuples satisfying;
} PathCheck;

typedef struct {
    Verdict verdict;
    Stop cut_short; /* why it is unknown, or why a witness is not minimal, or a proof is missing */
    Bounds covered; /* searched in full without a witness; length 0 for nothing */
    VEC(Witness) witnesses; /* each confirmed by the evaluator; a failing check has one too */
    VEC(TraceCheck) checks; /* `example.trace_name` is always set */
    PathCheck from;
    bool has_witness_beyond; /* none within the bounds, but the prover found a larger one */
    bool is_vacuous;         /* a note says why */
    Proof proof;
    Strings notes;
    uint64_t gates; /* for the statistics: in the largest encoding */
} Outcome;

/* As task_try, but only limits are caught; they go to `cut_short`. True if `body` finished. */
bool outcome_try(Outcome *outcome, Task *task, void (*body)(void *), void *argument);

#endif
