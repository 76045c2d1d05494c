#include "support/child.h"

#include "support/platform.h"
#include "support/task.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { POLL_MILLISECONDS = 10, COMPLAINT_BYTES = 4096 };
enum { OURS, THEIRS };

/* Sockets, as unlike pipes they can be written without SIGPIPE. A closed end is -1. */
typedef struct {
    int data[2]; /* its input and its output */
    int errors[2];
    pid_t process; /* 0 when there is none to wait for */
} Child;

static void close_end(int *end) {
    if (*end >= 0)
        close(*end);
    *end = -1;
}

static void end_child(void *resource) {
    Child *child = resource;
    if (child->process > 0 && waitpid(child->process, NULL, WNOHANG) == 0) {
        kill(child->process, SIGKILL);
        while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    for (int side = OURS; side <= THEIRS; side++) {
        close_end(&child->data[side]);
        close_end(&child->errors[side]);
    }
}

/* Their end lies above the standard streams, which the host may have closed. */
static bool connect_ends(int ends[2]) {
    int pair[2];
    if (!platform_socket_pair(pair))
        return false;
    ends[OURS] = pair[OURS];
    ends[THEIRS] = fcntl(pair[THEIRS], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(pair[THEIRS]);
    return ends[THEIRS] >= 0 && fcntl(ends[OURS], F_SETFL, O_NONBLOCK) == 0;
}

/* Returns 0 or an errno. */
static int spawn(Child *child, char *const *arguments) {
    if (!connect_ends(child->data) || !connect_ends(child->errors))
        return errno;
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    if (posix_spawn_file_actions_adddup2(&actions, child->data[THEIRS], STDIN_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, child->data[THEIRS], STDOUT_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, child->errors[THEIRS], STDERR_FILENO))
        failure = ENOMEM;
    else
        failure = posix_spawnp(&child->process, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close_end(&child->data[THEIRS]);
    close_end(&child->errors[THEIRS]);
    return failure;
}

/* Returns how much of the input is done with. A child that no longer reads is sent no more. */
static size_t feed(int end, const Text *input, size_t sent) {
    size_t total = input->bytes.count;
    ssize_t count = send(end, text_string(input) + sent, total - sent, MSG_NOSIGNAL);
    if (count < 0)
        return errno == EAGAIN || errno == EINTR ? sent : total;
    return sent + (size_t)count;
}

static void drain(int *end, Text *text, size_t most) {
    char buffer[4096];
    if (*end < 0)
        return;
    ssize_t count = read(*end, buffer, sizeof buffer);
    if (count > 0 && text->bytes.count < most)
        text_add_bytes(text, buffer, (size_t)count);
    else if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
        close_end(end);
}

static void exchange(Task *task, Child *child, const Text *input, ChildResult *result) {
    int *data = &child->data[OURS];
    int *errors = &child->errors[OURS];
    bool is_feeding = true;
    for (size_t sent = 0; *data >= 0 || *errors >= 0;) {
        task_poll(task);
        struct pollfd waits[] = {{*data, is_feeding ? POLLIN | POLLOUT : POLLIN, 0},
                                 {*errors, POLLIN, 0}};
        poll(waits, COUNT_OF(waits), POLL_MILLISECONDS);
        if (is_feeding && *data >= 0 && (sent = feed(*data, input, sent)) == input->bytes.count) {
            shutdown(*data, SHUT_WR);
            is_feeding = false;
        }
        drain(data, &result->output, SIZE_MAX);
        drain(errors, &result->complaint, COMPLAINT_BYTES);
    }
}

/* A host that reaps all children itself leaves no status to read. */
static void await_end(Task *task, Child *child, ChildResult *result) {
    int status = 0;
    while (waitpid(child->process, &status, WNOHANG) == 0) {
        task_poll(task);
        poll(NULL, 0, 1);
    }
    child->process = 0;
    result->status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    result->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

ChildResult child_run(Arena *arena, char *const *arguments, const Text *input) {
    Child *child = NEW(arena, Child);
    *child = (Child){{-1, -1}, {-1, -1}, 0};
    arena_defer(arena, end_child, child);
    ChildResult result = {spawn(child, arguments), text_new(arena), text_new(arena), 0, 0};
    if (!result.start_failure) {
        exchange(arena_task(arena), child, input, &result);
        await_end(arena_task(arena), child, &result);
    }
    return result;
}
