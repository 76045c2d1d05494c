#include "support/files.h"

#include "support/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { TEMPORARY_NAME_TRIES = 1000, MOST_LINKS = 40 };

bool file_is_standard(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

const char *file_label(const char *path) {
    return file_is_standard(path) ? "standard input" : path;
}

const char *file_directory(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? arena_strndup(arena, path, (size_t)(slash - path) + 1) : "";
}

const char *file_locate(Arena *arena, const char *neighbour, const char *path) {
    if (!neighbour || !*path || *path == '/')
        return path;
    const char *beside = arena_format(arena, "%s%s", file_directory(arena, neighbour), path);
    return access(beside, F_OK) == 0 ? beside : path;
}

const char *file_extension(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? dot + 1 : "";
}

bool file_is_same(const char *path, const char *other) {
    struct stat first, second;
    if (stat(path, &first) != 0 || stat(other, &second) != 0)
        return !file_is_standard(path) && strcmp(path, other) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *file_error_text(Arena *arena, int number) {
    char room[128];
    return arena_strdup(arena, platform_error_text(number, room, sizeof room));
}

void file_fail(Task *task, Place blame, const char *verb, const char *path, int number) {
    task_fail(task, blame, "cannot %s %s: %s", verb, path,
              file_error_text(task_arena(task), number));
}

/* Renaming onto a link would replace the link, not the file behind it. */
static const char *follow_links(Arena *arena, const char *path) {
    char target[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MOST_LINKS && (length = readlink(path, target, sizeof target)) > 0; i++)
        path = arena_format(arena, "%s%.*s", *target == '/' ? "" : file_directory(arena, path),
                            (int)length, target);
    return path;
}

void file_require_writable(Arena *arena, const char *path, Place blame) {
    if (file_is_standard(path))
        return;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode))
        file_fail(arena_task(arena), blame, "write", path, EISDIR);
    if (exists ? access(path, W_OK) != 0
               : access(arena_format(arena, "%s.", file_directory(arena, path)), W_OK) != 0)
        file_fail(arena_task(arena), blame, "write", path, errno);
}

/* These give 0 or an errno. */
static int write_and_close(int file, const char *bytes, size_t length, bool syncs) {
    int failure = 0;
    while (length && !failure) {
        ssize_t count = write(file, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    if (!failure && syncs && fsync(file) != 0)
        failure = errno;
    if (close(file) != 0 && !failure)
        failure = errno;
    return failure;
}

static int replace_file(Arena *arena, const char *path, const struct stat *old, const char *bytes,
                        size_t length) {
    const char *directory = file_directory(arena, path);
    for (int i = 0; i < TEMPORARY_NAME_TRIES; i++) {
        const char *temporary = arena_format(arena, "%s.qltl-%ld-%d", directory, (long)getpid(), i);
        int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0 && errno == EEXIST)
            continue;
        if (file < 0)
            return errno;
        if (old)
            (void)fchmod(file, old->st_mode & 0777);
        int failure = write_and_close(file, bytes, length, true);
        if (!failure && rename(temporary, path) != 0)
            failure = errno;
        if (failure)
            unlink(temporary);
        return failure;
    }
    return EEXIST;
}

static int write_in_place(const char *path, const char *bytes, size_t length) {
    int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    return file < 0 ? errno : write_and_close(file, bytes, length, false);
}

/* As with /dev/stdout sent to a file: replacing that would cut off what is printed later. */
static bool is_standard_output(const struct stat *status) {
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == status->st_dev &&
           output.st_ino == status->st_ino;
}

void file_write(Arena *arena, const char *path, const char *bytes, size_t length, Place blame) {
    /* For the task's own thread: a closed pipe or a size quota must not end the caller. */
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);

    struct stat status;
    bool exists = stat(path, &status) == 0;
    int failure;
    if (file_is_standard(path) || (exists && is_standard_output(&status)))
        failure = write_and_close(dup(STDOUT_FILENO), bytes, length, false);
    else if (exists && !S_ISREG(status.st_mode))
        failure = write_in_place(path, bytes, length);
    else
        failure =
            replace_file(arena, follow_links(arena, path), exists ? &status : NULL, bytes, length);
    if (failure)
        file_fail(arena_task(arena), blame, "write", path, failure);
}
