#include "verify/product/states.h"

#include <string.h>

enum { FIRST_SLOTS = 16, MOST_STATES = 1 << 30, MOST_PAGES = 1 << 28 };

States states_new(Arena *arena) {
    States states = {.arena = arena};
    VEC_RESERVE(arena, states.slots, FIRST_SLOTS);
    return states;
}

static inline PageSlot *find_slot(const States *states, PageSlot key) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t hash = ((uint64_t)key.first_debt << 32 | key.world) * multiplier;
    hash = ((hash ^ hash >> 32) + key.spread) * multiplier >> 32;
    for (size_t mask = states->slots.capacity - 1;; hash++) {
        PageSlot *slot = &states->slots.items[hash & mask];
        if (!slot->page || (slot->world == key.world && slot->first_debt == key.first_debt &&
                            slot->spread == key.spread))
            return slot;
    }
}

static void grow_slots(States *states) {
    Arena *scratch = arena_new(states->arena);
    size_t count = states->slots.capacity;
    const PageSlot *old = arena_copy(scratch, states->slots.items, count, sizeof *old);
    VEC_RESERVE(states->arena, states->slots, count * 2);
    memset(states->slots.items, 0, count * sizeof *old);
    for (size_t i = 0; i < count; i++)
        if (old[i].page)
            *find_slot(states, old[i]) = old[i];
    arena_free(scratch);
}

static uint32_t add_page(States *states, PageSlot key) {
    if (states->slots.count == MOST_PAGES)
        task_stop(arena_task(states->arena), STOP_MEMORY);
    if (states->slots.count * 2 >= states->slots.capacity)
        grow_slots(states);
    VEC_RESERVE(states->arena, states->pages, (states->slots.count + 1) * PAGE_DEBTS);
    key.page = (uint32_t)++states->slots.count;
    *find_slot(states, key) = key;
    return key.page;
}

static void make_room(States *states) {
    size_t needed = states->count + 1;
    if (needed > MOST_STATES)
        task_stop(arena_task(states->arena), STOP_MEMORY);
    VEC_RESERVE(states->arena, states->fates, needed);
    VEC_RESERVE(states->arena, states->visits, needed);
    VEC_RESERVE(states->arena, states->components, needed);
    VEC_RESERVE(states->arena, states->all, needed);
}

uint32_t states_find_or_add(States *states, uint32_t world, Debt debt, uint32_t spread) {
    PageSlot key = {world, debt - debt % PAGE_DEBTS, spread, 0};
    uint32_t page = find_slot(states, key)->page;
    if (!page)
        page = add_page(states, key);
    uint32_t *entry = &states->pages.items[(size_t)(page - 1) * PAGE_DEBTS + debt % PAGE_DEBTS];
    if (!*entry) {
        if (states->count == states->all.capacity)
            make_room(states);
        states->all.items[states->count] = (State){.world = world, .debt = debt, .spread = spread};
        *entry = (uint32_t)++states->count;
    }
    return *entry - 1;
}
