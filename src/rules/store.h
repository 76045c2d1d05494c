/* The worlds met so far, one form for each class of isomorphic worlds.
 *
 * A world comes as a form and a hash that isomorphic worlds share. If no stored world has the hash,
 * none is isomorphic, and the world is new. If the first one with the hash has the same form, it is
 * isomorphic. That settles nearly every case. In the others, canonical forms are compared. So
 * worlds are identified exactly when they are isomorphic, and never by a hash alone. */
#ifndef QLTL_RULES_STORE_H
#define QLTL_RULES_STORE_H

#include "rules/form.h"

typedef struct Store Store;

/* Every world has the `shared_links` too, though no form holds them. */
Store *store_new(Arena *arena, const Layout *layout, const Keys *shared_links);

typedef struct {
    uint32_t world;
    /* By vertex of the given form, that of the stored one; NULL where the two forms are equal. */
    const Vertex *renaming;
} Stored;

/* Finds the world, or adds it under the next number. */
Stored store_add(Store *store, const uint8_t *form, size_t length, uint64_t hash);

/* Hints, to be given in this order some time before store_add, which would wait for memory twice.
 */
void store_prefetch_slot(const Store *store, uint64_t hash);
void store_prefetch_form(const Store *store, uint64_t hash);

uint32_t store_count(const Store *store);
const uint8_t *store_form(const Store *store, uint32_t world);

#endif
