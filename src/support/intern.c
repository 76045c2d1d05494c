#include "support/intern.h"

#include <string.h>

uint64_t hash_stable(uint64_t hash, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    return hash;
}

static uint32_t hash_bytes(const unsigned char *bytes, size_t length) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t hash = length;
    size_t done = 0;
    for (uint32_t word; done + sizeof word <= length; done += sizeof word) {
        memcpy(&word, bytes + done, sizeof word);
        hash = (hash ^ word) * multiplier;
        hash ^= hash >> 29;
    }
    for (; done < length; done++)
        hash = (hash ^ bytes[done]) * multiplier;
    return (uint32_t)((hash * multiplier) >> 32);
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *find_slot(const Interner *table, const void *key, size_t length, uint32_t hash) {
    size_t mask = table->slot_count - 1;
    for (size_t index = hash & mask;; index = (index + 1) & mask) {
        uint32_t *slot = &table->slots[index];
        if (!*slot)
            return slot;
        const InternKey *held = &table->keys.items[*slot - 1];
        if (held->hash == hash && held->length == length &&
            (!length || memcmp(held->bytes, key, length) == 0))
            return slot;
    }
}

static void grow_slots(Arena *arena, Interner *table) {
    table->slots = arena_reserve(arena, table->slots, &table->slot_count, table->slot_count + 1,
                                 sizeof *table->slots);
    memset(table->slots, 0, table->slot_count * sizeof *table->slots);
    size_t mask = table->slot_count - 1;
    for (uint32_t number = 0; number < table->keys.count; number++) {
        size_t index = table->keys.items[number].hash & mask;
        while (table->slots[index])
            index = (index + 1) & mask;
        table->slots[index] = number + 1;
    }
}

uint32_t intern(Arena *arena, Interner *table, const void *key, size_t length, bool *is_new) {
    if (table->keys.count * 2 >= table->slot_count)
        grow_slots(arena, table);
    uint32_t hash = hash_bytes(key, length);
    uint32_t *slot = find_slot(table, key, length, hash);
    if (is_new)
        *is_new = !*slot;
    if (!*slot) {
        InternKey copy = {arena_strndup(arena, key, length), (uint32_t)length, hash};
        VEC_PUSH(arena, table->keys, copy);
        *slot = intern_count(table);
    }
    return *slot - 1;
}

uint32_t intern_find(const Interner *table, const void *key, size_t length) {
    return table->slot_count ? *find_slot(table, key, length, hash_bytes(key, length)) - 1
                             : NOT_FOUND;
}

uint32_t names_add(Arena *arena, Names *names, const char *name) {
    bool is_new;
    uint32_t index = intern(arena, names, name, strlen(name), &is_new);
    return is_new ? index : NOT_FOUND;
}

uint32_t names_find(const Names *names, const char *name) {
    return intern_find(names, name, strlen(name));
}
