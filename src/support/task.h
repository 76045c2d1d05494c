/* One call into the library: its memory, its limits, its diagnostics and its way out.
 *
 * Bad input, a limit or a cancellation stops the task: control jumps to the innermost task_try,
 * which returns the reason. Code in between checks no return codes and cleans nothing up, as arenas
 * own everything. Never stop a task from a callback of Z3 or Jansson. */
#ifndef QLTL_SUPPORT_TASK_H
#define QLTL_SUPPORT_TASK_H

#include "support/arena.h"
#include "support/diagnostics.h"
#include "support/intern.h"

#include <stdatomic.h>

typedef enum {
    STOP_NONE,
    STOP_INPUT,    /* bad input, or input past a limit; the diagnostics say which */
    STOP_INTERNAL, /* our own fault; the diagnostics say what */
    STOP_TIME,
    STOP_MEMORY,
    STOP_CANCELLED,
    STOP_WORLDS, /* --max-worlds was reached */
} Stop;

/* True for the stops that end in `unknown` rather than `error`. */
static inline bool stop_is_unknown(Stop stop) {
    return stop >= STOP_TIME;
}

/* What the calling thread does while the task works. Any field may be NULL. */
typedef struct {
    atomic_bool *cancel; /* cleared when it is acted on */
    void (*progress)(void *listener, const char *status, double seconds);
    void *listener;
} Watch;

/* NULL when out of memory. */
Task *task_new(void);
void task_free(Task *task);
Arena *task_arena(Task *task);

/* As task_try, on a thread with a stack deep enough for LIMIT_NESTING, or as deep as a cap on
 * the process's memory allows. The caller's thread enforces the limits meanwhile, and needs little
 * stack. A task can be run several times, one run after the other. */
Stop task_run(Task *task, const Watch *watch, void (*body)(void *), void *argument);

Stop task_try(Task *task, void (*body)(void *), void *argument);
_Noreturn void task_stop(Task *task, Stop reason);

/* Restarts the clock and the memory count, and forgets a pending stop. 0 means no limit. */
void task_limit(Task *task, double seconds, size_t megabytes);

/* Stops the task if a limit is hit, it is cancelled, or the stack is nearly used up. It costs a
 * few instructions: call it in every long loop and every recursion. */
void task_poll(Task *task);

/* The stop that task_poll would raise; for callbacks, which must not jump. */
Stop task_pending(const Task *task);
bool task_was_cancelled(const Task *task);
bool task_can_allocate(const Task *task, size_t bytes);
double task_seconds(const Task *task); /* since task_limit */
void task_progress(Task *task, const char *format, ...) PRINTF_LIKE(2, 3);

/* These two record and go on; the task stops at LIMIT_DIAGNOSTICS errors. */
void task_error(Task *task, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void task_warn(Task *task, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void task_stop_if_errors(Task *task);
_Noreturn void task_fail(Task *task, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void task_bug(Task *task, const char *format, ...) PRINTF_LIKE(2, 3);

/* The files and folders that the task has read; see inputs.h. */
typedef struct {
    Names paths;
    Strings digests; /* by path */
} Inputs;

Inputs *task_inputs(Task *task);

Diagnostics *task_diagnostics(Task *task);

/* The diagnostics so far, which the task then forgets. They live as long as the task. */
Diagnostics task_take_diagnostics(Task *task);

#endif
