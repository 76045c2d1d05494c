/* What is known of the states from which an eventuality is hard to meet, in the manner of IC3.
 *
 * A bound (C, k) for an eventuality says that every run from a state that includes C postpones it
 * on steps 0 to k. If some level k is left without a bound of its own, then those above it imply
 * each other, so they hold for ever, and their states are dead: no accepting run starts there. */
#ifndef QLTL_PROVER_LTL_DISTANCES_H
#define QLTL_PROVER_LTL_DISTANCES_H

#include "prover/ltl/stepper.h"

typedef struct Distances Distances;

/* Stands for "no eventuality": any step will do. */
#define NO_TARGET NOT_FOUND

/* States that were found dead together: none meets the target or leaves them but for a dead one. */
typedef struct {
    uint32_t target;
    const State *states;
    size_t count;
} Trap;

Distances *distances_new(Arena *arena, Stepper *stepper);

size_t distances_dead_count(const Distances *distances);

/* A part of the state that is known to be dead, or NULL. It looks at the dead states that were
 * found after the first `skipped`. */
const State *distances_dead_part(const Distances *distances, State state, size_t skipped);

/* The fewest steps that the bounds allow before one that meets the target. */
uint32_t distances_estimate(const Distances *distances, uint32_t target, State state);

/* The greatest distance that may be tried for now. */
uint32_t distances_horizon(const Distances *distances, uint32_t target);

/* Looks for a step that meets the target or gets closer to it than `distance`. If there is none,
 * it learns a bound or a dead state. NULL then, and also when it needs to be asked again.
 * `is_thorough` asks for the smallest such state even early in the search. */
const Step *distances_approach(Distances *distances, uint32_t target, State state,
                               uint32_t distance, bool is_thorough);

/* A little of the work of raising bounds. In the end the horizon grows by one. */
void distances_widen(Distances *distances, uint32_t target);

/* The traps in the order in which they were found; valid until the next change. */
size_t distances_trap_count(const Distances *distances);
Trap distances_trap(const Distances *distances, size_t number);

/* Takes over a trap that was found in a part of the tableau. `origins` has, for each obligation of
 * the part, the number that it has here. */
void distances_adopt(Distances *distances, Trap trap, const uint32_t *origins);

#endif
