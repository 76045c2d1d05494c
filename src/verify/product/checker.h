/* Ties the automaton to the searches that it needs itself: for path quantifiers, for whether a path
 * can go on to a trace, and for the obligations of a crowded product. Each has a product of its
 * own, and asks only those of smaller formulas, so none is entered twice. */
#ifndef QLTL_VERIFY_CHECKER_H
#define QLTL_VERIFY_CHECKER_H

#include "verify/product/walk.h"

/* For the obligations of one node. */
typedef struct {
    Product *product;
    uint64_t resumes_at; /* it was too slow, and rests until the other work has come to this */
} Adviser;

typedef struct {
    Arena *arena;
    Automaton automaton;
    Walk *walk;
    VEC(Product *) by_formula;
    Product *traces, *continuations; /* without assumptions, and with */
    VEC(Adviser) advisers;
    uint64_t own_effort, advice_effort, walk_resumes_at;
} Checker;

/* The graph may grow, but not while a question is being answered. */
Checker *checker_new(Arena *arena, Walk *walk, const Pnf *pnf);

/* These two stop the task where the limit on worlds hides the answer. */
bool checker_some_path(Checker *checker, PnfRef formula, uint32_t world, const Element *values);
bool checker_some_trace(Checker *checker, uint32_t world, Debt assumptions, uint32_t spread);

#endif
