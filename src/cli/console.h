/* The process's streams, its signals and its line of progress. */
#ifndef QLTL_CLI_CONSOLE_H
#define QLTL_CLI_CONSOLE_H

#include "qltl/batch.h"

#include <signal.h>

/* What a batch sends its workers to cancel their queries. */
#define SIGNAL_CANCEL SIGUSR1

/* Makes a closed pipe a failed write, and Ctrl-C a cancellation of the process's session. */
void console_start(void);
qltl_session *console_session(void);
bool console_was_interrupted(void);

double console_clock(void);

/* Writes all of it. False on a failure, which errno names. */
bool console_write(int descriptor, const char *bytes, size_t length);
void console_diagnose(const char *text, size_t length);

/* Prints "qltl: SEVERITY: ...". */
void console_say(const char *severity, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Print "qltl: error: ..." and give QLTL_ERROR. The second adds the cause that errno names. */
qltl_status console_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
qltl_status console_fail_to(const char *verb, const char *name);

/* One line that is redrawn in place, on a terminal only. Writing clears it. */
bool console_shows_progress(void);
void console_progress(const char *status, double seconds);
void console_clear_progress(void);

#endif
