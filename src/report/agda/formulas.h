/* Formulas in the syntax of the Agda library, operator for operator as the user wrote them. */
#ifndef QLTL_REPORT_AGDA_FORMULAS_H
#define QLTL_REPORT_AGDA_FORMULAS_H

#include "report/agda/symbols.h"

/* Defines Γ. */
void agda_write_context(AgdaWriter *writer, const AgdaSymbols *symbols);

/* Defines `name` as the formula. */
void agda_write_formula(AgdaWriter *writer, const AgdaSymbols *symbols, const char *name,
                        const Formula *formula);

#endif
