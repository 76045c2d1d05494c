/* Errors and warnings with their places. A task records them; see task.h. */
#ifndef QLTL_SUPPORT_DIAGNOSTICS_H
#define QLTL_SUPPORT_DIAGNOSTICS_H

#include "support/source.h"

typedef struct {
    bool is_warning;
    const char *message;
    Location location; /* line 0 where there is no place */
} Diagnostic;

typedef VEC(Diagnostic) Diagnostics;

/* Puts those of each file in the order of their places, errors before warnings. */
void diagnostics_sort(Diagnostics *diagnostics);

/* Drops the warnings about this file from the end. */
void diagnostics_retract_warnings(Diagnostics *diagnostics, const char *file);

#endif
