/* What a query offers to an induction, and what it asks of one.
 *
 * All of it is guesswork from the shape of the formulas: the checker reads the query for itself. */
#ifndef QLTL_INDUCTION_AGENDA_H
#define QLTL_INDUCTION_AGENDA_H

#include "proof/induction.h"

/* A formula that is meant to hold at every step. It has no free variable outside the context. */
typedef struct {
    const char *text;
    const Formula *formula;
    bool has_time;     /* if not, it can be part of an invariant */
    bool looks_beyond; /* it has a temporal operator other than a next */
} Statement;

typedef VEC(Statement) Statements;

typedef enum {
    TARGET_LEMMA,
    TARGET_NEEDED, /* the query says it */
    TARGET_GUESSED /* it would be enough, but may well be false */
} TargetKind;

typedef struct {
    Statement claim;
    TargetKind kind;
    bool is_given_up;
} InductionTarget;

typedef struct {
    Statements start;    /* conjuncts that hold in the first world */
    Statements standing; /* those that the query assumes of every world */
    VEC(InductionTarget) targets;
    LevelSet followed; /* the variables of the context that an invariant may mention */
} Agenda;

/* Fails at a lemma that is no invariant over the query's signature. */
Agenda agenda_of_lemmas(Arena *arena, const RuleTheorem *theorem, Formulas lemmas);

void agenda_add_query(Arena *arena, Agenda *agenda, const RuleTheorem *theorem);

/* The text, in QLTL syntax, over the problem's signature and with its context. `definitions` may be
 * NULL. */
Statement statement_read(Arena *arena, const Problem *problem, const Definitions *definitions,
                         const char *text);
Formula *statement_parse(Arena *arena, const char *text);
ProblemInput statement_setting(Arena *arena, const Problem *problem);

/* As a formula spells it. */
const char *spelled_name(Arena *arena, const char *name);

#endif
