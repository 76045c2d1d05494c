/* The values of set variables. An assignment holds a set's handle in the place of an element.
 *
 * While a set quantifier searches, an element's membership may wait on a choice. The sets that are
 * made meanwhile are temporary: they go when the outermost search ends. */
#ifndef QLTL_EVAL_SETS_H
#define QLTL_EVAL_SETS_H

#include "eval/truth.h"
#include "model/model.h"

/* What a set says of an element. Higher numbers name the choice that it waits on. */
enum { MEMBER_OUT, MEMBER_IN, MEMBER_FIRST_CHOICE };

#define SET_IS_TEMPORARY (1U << 31) /* a bit of the handle */

typedef struct {
    const uint32_t *membership; /* by element of its world */
    uint32_t size;
    uint32_t choice; /* one that it waits on, or 0 */
    Indices members; /* ascending; empty while it waits */
} Set;

typedef struct {
    Arena *arena;
    Interner keys, image_keys;
    VEC(Set) sets;
    Indices images, spare;
} SetShelf;

/* Start it zeroed, but for `lasting.arena`. */
typedef struct SetTable {
    SetShelf lasting, temporary; /* `temporary.arena` is NULL outside a search */
    uint64_t effort;             /* of the present search, in steps */
} SetTable;

Element sets_add(SetTable *table, const uint32_t *membership, uint32_t size);

static inline const Set *sets_at(const SetTable *table, Element handle) {
    const SetShelf *shelf = handle & SET_IS_TEMPORARY ? &table->temporary : &table->lasting;
    return &shelf->sets.items[handle & ~SET_IS_TEMPORARY];
}

static inline Truth set_contains(const Set *set, Element element) {
    uint32_t membership = set->membership[element];
    return membership < MEMBER_FIRST_CHOICE ? truth_of(membership) : truth_waiting_on(membership);
}

Truth sets_are_equal(SetTable *table, Element first, Element second);

/* The set of the members' counterparts under a transition of the model. */
Element sets_image(SetTable *table, Element handle, Sort sort, const Model *model,
                   const Transition *transition);

#endif
