#include "support/inputs.h"

#include "support/files.h"
#include "support/limits.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, WAIT_MILLISECONDS = 20 };

void inputs_note(Task *task, const char *path, const char *digest) {
    Inputs *inputs = task_inputs(task);
    if (names_add(task_arena(task), &inputs->paths, path) != NOT_FOUND)
        VEC_PUSH(task_arena(task), inputs->digests, INPUT_UNREAD);
    const char **noted = &inputs->digests.items[names_find(&inputs->paths, path)];
    if (strcmp(*noted, INPUT_UNREAD) == 0)
        *noted = digest;
}

static void note_content(const char *path, const Text *content) {
    Task *task = arena_task(content->arena);
    uint64_t hash = hash_stable(HASH_STABLE_START, content->bytes.items, content->bytes.count);
    inputs_note(task, path, arena_format(task_arena(task), "%016" PRIx64, hash));
}

_Noreturn static void fail_to_open(Task *task, const char *path, Place blame) {
    int number = errno;
    inputs_note(task, path, INPUT_MISSING);
    file_fail(task, blame, "read", path, number);
}

void inputs_fail_too_large(Task *task, const char *name, Place blame) {
    task_fail(task, blame, "%s is larger than the limit of %d MB; split it into smaller inputs",
              name, LIMIT_FILE_BYTES >> 20);
}

static void close_folder(void *folder) {
    closedir(folder);
}

static int compare_names(const void *one, const void *other) {
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

Strings inputs_list_folder(Arena *arena, const char *path, Place blame) {
    Task *task = arena_task(arena);
    inputs_note(task, path, INPUT_UNREAD);
    Arena *scratch = arena_new(arena);
    DIR *folder = opendir(path);
    if (!folder)
        fail_to_open(task, path, blame);
    arena_defer(scratch, close_folder, folder);
    Strings names = {0};
    for (const struct dirent *entry; errno = 0, (entry = readdir(folder));) {
        task_poll(task);
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            VEC_PUSH(arena, names, arena_strdup(arena, entry->d_name));
    }
    if (errno)
        file_fail(task, blame, "read", path, errno);
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    Text listing = text_new(scratch);
    for (size_t i = 0; i < names.count; i++)
        text_format(&listing, "/%s", names.items[i]);
    note_content(path, &listing);
    arena_free(scratch);
    return names;
}

static void close_descriptor(void *descriptor) {
    close(*(int *)descriptor);
}

static int open_for_arena(Arena *arena, const char *path, Place blame) {
    int *descriptor = NEW(arena, int);
    *descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
    if (*descriptor < 0)
        fail_to_open(arena_task(arena), path, blame);
    arena_defer(arena, close_descriptor, descriptor);
    return *descriptor;
}

/* Waits in short turns, so that a silent pipe does not outlast the task's limits. */
Text inputs_read_file(Arena *arena, const char *path, Place blame,
                      bool (*is_hopeless)(const char *bytes, size_t length)) {
    Task *task = arena_task(arena);
    const char *name = file_label(path);
    inputs_note(task, path, INPUT_UNREAD);
    int descriptor = file_is_standard(path) ? STDIN_FILENO : open_for_arena(arena, path, blame);
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > LIMIT_FILE_BYTES)
        inputs_fail_too_large(task, name, blame);
    Text out = text_new(arena);
    char *chunk = arena_alloc(arena, READ_BYTES, 1);
    for (ssize_t length = -1; length != 0;) {
        task_poll(task);
        if (poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS) == 0)
            continue;
        length = read(descriptor, chunk, READ_BYTES);
        if (length < 0 && errno != EINTR && errno != EAGAIN)
            file_fail(task, blame, "read", name, errno);
        if (length > 0 && out.bytes.count + (size_t)length > LIMIT_FILE_BYTES)
            inputs_fail_too_large(task, name, blame);
        if (length > 0)
            text_add_bytes(&out, chunk, (size_t)length);
        if (out.bytes.count == READ_BYTES && is_hopeless &&
            is_hopeless(out.bytes.items, READ_BYTES))
            return out;
    }
    note_content(path, &out);
    return out;
}

typedef struct {
    Arena *arena;
    const char *path;
} Probe;

static void read_again(void *argument) {
    const Probe *probe = argument;
    Task *task = arena_task(probe->arena);
    struct stat status;
    inputs_note(task, probe->path, INPUT_UNREAD);
    if (file_is_standard(probe->path))
        return;
    if (stat(probe->path, &status) != 0)
        inputs_note(task, probe->path, INPUT_MISSING);
    else if (S_ISDIR(status.st_mode))
        inputs_list_folder(probe->arena, probe->path, NO_PLACE);
    else if (S_ISREG(status.st_mode))
        inputs_read_file(probe->arena, probe->path, NO_PLACE, NULL);
}

bool inputs_is_unchanged(Task *task, const char *path, const char *digest) {
    const Inputs *inputs = task_inputs(task);
    if (strcmp(digest, INPUT_UNREAD) == 0)
        return false;
    if (names_find(&inputs->paths, path) == NOT_FOUND) {
        Probe probe = {arena_new(task_arena(task)), path};
        /* However the reading ends, the record tells. */
        task_try(task, read_again, &probe);
        task_take_diagnostics(task);
        arena_free(probe.arena);
    }
    uint32_t index = names_find(&inputs->paths, path);
    return index < inputs->digests.count && strcmp(inputs->digests.items[index], digest) == 0;
}

const char *inputs_key(Arena *arena, const char *path) {
    Text key = text_new(arena);
    for (const unsigned char *byte = (const unsigned char *)path; *byte; byte++)
        text_format(&key, *byte == '%' || *byte >= 0x80 ? "%%%02X" : "%c", *byte);
    return text_string(&key);
}

const char *inputs_path(Arena *arena, const char *key) {
    Text path = text_new(arena);
    for (; *key; key++) {
        char byte = *key;
        if (byte == '%' && key[1] && key[2]) {
            byte = (char)strtoul((char[]){key[1], key[2], 0}, NULL, 16);
            key += 2;
        }
        text_add_char(&path, byte);
    }
    return text_string(&path);
}

void inputs_fill_json(Arena *arena, json_t *stats) {
    const Inputs *inputs = task_inputs(arena_task(arena));
    if (!inputs->digests.count)
        return;
    json_t *files = json_object();
    bool has_failed = json_object_set_new(stats, "files", files) != 0;
    for (uint32_t i = 0; !has_failed && i < inputs->digests.count; i++) {
        const char *key = inputs_key(arena, names_at(&inputs->paths, i));
        has_failed = json_object_set_new(files, key, json_string(inputs->digests.items[i])) != 0;
    }
    if (has_failed)
        task_stop(arena_task(arena), STOP_MEMORY);
}
