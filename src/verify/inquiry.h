/* One run of `verify`, and the one question that all its parts ask: does some trace from a start
 * satisfy a goal? */
#ifndef QLTL_VERIFY_INQUIRY_H
#define QLTL_VERIFY_INQUIRY_H

#include "verify/product/checker.h"
#include "verify/product/walk.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    const VerifyOptions *options;
    Space *space;
    Pnf *pnf;
    Checker *checker;
    Walk *walk;
    PnfRef assumed;
} Inquiry;

typedef struct {
    PnfRef goal;
    bool assumes;            /* only traces that meet the assumptions count */
    bool seeks_deadlock;     /* to reach a deadlock is as good as the goal */
    const SystemStart *only; /* the one start that counts, or NULL for all */
} Aim;

/* Where a trace starts. */
typedef struct {
    uint32_t start;
    const Element *values; /* in the named world; NULL where the context plays no part */
    bool seeks_deadlock;
} Origin;

/* Free its arena when done. */
typedef struct {
    Arena *arena;
    const Inquiry *inquiry;
    Aim aim;
    Fate fate;
    Product *product; /* NULL where the walk was enough */
    Indices roots;
    VEC(Origin) origins; /* by root */
    uint32_t place;      /* in the walk */
    bool is_at_deadlock; /* that place was found for being one */
} Pursuit;

Inquiry *inquiry_new(Arena *arena, const Problem *problem, const VerifyOptions *options);

/* The state of `product` in which a trace from the world, with these values of the context, has
 * yet to meet the goal, or else with `for_deadlock` to reach a deadlock. */
uint32_t inquiry_root(const Inquiry *inquiry, Product *product, Aim aim, bool for_deadlock,
                      uint32_t world, const Element *values);

bool inquiry_is_possible(const Inquiry *inquiry, Aim aim);

Pursuit pursuit_new(const Inquiry *inquiry, Aim aim);

/* Makes its fate live or dead, or stops the task. One with a product can then be run again, and
 * keeps what it has found. */
void pursuit_run(Pursuit *pursuit);

/* For a live pursuit. */
Route pursuit_route(const Pursuit *pursuit);
Origin pursuit_origin(const Pursuit *pursuit, const Route *route);

/* For one whose route is a lasso: a shortest finite route, if there is one. */
bool pursuit_finite_route(Pursuit *pursuit, Route *route);

/* Goes on from a finite route through a product, until the assumptions are met, or to a loop. */
Route pursuit_go_on(const Pursuit *pursuit, Route route, ProductKind kind);

#endif
