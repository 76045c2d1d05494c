/* Numbers distinct keys 0, 1, 2... in order of arrival. Keep what belongs to a key in a VEC. */
#ifndef QLTL_SUPPORT_INTERN_H
#define QLTL_SUPPORT_INTERN_H

#include "support/arena.h"

typedef struct {
    const void *bytes; /* 4-aligned, followed by a NUL; never moves */
    uint32_t length, hash;
} InternKey;

/* Start it zeroed, and always pass the same arena. */
typedef struct {
    VEC(InternKey) keys;
    uint32_t *slots; /* a key's number plus one, or 0 */
    size_t slot_count;
} Interner;

/* `is_new` may be NULL. */
uint32_t intern(Arena *arena, Interner *table, const void *key, size_t length, bool *is_new);
uint32_t intern_find(const Interner *table, const void *key, size_t length); /* or NOT_FOUND */

static inline uint32_t intern_count(const Interner *table) {
    return (uint32_t)table->keys.count;
}

/* Distinct names in order. */
typedef Interner Names;

uint32_t names_add(Arena *arena, Names *names, const char *name); /* NOT_FOUND for a duplicate */
uint32_t names_find(const Names *names, const char *name);

static inline uint32_t names_count(const Names *names) {
    return intern_count(names);
}

static inline const char *names_at(const Names *names, uint32_t index) {
    return names->keys.items[index].bytes;
}

/* FNV-1a, going on from `hash`. Saved reports hold its values, so it must never change. */
#define HASH_STABLE_START UINT64_C(0xCBF29CE484222325)
uint64_t hash_stable(uint64_t hash, const char *bytes, size_t length);

#endif
