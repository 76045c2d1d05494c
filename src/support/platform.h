/* What differs between systems. cmake/Platform.cmake tests for each feature; without one, plain
 * POSIX stands in. */
#ifndef QLTL_SUPPORT_PLATFORM_H
#define QLTL_SUPPORT_PLATFORM_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* The process's resident memory; where the system does not tell, the most that it has been. */
size_t platform_resident_bytes(void);

/* The lower of `ulimit -v` and `ulimit -d`; SIZE_MAX where there is neither. */
size_t platform_address_cap(void);

/* A condition whose timed waits are, where possible, deaf to changes of the date. */
void platform_condition_init(pthread_cond_t *condition);
void platform_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, long nanoseconds);

/* What an errno means. The text may lie in `room`. */
const char *platform_error_text(int number, char *room, size_t room_bytes);

/* Connected sockets that no child inherits. False on a failure, which errno names. */
bool platform_socket_pair(int ends[2]);

#endif
