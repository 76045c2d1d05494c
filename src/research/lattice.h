/* One law under every mix of step properties.
 *
 * More properties leave fewer traces. So a law that holds under a mix holds under each larger one,
 * and a counterexample refutes it under each mix of the properties that its steps happen to have.
 */
#ifndef QLTL_RESEARCH_LATTICE_H
#define QLTL_RESEARCH_LATTICE_H

#include "research/sweep.h"

enum { MIX_COUNT = 1 << STEP_PROPERTY_COUNT };

typedef struct {
    Finding under[MIX_COUNT]; /* by STEP_* flags */
} Lattice;

Lattice lattice_untried(void);

/* Call it within sweep_run. The lattice is true at every moment, should that be cut short. */
void lattice_fill(Sweep *sweep, const Problem *problem, Goal goal, Lattice *lattice);

Lattice lattice_conjoin(const Lattice *a, const Lattice *b);

/* The law holds here, and no smaller mix is known to do as well. */
bool lattice_is_weakest(const Lattice *lattice, unsigned mix);

/* The law has this status here, and under no larger mix. */
bool lattice_is_strongest(const Lattice *lattice, unsigned mix, Status status);

#endif
