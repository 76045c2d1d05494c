/* From a live state of the product to a short path that shows why. */
#ifndef QLTL_VERIFY_ROUTE_H
#define QLTL_VERIFY_ROUTE_H

#include "verify/product/product.h"

typedef struct {
    uint32_t world;
    uint32_t step; /* its place in space_steps */
} Move;

/* A lasso, or else a finite path to `last_world`, after which anything may follow. */
typedef struct {
    size_t root; /* the place of its first state among the roots */
    VEC(Move) moves;
    bool is_finite;
    uint32_t loop_start;
    uint32_t last_world, last_state;
} Route;

/* A shortest path to a goal among the expanded states or, with `grows`, among all. */
bool route_to_goal(Arena *arena, Product *product, const Indices *roots, bool grows, Route *route);

/* That if there is one, or else a short lasso. One of the roots must be live. */
Route route_find(Arena *arena, Product *product, const Indices *roots);

/* Lets `rest` follow the finite `route`. */
void route_extend(Arena *arena, Route *route, const Route *rest);

#endif
