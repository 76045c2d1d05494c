/* Sets of elements of one sort, each known by one number. A set of one element is that element, so
 * following an element along functional steps never touches the table. */
#ifndef QLTL_VERIFY_ELEMENT_SETS_H
#define QLTL_VERIFY_ELEMENT_SETS_H

#include "model/model.h"

typedef uint32_t ElementSet;

#define SET_EMPTY (UINT32_C(1) << 31)

typedef struct {
    Arena *arena;
    Interner table; /* the members of the set SET_EMPTY + 1 + i */
    Indices scratch;
} ElementSets;

typedef struct {
    const Element *items; /* ascending */
    uint32_t count;
} Members;

static inline bool set_is_single(ElementSet set) {
    return set < SET_EMPTY;
}

/* The members may point at `set`. */
static inline Members set_members(const ElementSets *sets, const ElementSet *set) {
    if (*set <= SET_EMPTY)
        return (Members){set, *set != SET_EMPTY};
    const InternKey *key = &sets->table.keys.items[*set - SET_EMPTY - 1];
    return (Members){key->bytes, key->length / (uint32_t)sizeof(Element)};
}

/* Sorts the numbers, drops repeats, and returns how many are left. */
size_t sort_distinct(uint32_t *numbers, size_t count);

/* Whether the first ascending list has each number of the second. */
bool members_include(Members all, Members some);

ElementSet set_of(ElementSets *sets, Members members);
bool set_includes(const ElementSets *sets, ElementSet all, ElementSet some);

/* The union of `images[e]` over the members e. */
ElementSet set_image(ElementSets *sets, ElementSet set, const ElementSet *images);

#endif
