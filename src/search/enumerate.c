/* Further witnesses, by length and then by number of elements. Every solution is ruled out once it
 * has been seen, and is reported unless it is a renaming of one that was. */
#include "search/enumerate.h"

#include "search/attempt.h"
#include "search/decode.h"
#include "search/isomorphism.h"
#include "search/polish.h"
#include "search/witness.h"

typedef struct {
    Search *search;
    VEC(Skeleton *) seen;
} Collection;

static bool is_full(const Search *search) {
    return search->outcome.witnesses.count >= search->options.count;
}

static bool collect(Collection *collection, OwnedWitness found) {
    Search *search = collection->search;
    Skeleton *skeleton = skeleton_new(found.arena, search->problem, &found.witness);
    for (size_t i = 0; i < collection->seen.count; i++) {
        if (skeletons_match(search->work, collection->seen.items[i], skeleton)) {
            arena_free(found.arena);
            return false;
        }
    }
    const Witness *first = &search->best.witness;
    found.witness.minimal = found.is_polished && first->minimal &&
                            found.witness.trace.length == first->trace.length &&
                            witness_elements(&found.witness) == witness_elements(first);
    VEC_PUSH(search->work, collection->seen, skeleton);
    VEC_PUSH(search->arena, search->outcome.witnesses, found.witness);
    task_progress(search_task(search), "found %zu witnesses", search->outcome.witnesses.count);
    return true;
}

static void collect_level(Collection *collection, uint32_t length, uint32_t elements) {
    Search *search = collection->search;
    Attempt *attempt = attempt_new(search, (Shape){length, sizes_up_to(search, elements)});
    attempt_bound_elements(attempt, elements, elements);
    for (OwnedWitness found; !is_full(search) && attempt_solve(attempt, &found) == SOLVING_FOUND;) {
        /* A solution's polished form goes first; the solution itself will come up again. */
        if (search->options.minimize) {
            witness_polish(search, &found);
            if (collect(collection, found))
                continue;
            found = decode_witness(attempt->solving);
            if (!witness_confirm(search, &found.witness))
                task_bug(search_task(search), "a solution was read in two ways");
        }
        attempt_block(attempt);
        collect(collection, found);
    }
    attempt_free(attempt);
}

void search_enumerate(Search *search) {
    Collection collection = {.search = search};
    VEC_PUSH(search->work, collection.seen,
             skeleton_new(search->work, search->problem, &search->best.witness));
    uint32_t room = 0;
    for (Sort sort = 0; sort < signature_sort_count(search->problem->signature); sort++)
        room += search->sizes[sort];
    for (uint32_t length = search->too_short + 1;
         length <= search->options.bounds.length && !is_full(search); length++)
        for (uint32_t elements = 0; elements <= room * length && !is_full(search); elements++)
            collect_level(&collection, length, elements);
    if (!is_full(search))
        VEC_PUSH(
            search->arena, search->outcome.notes,
            arena_format(search->arena,
                         "there are no further %s within the bounds, but for those that differ in "
                         "sorts or predicates that cannot matter",
                         !search->options.rules                       ? "witnesses"
                         : search->outcome.witnesses.items[0].is_open ? "open runs"
                                                                      : "runs that close a loop"));
}
