/* What `verify` is asked, beside the formulas. */
#ifndef QLTL_VERIFY_OPTIONS_H
#define QLTL_VERIFY_OPTIONS_H

#include "verify/system/system.h"

typedef enum { DEADLOCK_STUTTER, DEADLOCK_IGNORE, DEADLOCK_FAIL } DeadlockPolicy;

typedef struct {
    System *system;
    /* By start, then by level of the context: an element of the named world, or NOT_FOUND for any.
     */
    const Element *const *assigned;
    const Formula *written; /* the claim as parsed, to tell it from its named formulas; or NULL */
    DeadlockPolicy deadlock;
    const bool *is_fair; /* by rule; NULL when none is */
    uint64_t max_worlds; /* 0 for no limit */
    bool each_world;
    bool fail_vacuous;

    /* For tests. */
    bool is_crowded;        /* every product is so from the start; see product.h */
    uint64_t advice_effort; /* where each piece of advice is cut off; 0 for the usual rule */
    uint64_t most_effort;   /* a time-out that does not depend on the clock; 0 for none */
} VerifyOptions;

#endif
