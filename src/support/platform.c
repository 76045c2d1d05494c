#include "support/platform.h"

#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS_PER_SECOND = 1000000000 };

#ifdef __APPLE__
enum { PEAK_UNIT_BYTES = 1 };
#else
enum { PEAK_UNIT_BYTES = 1024 };
#endif

static size_t peak_resident_bytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (size_t)usage.ru_maxrss * PEAK_UNIT_BYTES : 0;
}

size_t platform_resident_bytes(void) {
#ifdef HAVE_PROC_STATM
    /* A container may lack /proc. */
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        char text[128] = {0};
        ssize_t length = read(file, text, sizeof text - 1);
        close(file);
        const char *second_field = length > 0 ? strchr(text, ' ') : NULL;
        if (second_field)
            return strtoul(second_field, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
    }
#endif
    return peak_resident_bytes();
}

static size_t cap_on(int resource) {
    struct rlimit limit;
    bool is_capped = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
                     limit.rlim_cur < SIZE_MAX;
    return is_capped ? (size_t)limit.rlim_cur : SIZE_MAX;
}

size_t platform_address_cap(void) {
    size_t addresses = cap_on(RLIMIT_AS);
    size_t data = cap_on(RLIMIT_DATA);
    return addresses < data ? addresses : data;
}

#ifdef HAVE_PTHREAD_CONDATTR_SETCLOCK
#define CONDITION_CLOCK CLOCK_MONOTONIC
#else
#define CONDITION_CLOCK CLOCK_REALTIME
#endif

void platform_condition_init(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
#ifdef HAVE_PTHREAD_CONDATTR_SETCLOCK
    pthread_condattr_setclock(&attributes, CONDITION_CLOCK);
#endif
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

void platform_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, long nanoseconds) {
    struct timespec until;
    clock_gettime(CONDITION_CLOCK, &until);
    until.tv_nsec += nanoseconds;
    until.tv_sec += until.tv_nsec / NANOSECONDS_PER_SECOND;
    until.tv_nsec %= NANOSECONDS_PER_SECOND;
    pthread_cond_timedwait(condition, lock, &until);
}

/* POSIX's strerror_r fills the room. GNU's, which a build with _GNU_SOURCE gets, returns the text
 * and may leave the room empty. */
static const char *posix_text(int failure, const char *room) {
    return failure ? "unknown error" : room;
}

static const char *gnu_text(const char *text, const char *room) {
    return text ? text : room;
}

const char *platform_error_text(int number, char *room, size_t room_bytes) {
    return _Generic(strerror_r(number, room, room_bytes), int: posix_text, char *: gnu_text)(
        strerror_r(number, room, room_bytes), room);
}

bool platform_socket_pair(int ends[2]) {
#ifdef HAVE_SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#else
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
#endif
}
