#include "console.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { MESSAGE_BYTES = 8192, PROGRESS_BYTES = 256, USUAL_COLUMNS = 80 };

static const double progress_delay = 0.5;

static qltl_session *session;
static atomic_bool was_interrupted;
static bool progress_is_shown;

/* Only the first counts: tools such as timeout(1) send two, and the report is still to be written.
 */
static void on_interrupt(int signal_number) {
    (void)signal_number;
    if (!atomic_exchange(&was_interrupted, true))
        qltl_session_cancel(session);
}

/* A closed stream must stay unusable, and not become the first file that is opened. */
static void reserve_standard_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void console_start(void) {
    reserve_standard_streams();
    session = qltl_session_new();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGNAL_CANCEL, &action, NULL);
}

qltl_session *console_session(void) {
    return session;
}

bool console_was_interrupted(void) {
    return was_interrupted;
}

double console_clock(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool write_all(int descriptor, const char *bytes, size_t length) {
    while (length) {
        ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool console_write(int descriptor, const char *bytes, size_t length) {
    if (progress_is_shown && length && isatty(descriptor))
        console_clear_progress();
    return write_all(descriptor, bytes, length);
}

void console_diagnose(const char *text, size_t length) {
    console_write(STDERR_FILENO, text, length);
}

/* Names of files and claims must not steer the terminal: C0 and C1 controls become '?'. */
static void defuse(char *text) {
    for (unsigned char *byte = (unsigned char *)text; *byte; byte++) {
        if (*byte == 0xC2 && byte[1] >= 0x80 && byte[1] < 0xA0)
            byte[0] = byte[1] = '?';
        else if (*byte < ' ' || *byte == 0x7F)
            *byte = '?';
    }
}

__attribute__((format(printf, 2, 0))) static void say(const char *severity, const char *format,
                                                      va_list arguments) {
    char message[MESSAGE_BYTES];
    vsnprintf(message, sizeof message, format, arguments);
    defuse(message);
    console_clear_progress();
    fprintf(stderr, "qltl: %s: %s\n", severity, message);
}

void console_say(const char *severity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(severity, format, arguments);
    va_end(arguments);
}

qltl_status console_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say("error", format, arguments);
    va_end(arguments);
    return QLTL_ERROR;
}

qltl_status console_fail_to(const char *verb, const char *name) {
    return console_fail("cannot %s %s: %s", verb, name, strerror(errno));
}

bool console_shows_progress(void) {
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void console_progress(const char *status, double seconds) {
    if (seconds < progress_delay || !console_shows_progress())
        return;
    char line[PROGRESS_BYTES];
    snprintf(line, sizeof line, "%5.1f s  %s", seconds, *status ? status : "working");
    defuse(line);
    /* A line that wraps could not be redrawn. */
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    size_t length = strnlen(line, (size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1U);
    while (length && ((unsigned char)line[length] & 0xC0) == 0x80)
        length--;
    fprintf(stderr, "\r%.*s\033[K", (int)length, line);
    progress_is_shown = true;
}

void console_clear_progress(void) {
    if (progress_is_shown)
        fputs("\r\033[K", stderr);
    progress_is_shown = false;
}
