/* Formulas that may be invariants, and which of them are inductive together on an instance. */
#ifndef QLTL_INDUCTION_CANDIDATES_H
#define QLTL_INDUCTION_CANDIDATES_H

#include "induction/instance.h"

typedef struct {
    Statement claim;
    bool is_standing;  /* it is in the largest inductive set */
    Lit holds, breaks; /* on the latest instance */
    bool is_at_start, is_supported;
    Indices support; /* if it is supported: no step breaks it where these candidates hold */
} Candidate;

typedef struct {
    Arena *arena;
    Names texts;
    VEC(Candidate) list; /* parallel to the texts */
    Instance *instance;
    Solver *solver;
    size_t encoded_count;
} Candidates;

/* Ignores one that is there already, or that has a temporal operator. */
void candidates_add(Candidates *candidates, Statement claim);

/* Forgets all that was found on an earlier instance. */
void candidates_move(Candidates *candidates, Instance *instance);

/* Finds the largest subset that holds at the start and is kept by every step, by dropping
 * whatever fails until nothing does. The rest of these functions speak of its result. */
void candidates_sift(Candidates *candidates);

Lit candidates_known(const Candidates *candidates);

/* Whether the claim is among them; or, if it has a temporal operator, follows from them. */
bool candidates_show(Candidates *candidates, Statement claim);

/* A subset that is still inductive and shows the claims, with no member to spare. */
Strings candidates_needed(Candidates *candidates, Statements claims);

/* Those that mention no variable outside `allowed`. */
Strings candidates_standing(const Candidates *candidates, LevelSet allowed);

#endif
