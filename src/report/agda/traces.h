/* Worlds, steps and lassos as Agda data. An element is its number, and a comment gives its name. */
#ifndef QLTL_REPORT_AGDA_TRACES_H
#define QLTL_REPORT_AGDA_TRACES_H

#include "report/agda/symbols.h"
#include "search/outcome.h"

/* The identifiers of the parts of a model, by index; NULL for those that are not written yet. */
typedef struct {
    const char **worlds, **transitions;
} AgdaParts;

AgdaParts agda_parts(Arena *arena, const Model *model);

/* Defines `name` as the witness's trace, after the worlds and steps of it that are new. The loop
 * is written out `laps` more times before it. */
void agda_write_lasso(AgdaWriter *writer, const AgdaSymbols *symbols, AgdaParts parts,
                      const char *name, const Witness *witness, uint32_t laps);

/* Defines `name` as the finite trace of an LTLf witness. */
void agda_write_word(AgdaWriter *writer, const AgdaSymbols *symbols, const char *name,
                     const Witness *witness);

#endif
