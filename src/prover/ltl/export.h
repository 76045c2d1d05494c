/* Restates the literals of a tableau as formulas of the proof checker. A carry becomes "next" of
 * what it makes due, and the unfolding of an operator becomes that operator. */
#ifndef QLTL_PROVER_LTL_EXPORT_H
#define QLTL_PROVER_LTL_EXPORT_H

#include "encodings/abstraction/tableau.h"
#include "proof/ltl_formula.h"

/* The formula that an input stands for, other than a carry or a mark. Asked once for each. */
typedef LtlRef (*InputMeaning)(void *context, Lit input);

typedef struct {
    Arena *arena;
    const Tableau *tableau;
    LtlFormulas *formulas;
    InputMeaning meaning;
    void *context;
    Indices known; /* by gate: its formula plus one, or 0 */
    Lits pending;
    Indices operands;
} LtlExport;

/* Without a `meaning`, an input is the atom with the number of its gate. */
LtlExport *ltl_export_new(Arena *arena, const Tableau *tableau, LtlFormulas *formulas,
                          InputMeaning meaning, void *context);

/* Before any export: the literal, which occurs positively, is to be this formula that implies it.
 */
void ltl_export_as(LtlExport *export, Lit lit, LtlRef formula);

LtlRef ltl_export(LtlExport *export, Lit lit);

#endif
