/* Memory that is freed all at once.
 *
 * Arenas form a tree under a task: freeing one frees its children and runs its deferred calls.
 * Allocation never returns NULL; it stops the task instead (see task.h). So whatever a stopped
 * computation held is still owned by an arena, and nothing leaks. */
#ifndef QLTL_SUPPORT_ARENA_H
#define QLTL_SUPPORT_ARENA_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NOT_FOUND UINT32_MAX

typedef struct Arena Arena;
typedef struct Task Task;

typedef struct {
    bool (*allows)(const Task *task, size_t bytes);
    void (*run_out)(Task *task); /* does not return */
} ArenaPolicy;

/* For task.c alone. NULL when out of memory. */
Arena *arena_new_root(Task *task, const ArenaPolicy *policy);

Arena *arena_new(Arena *parent);
void arena_free(Arena *arena);
Task *arena_task(const Arena *arena);

/* Zeroed room for `count` items. */
void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_strdup(Arena *arena, const char *text);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Calls release(resource) when the arena is freed, latest first; at once if memory runs out. */
void arena_defer(Arena *arena, void (*release)(void *), void *resource);

#define NEW(arena, type) ((type *)arena_alloc((arena), 1, sizeof(type)))
#define NEW_ARRAY(arena, type, count) ((type *)arena_alloc((arena), (count), sizeof(type)))

/* A growing array. Start it zeroed, and always pass the same arena. Growth may move the items. */
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `needed` items; the new room is zeroed. */
void *arena_reserve(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* The same without zeroing, so that room which is never used takes no memory. */
char *arena_reserve_bytes(Arena *arena, char *bytes, size_t *capacity, size_t needed)
    __attribute__((returns_nonnull));

#define VEC_RESERVE(arena, vec, needed)                                                            \
    ((vec).items =                                                                                 \
         arena_reserve((arena), (vec).items, &(vec).capacity, (needed), sizeof *(vec).items))

/* The value must not itself push to the same vector. */
#define VEC_PUSH(arena, vec, ...)                                                                  \
    (VEC_RESERVE(arena, vec, (vec).count + 1), (vec).items[(vec).count] = (__VA_ARGS__),           \
     (void)(vec).count++)

typedef VEC(uint32_t) Indices;
typedef VEC(const char *) Strings;

#endif
