#include "rules/store.h"

#include "rules/canonical.h"
#include "support/task.h"

#include <string.h>

/* Records lie in chunks, which never move. An *address* counts words: its high bits give the chunk.
 * Chunks start small and double, and a record that is larger than one gets several numbers. */
enum { CHUNK_BITS = 18, CHUNK_WORDS = 1 << CHUNK_BITS, FIRST_WORDS = 1 << 10, FIRST_SLOT_BITS = 8 };

typedef struct {
    uint32_t world, length;
    uint8_t form[];
} Record;

typedef struct {
    uint32_t tag;     /* the first half of the hash */
    uint32_t address; /* 0 where the slot is empty */
} Slot;

/* Forms, each with its stored world and the way there. */
typedef struct {
    Interner forms;
    VEC(Stored) stored;
} FormMap;

struct Store {
    Arena *arena;
    VEC(uint32_t *) chunks;
    size_t next_address, chunk_end, chunk_words;
    Indices addresses; /* by world */

    Arena *slot_arena;
    Slot *slots; /* the first world of each tag */
    uint32_t slot_bits, slots_used;

    /* For tags that several forms have. The first map only saves computing the second's keys. */
    FormMap given_forms, canonical_forms;
    const Keys *shared_links;
    Graph graph;
    FormWriter writer;
    Bytes canonical;
};

Store *store_new(Arena *arena, const Layout *layout, const Keys *shared_links) {
    Store *store = NEW(arena, Store);
    *store = (Store){.arena = arena,
                     .chunk_words = FIRST_WORDS,
                     .slot_arena = arena_new(arena),
                     .slot_bits = FIRST_SLOT_BITS,
                     .shared_links = shared_links,
                     .graph = graph_new(arena, layout),
                     .writer.arena = arena};
    store->slots = NEW_ARRAY(store->slot_arena, Slot, 1 << FIRST_SLOT_BITS);
    return store;
}

static inline Record *record_at(const Store *store, uint32_t address) {
    return (Record *)(store->chunks.items[address >> CHUNK_BITS] + (address & (CHUNK_WORDS - 1)));
}

static void add_chunk(Store *store, size_t needed) {
    size_t words = needed < store->chunk_words ? store->chunk_words : needed + 1;
    size_t start = store->chunks.count << CHUNK_BITS;
    if (start + words > UINT32_MAX)
        task_stop(arena_task(store->arena), STOP_MEMORY);
    uint32_t *chunk = NEW_ARRAY(store->arena, uint32_t, words + FORM_SLACK / sizeof(uint32_t));
    for (size_t offset = 0; offset < words; offset += CHUNK_WORDS)
        VEC_PUSH(store->arena, store->chunks, chunk + offset);
    store->next_address = start + 1;
    store->chunk_end = start + words;
    if (store->chunk_words < CHUNK_WORDS)
        store->chunk_words *= 2;
}

static uint32_t add_record(Store *store, const uint8_t *form, size_t length) {
    size_t words = (sizeof(Record) + length + sizeof(uint32_t) - 1) / sizeof(uint32_t);
    if (length > UINT32_MAX)
        task_stop(arena_task(store->arena), STOP_MEMORY);
    if (store->next_address + words > store->chunk_end)
        add_chunk(store, words);
    uint32_t address = (uint32_t)store->next_address;
    Record *record = record_at(store, address);
    *record = (Record){store_count(store), (uint32_t)length};
    memcpy(record->form, form, length);
    store->next_address += words;
    VEC_ENSURE(store->arena, store->addresses, store->addresses.count);
    store->addresses.items[store->addresses.count++] = address;
    return address;
}

static inline Slot *find_slot(Slot *slots, uint32_t bits, uint32_t tag) {
    size_t at = tag >> (32 - bits);
    while (slots[at].address && slots[at].tag != tag)
        at = (at + 1) & (((size_t)1 << bits) - 1);
    return &slots[at];
}

