/* Cubes on an instance: reading one off a model, asking for one, and ruling one out. */
#ifndef QLTL_INDUCTION_CUBES_H
#define QLTL_INDUCTION_CUBES_H

#include "induction/atoms.h"
#include "induction/instance.h"

typedef struct CubeEncoder CubeEncoder;

/* It adds to the instance's constraints, so make it before the solver. NULL if it would be too
 * large. */
CubeEncoder *cube_encoder_new(Instance *instance, const Vocabulary *vocabulary,
                              bool uses_quantifiers);

/* All that the atoms say of the world before the step in the solver's model. */
Cube cube_of_model(Arena *arena, const CubeEncoder *encoder, Solver *solver);

/* That the literal holds of the elements that the solver chooses for the variables. */
Lit cube_literal(CubeEncoder *encoder, Literal literal, Side side);

/* Adds that `condition` rules the cube out before the step, for every value of its variables.
 * Returns false, and adds nothing, if there are more than `most` of these. */
bool cube_forbid(CubeEncoder *encoder, Solver *solver, Cube cube, Lit condition, double most);

#endif
