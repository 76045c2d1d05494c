/* The paper's positive normal form. pnf.h has the internal one, which is closed under negation. */
#ifndef QLTL_LOGIC_PAPER_PNF_H
#define QLTL_LOGIC_PAPER_PNF_H

#include "logic/problem.h"

/* A formula to print: its nodes are shared and their ids repeat, so read it back to evaluate it.
 * Fails, saying why, where the paper has no such form. */
const Formula *paper_pnf(Arena *arena, const Problem *problem, const Formula *formula);

#endif
