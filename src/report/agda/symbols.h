/* The signature of an Agda module.
 *
 * The specification speaks of one trace, so it has no path quantifier. Each outermost one becomes a
 * further predicate, over the variables that it carries, whose facts qltl supplies. */
#ifndef QLTL_REPORT_AGDA_SYMBOLS_H
#define QLTL_REPORT_AGDA_SYMBOLS_H

#include "logic/problem.h"
#include "report/agda/writer.h"

typedef struct {
    const Formula *formula;
    uint32_t arity;
    const Variable **variables; /* from the outside in */
} PathPredicate;

typedef struct {
    const Signature *signature;
    const Problem *problem;
    Strings sorts, functions, predicates; /* identifiers; those of `paths` come last */
    VEC(PathPredicate) paths;
    Interner path_numbers; /* by the address of the formula */
} AgdaSymbols;

AgdaSymbols agda_symbols(AgdaWriter *writer, const Signature *signature, const Problem *problem);

/* The signature, and the imports that depend on it. */
void agda_write_signature(AgdaWriter *writer, const AgdaSymbols *symbols);

/* The same for LTLf, which has atoms alone. */
void agda_write_atoms(AgdaWriter *writer, const AgdaSymbols *symbols);

#endif