static void double_slots(Store *store) {
    size_t count = (size_t)1 << store->slot_bits;
    Arena *arena = arena_new(store->arena);
    Slot *slots = NEW_ARRAY(arena, Slot, 2 * count);
    for (size_t i = 0; i < count; i++)
        if (store->slots[i].address)
            *find_slot(slots, store->slot_bits + 1, store->slots[i].tag) = store->slots[i];
    arena_free(store->slot_arena);
    store->slot_arena = arena;
    store->slots = slots;
    store->slot_bits++;
}

static const Stored *map_find(const FormMap *map, const uint8_t *form, size_t length) {
    uint32_t index = intern_find(&map->forms, form, length);
    return index == NOT_FOUND ? NULL : &map->stored.items[index];
}

static Stored map_add(Store *store, FormMap *map, const uint8_t *form, size_t length,
                      Stored stored) {
    VEC_RESERVE(store->arena, map->stored, map->stored.count + 1);
    intern(store->arena, &map->forms, form, length, NULL);
    map->stored.items[map->stored.count++] = stored;
    return stored;
}

/* `world` is the number of this very form if it is stored already, and else NOT_FOUND. */
static Stored add_by_canonical_form(Store *store, const uint8_t *form, size_t length,
                                    uint32_t world) {
    const Stored *known = map_find(&store->given_forms, form, length);
    if (known)
        return *known;
    form_read(&store->graph, form);
    graph_add_links(&store->graph, store->shared_links);
    uint32_t size = graph_size(&store->graph);
    Vertex *rank = NEW_ARRAY(store->arena, Vertex, size);
    canonical_rank(store->arena, &store->graph, rank);
    Bytes *canonical = &store->canonical;
    canonical->count = 0;
    form_write(&store->writer, &store->graph, rank, canonical);
    known = map_find(&store->canonical_forms, canonical->items, canonical->count);
    if (known) {
        for (Vertex vertex = 0; vertex < size; vertex++)
            rank[vertex] = known->renaming[rank[vertex]];
        return map_add(store, &store->given_forms, form, length, (Stored){known->world, rank});
    }
    if (world == NOT_FOUND)
        world = record_at(store, add_record(store, form, length))->world;
    Vertex *order = NEW_ARRAY(store->arena, Vertex, size);
    for (Vertex vertex = 0; vertex < size; vertex++)
        order[rank[vertex]] = vertex;
    map_add(store, &store->canonical_forms, canonical->items, canonical->count,
            (Stored){world, order});
    return map_add(store, &store->given_forms, form, length, (Stored){world, NULL});
}

Stored store_add(Store *store, const uint8_t *form, size_t length, uint64_t hash) {
    uint32_t tag = (uint32_t)(hash >> 32);
    Slot *slot = find_slot(store->slots, store->slot_bits, tag);
    if (!slot->address) {
        *slot = (Slot){tag, add_record(store, form, length)};
        if (++store->slots_used > (uint64_t)5 << (store->slot_bits - 3))
            double_slots(store);
        return (Stored){store_count(store) - 1, NULL};
    }
    const Record *first = record_at(store, slot->address);
    if (first->length == length && memcmp(first->form, form, length) == 0)
        return (Stored){first->world, NULL};
    add_by_canonical_form(store, first->form, first->length, first->world);
    return add_by_canonical_form(store, form, length, NOT_FOUND);
}

void store_prefetch_slot(const Store *store, uint64_t hash) {
    __builtin_prefetch(&store->slots[hash >> (64 - store->slot_bits)]);
}

void store_prefetch_form(const Store *store, uint64_t hash) {
    const Slot *slot = find_slot(store->slots, store->slot_bits, (uint32_t)(hash >> 32));
    if (slot->address) {
        const Record *record = record_at(store, slot->address);
        __builtin_prefetch(record);
        __builtin_prefetch(record->form + FORM_SLACK * sizeof(uint32_t));
    }
}

uint32_t store_count(const Store *store) {
    return (uint32_t)store->addresses.count;
}

const uint8_t *store_form(const Store *store, uint32_t world) {
    return record_at(store, store->addresses.items[world])->form;
}
