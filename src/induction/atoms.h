/* The atoms that learnt invariants are made of, and those invariants as formulas.
 *
 * A *cube* says that there are elements of which some literals hold. Its negation is a universal
 * clause, which makes sense in worlds of every size. */
#ifndef QLTL_INDUCTION_ATOMS_H
#define QLTL_INDUCTION_ATOMS_H

#include "induction/agenda.h"

enum { MOST_ATOM_ARITY = 6 };

/* In the order in which literals are kept. */
typedef enum {
    ATOM_OF_CONTEXT,    /* a = x, never negated */
    ATOM_OF_FUNCTION,   /* f(a) = b, never negated */
    ATOM_OF_PREDICATE,  /* P(a, b) */
    ATOM_OF_EQUALITY,   /* a = b, always negated */
    ATOM_OF_PRESENCE,   /* a = a, never negated */
    ATOM_OF_QUANTIFIER, /* such as `exists c. R(a, c)` */
} AtomKind;

typedef struct {
    AtomKind kind;
    const char *name; /* of the variable, function or predicate, as formulas spell it */
    const Formula *formula;
    uint32_t arity;
    const Variable *parameters[MOST_ATOM_ARITY]; /* the formula's free variables */
} Atom;

typedef struct {
    VEC(Atom) atoms;         /* ordered by kind */
    Definitions definitions; /* of those with quantifiers */
} Vocabulary;

/* Over the sorts that have a size. Quantified atoms come from the signature, the guards and the
 * agenda; they let a clause say that something exists. */
Vocabulary vocabulary_new(Arena *arena, const RuleTheorem *theorem, const Agenda *agenda,
                          const uint32_t *sizes);

/* A variable of a cube is its sort and a number. */
typedef struct {
    uint32_t atom;
    bool is_negated;
    uint8_t variables[MOST_ATOM_ARITY];
} Literal;

typedef VEC(Literal) Cube;

Statement cube_negation(Arena *arena, const Problem *problem, const Vocabulary *vocabulary,
                        Cube cube);

#endif
