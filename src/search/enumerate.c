/* Further witnesses, by length and then by number of elements. Every solution is ruled out once it
 * has been seen, and is reported unless it is a renaming of one that was. */
#include "search/attempt.h"
#include "search/decode.h"
#include "search/isomorphism.h"

typedef struct {
    Hunt *hunt;
    VEC(Skeleton *) seen;
} Collection;

static bool is_full(const Hunt *hunt) {
    return hunt->outcome.witnesses.count >= hunt->options.count;
}

static bool collect(Collection *collection, Catch found) {
    Hunt *hunt = collection->hunt;
    Skeleton *skeleton = skeleton_new(found.arena, hunt->problem, &found.witness);
    for (size_t i = 0; i < collection->seen.count; i++) {
        if (skeletons_match(hunt->work, collection->seen.items[i], skeleton)) {
            arena_free(found.arena);
            return false;
        }
    }
    const Witness *first = &hunt->best.witness;
    found.witness.minimal = found.is_polished && first->minimal &&
                            found.witness.trace.length == first->trace.length &&
                            witness_elements(&found.witness) == witness_elements(first);
    VEC_PUSH(hunt->work, collection->seen, skeleton);
    VEC_PUSH(hunt->arena, hunt->outcome.witnesses, found.witness);
    task_progress(hunt_task(hunt), "found %zu witnesses", hunt->outcome.witnesses.count);
    return true;
}

static void collect_level(Collection *collection, uint32_t length, uint32_t elements) {
    Hunt *hunt = collection->hunt;
    Attempt *attempt = attempt_new(hunt, (Shape){length, sizes_up_to(hunt, elements)});
    attempt_bound_elements(attempt, elements, elements);
    for (Catch found; !is_full(hunt) && attempt_solve(attempt, &found) == SOLVING_FOUND;) {
        /* A solution's polished form goes first; the solution itself will come up again. */
        if (hunt->options.minimize) {
            catch_polish(hunt, &found);
            if (collect(collection, found))
                continue;
            found = decode_witness(attempt->solving);
            if (!witness_confirm(hunt, &found.witness))
                task_bug(hunt_task(hunt), "a solution was read in two ways");
        }
        attempt_block(attempt);
        collect(collection, found);
    }
    attempt_free(attempt);
}

void hunt_enumerate(Hunt *hunt) {
    Collection collection = {.hunt = hunt};
    VEC_PUSH(hunt->work, collection.seen,
             skeleton_new(hunt->work, hunt->problem, &hunt->best.witness));
    uint32_t room = 0;
    for (Sort sort = 0; sort < signature_sort_count(hunt->problem->signature); sort++)
        room += hunt->sizes[sort];
    for (uint32_t length = hunt->too_short + 1;
         length <= hunt->options.bounds.length && !is_full(hunt); length++)
        for (uint32_t elements = 0; elements <= room * length && !is_full(hunt); elements++)
            collect_level(&collection, length, elements);
    if (!is_full(hunt))
        VEC_PUSH(hunt->arena, hunt->outcome.notes,
                 "there are no further witnesses within the bounds, but for those that differ in "
                 "sorts or predicates that cannot matter");
}
