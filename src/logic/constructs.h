/* The parts of the language that not every reader of formulas can take. */
#ifndef QLTL_LOGIC_CONSTRUCTS_H
#define QLTL_LOGIC_CONSTRUCTS_H

#include "logic/formula.h"
#include "support/task.h"

enum {
    CONSTRUCT_PATHS = 1,
    CONSTRUCT_SETS = 2,
    CONSTRUCT_CLOSURES = 4,
    CONSTRUCT_PAST = 8,
    CONSTRUCT_LTLF = 16,
    CONSTRUCT_COUNT = 5,
    CONSTRUCTS_ALL = (1 << CONSTRUCT_COUNT) - 1,
};

/* The construct that an operator belongs to, or 0. */
unsigned construct_of(FormulaKind kind);

/* Fails, and names the commands that take the first of these constructs. `reader` is the subject of
 * the message, such as "sat", or NULL. */
_Noreturn void construct_refuse(Task *task, unsigned refused, Place place, const char *reader);

#endif
