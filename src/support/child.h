/* Another program, run as a filter within the task's limits. */
#ifndef QLTL_SUPPORT_CHILD_H
#define QLTL_SUPPORT_CHILD_H

#include "support/text.h"

typedef struct {
    int start_failure;  /* an errno; if it is not 0, the rest is empty */
    Text output;        /* its standard output */
    Text complaint;     /* the start of its standard error, as bytes */
    int status, signal; /* how it ended; both are 0 where that is not known */
} ChildResult;

/* `arguments` ends with NULL, and its first is looked up on the PATH. The program is killed if the
 * task stops, once the arena is freed. */
ChildResult child_run(Arena *arena, char *const *arguments, const Text *input);

#endif
