/* What `verify` found. */
#ifndef QLTL_VERIFY_FINDINGS_H
#define QLTL_VERIFY_FINDINGS_H

#include "search/outcome.h"
#include "verify/system/space.h"

typedef enum {
    VACUITY_NO_ASSIGNMENT,
    VACUITY_NO_TRACE,
    VACUITY_ASSUMPTIONS,
    VACUITY_EMPTY_SORT,
    VACUITY_TRIGGER,
    VACUITY_NO_ROLE,
    VACUITY_NO_RULE,
} VacuityKind;

typedef struct {
    VacuityKind kind;
    const char *message;
    const char *part; /* of the formula, printed; NULL if it is about no part */
    Place place;
} Vacuity;

/* --each-world. */
typedef struct {
    const char *world;
    uint64_t assignment_count, satisfying_count;
    bool has_trace;     /* for some assignment, under the assumptions; else it holds vacuously */
    Strings satisfying; /* for each such assignment, an element for each level of the context */
} WorldVerdict;

/* How the witness came about. */
typedef struct {
    uint32_t start;
    Replay replay;
    bool is_deadlock;       /* it shows a deadlock, whatever it does to the formula */
    const Problem *problem; /* what it speaks of: for a deadlock, no formula */
} WitnessSource;

typedef struct {
    const Problem *problem;
    const VerifyOptions *options;
    Outcome outcome;
    WitnessSource source;

    SpaceSize size;
    uint64_t ends;
    uint64_t frontier;    /* the worlds that were met, but whose steps were not counted */
    bool is_complete;     /* every reachable world was met, and its steps counted */
    bool is_formula_hard; /* a limit was hit, and the cause was more the formula than the model */
    Strings deadlocks;    /* the names of the first few */
    Strings unreachable;  /* only for a listed model that is complete */
    VEC(Vacuity) vacuities;
    bool is_vacuity_tested;
    bool
        is_pass_in_doubt; /* nothing fails; under --fail-vacuous that is `holds` only once tested */
    bool lists_worlds;
    VEC(WorldVerdict) worlds;
} Findings;

#endif
