/* Cubes on an instance: reading one off a model, asking for one, and ruling one out. */
#ifndef QLTL_INDUCTION_CUBES_H
#define QLTL_INDUCTION_CUBES_H

#include "induction/atoms.h"
#include "induction/instance.h"

typedef struct {
    uint32_t rooms[MOST_ATOM_ARITY];
    size_t first_row, rows;
} AtomTable;

/* A *cell* is an atom, a row of elements or of variables, and a sign: twice the row's place among
 * those of all atoms, plus one if negated. */
typedef struct {
    Instance *instance;
    const Atom *atoms;
    VEC(AtomTable) tables;
    Lits ground[2]; /* by side and cell: the elements are present, and the literal holds of them */
    Lits chosen[2]; /* the same of the variables' elements; NOT_FOUND until it is needed */
    uint32_t *first_variable; /* by sort: its place among all variables */
    VEC(Lit *) choices;       /* by that place */
} CubeEncoder;

static inline uint32_t cube_variable(const CubeEncoder *encoder, Literal literal,
                                     uint32_t argument) {
    return encoder->first_variable[encoder->atoms[literal.atom].parameters[argument]->sort] +
           literal.variables[argument];
}

/* `values` has an element for each variable. If it is NULL, the row is that of the variables. */
size_t cube_cell(const CubeEncoder *encoder, Literal literal, const Element *values);

/* It adds to the instance's constraints, so make it before the solver. NULL if it would be too
 * large. */
CubeEncoder *cube_encoder_new(Instance *instance, const Vocabulary *vocabulary,
                              bool uses_quantifiers);

/* All that the atoms say of the world before the step in the solver's model. */
Cube cube_of_model(Arena *arena, const CubeEncoder *encoder, Solver *solver);

/* That the literal holds of the elements that the solver chooses for the variables. */
Lit cube_literal(CubeEncoder *encoder, Literal literal, Side side);

/* Adds that `condition` rules the cube out before the step, for every value of its variables.
 * Returns false, and adds nothing, if these are too many. */
bool cube_forbid(CubeEncoder *encoder, Solver *solver, Cube cube, Lit condition);

#endif
