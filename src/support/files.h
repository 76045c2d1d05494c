/* The files that a query reads and writes. The path "-" stands for standard input or output. */
#ifndef QLTL_SUPPORT_FILES_H
#define QLTL_SUPPORT_FILES_H

#include "support/task.h"

bool file_is_standard(const char *path); /* NULL is too */
const char *file_label(const char *path);

/* With its last slash; "" for the working directory. */
const char *file_directory(Arena *arena, const char *path);

/* A relative path beside the file `neighbour` if it exists there, or else as it is. */
const char *file_locate(Arena *arena, const char *neighbour, const char *path);

/* What follows the last dot of the file's name, or "". */
const char *file_extension(const char *path);
bool file_is_same(const char *path, const char *other);

/* Fails now where file_write is sure to fail later, so that no long search is wasted. */
void file_require_writable(Arena *arena, const char *path, Place blame);

/* A reader sees the old file or the whole new one. Devices and pipes are written in place. */
void file_write(Arena *arena, const char *path, const char *bytes, size_t length, Place blame);

/* What an errno means. */
const char *file_error_text(Arena *arena, int number);

/* Fails with the cause that `number`, an errno, names. */
_Noreturn void file_fail(Task *task, Place blame, const char *verb, const char *path, int number);

#endif
