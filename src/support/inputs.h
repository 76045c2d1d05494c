/* What a task has read, so that a saved answer can later be told from one that is out of date.
 * Files and folders are read here alone, and so the record is complete. */
#ifndef QLTL_SUPPORT_INPUTS_H
#define QLTL_SUPPORT_INPUTS_H

#include "support/task.h"
#include "support/text.h"

#include <jansson.h>

/* In place of a digest: the query names the file, but did not come to read it all. */
#define INPUT_UNREAD "unread"
/* In place of a digest: the file could not be opened. */
#define INPUT_MISSING "missing"

/* `digest` lives as long as the task. The first that says something is kept. */
void inputs_note(Task *task, const char *path, const char *digest);

/* The names in a folder, without "." and "..", in the order of strcmp. */
Strings inputs_list_folder(Arena *arena, const char *path, Place blame);

/* All the bytes of a file; "-" is standard input. `is_hopeless` sees the first of many, and may
 * end the reading there. */
Text inputs_read_file(Arena *arena, const char *path, Place blame,
                      bool (*is_hopeless)(const char *bytes, size_t length));

/* Whether the file or folder still has that digest. A task reads each path once, however often it
 * asks. A pipe or a device is not read, and counts as changed. */
bool inputs_is_unchanged(Task *task, const char *path, const char *digest);

/* A path is any bytes. In a report, "%" and the bytes outside ASCII are written as %XX. */
const char *inputs_key(Arena *arena, const char *path);
const char *inputs_path(Arena *arena, const char *key);

/* Sets "files" in a report's `stats`, if the task has any. */
void inputs_fill_json(Arena *arena, json_t *stats);

_Noreturn void inputs_fail_too_large(Task *task, const char *name, Place blame);

#endif
