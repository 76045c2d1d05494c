/* The bounded question as a script for any SMT solver. */
#ifndef QLTL_SEARCH_SMT2_H
#define QLTL_SEARCH_SMT2_H

#include "search/options.h"
#include "support/text.h"

/* An SMT-LIB script that is satisfiable exactly when a witness exists within the bounds. */
void search_write_smt2(Text *out, const Problem *problem, const SearchOptions *options);

#endif
