#include "support/arena.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_SANITIZED
#endif
#endif

/* From OWN_BLOCK_BYTES on, an allocation has a block to itself and can grow in place. Under ASan
 * every one does, so that overruns are seen. */
#if defined(__SANITIZE_ADDRESS__) || defined(ARENA_SANITIZED)
enum { OWN_BLOCK_BYTES = 0 };
#else
enum { OWN_BLOCK_BYTES = 4096 };
#endif
enum { FIRST_CHUNK_BYTES = 4096, LAST_CHUNK_BYTES = 1 << 20 };

typedef struct Block {
    alignas(max_align_t) struct Block *next;
    struct Block **link;
} Block;

typedef struct Deferred {
    void (*release)(void *);
    void *resource;
    struct Deferred *next;
} Deferred;

struct Arena {
    Task *task;
    const ArenaPolicy *policy;
    Arena *children, *sibling, **link;
    Block *blocks;
    Deferred *deferred;
    char *room;
    size_t room_bytes, chunk_bytes;
};

_Noreturn static void run_out(const Arena *arena) {
    arena->policy->run_out(arena->task);
    __builtin_unreachable();
}

Arena *arena_new_root(Task *task, const ArenaPolicy *policy) {
    Arena *arena = calloc(1, sizeof *arena);
    if (arena) {
        arena->task = task;
        arena->policy = policy;
        arena->chunk_bytes = FIRST_CHUNK_BYTES;
    }
    return arena;
}

Arena *arena_new(Arena *parent) {
    Arena *arena = arena_new_root(parent->task, parent->policy);
    if (!arena)
        run_out(parent);
    arena->sibling = parent->children;
    if (arena->sibling)
        arena->sibling->link = &arena->sibling;
    arena->link = &parent->children;
    parent->children = arena;
    return arena;
}

static void release_arena(Arena *arena) {
    for (const Deferred *call = arena->deferred; call; call = call->next)
        call->release(call->resource);
    for (Block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(arena);
}

/* Children first. It may run on the host's stack, so the way back up is kept in `sibling`. */
static void release_tree(Arena *arena) {
    arena->sibling = NULL;
    while (arena) {
        Arena *next = arena->children;
        if (next) {
            arena->children = next->sibling;
            next->sibling = arena;
        } else {
            next = arena->sibling;
            release_arena(arena);
        }
        arena = next;
    }
}

void arena_free(Arena *arena) {
    if (!arena)
        return;
    if (arena->link)
        *arena->link = arena->sibling;
    if (arena->sibling)
        arena->sibling->link = arena->link;
    release_tree(arena);
}

Task *arena_task(const Arena *arena) {
    return arena->task;
}

static void relink(Block *block) {
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
}

static void *new_block(Arena *arena, size_t bytes) {
    Block *block =
        arena->policy->allows(arena->task, bytes) ? calloc(1, sizeof *block + bytes) : NULL;
    if (!block)
        return NULL;
    *block = (Block){arena->blocks, &arena->blocks};
    relink(block);
    return block + 1;
}

static bool has_own_block(size_t bytes) {
    return bytes + 1 > OWN_BLOCK_BYTES;
}

static void *try_alloc(Arena *arena, size_t bytes) {
    if (has_own_block(bytes))
        return new_block(arena, bytes);
    bytes = (bytes + alignof(uint64_t) - 1) & ~(alignof(uint64_t) - 1);
    if (!arena->room || bytes > arena->room_bytes) {
        char *chunk = new_block(arena, arena->chunk_bytes);
        if (!chunk)
            return NULL;
        arena->room = chunk;
        arena->room_bytes = arena->chunk_bytes;
        if (arena->chunk_bytes < LAST_CHUNK_BYTES)
            arena->chunk_bytes *= 2;
    }
    void *memory = arena->room;
    arena->room += bytes;
    arena->room_bytes -= bytes;
    return memory;
}

static size_t total_bytes(Arena *arena, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX >> 24)
        run_out(arena);
    return bytes;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    void *memory = try_alloc(arena, total_bytes(arena, count, size));
    if (!memory)
        run_out(arena);
    return memory;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

static void *reserve(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size,
                     bool zeroes) {
    if (items && needed <= *capacity)
        return items;
    size_t wanted = *capacity ? *capacity * 2 : 4;
    if (wanted < needed)
        wanted = needed;
    size_t old_bytes = *capacity * size;
    size_t bytes = total_bytes(arena, wanted, size);
    char *grown;
    if (items && has_own_block(old_bytes)) {
        Block *block = arena->policy->allows(arena->task, bytes)
                           ? realloc((Block *)items - 1, sizeof *block + bytes)
                           : NULL;
        if (!block)
            run_out(arena);
        relink(block);
        grown = (char *)(block + 1);
        if (zeroes)
            memset(grown + old_bytes, 0, bytes - old_bytes);
    } else {
        grown = arena_alloc(arena, wanted, size);
        if (items)
            memcpy(grown, items, old_bytes);
    }
    *capacity = wanted;
    return grown;
}

void *arena_reserve(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size) {
    return reserve(arena, items, capacity, needed, size, true);
}

char *arena_reserve_bytes(Arena *arena, char *bytes, size_t *capacity, size_t needed) {
    return reserve(arena, bytes, capacity, needed, 1, false);
}

char *arena_strndup(Arena *arena, const char *text, size_t length) {
    char *copy = arena_alloc(arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_strdup(Arena *arena, const char *text) {
    return arena_strndup(arena, text, strlen(text));
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0)
        run_out(arena);
    char *text = arena_alloc(arena, (size_t)length + 1, 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_defer(Arena *arena, void (*release)(void *), void *resource) {
    Deferred *call = try_alloc(arena, sizeof *call);
    if (!call) {
        release(resource);
        run_out(arena);
    }
    *call = (Deferred){release, resource, arena->deferred};
    arena->deferred = call;
}
