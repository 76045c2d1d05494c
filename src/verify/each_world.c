#include "verify/each_world.h"

#include "check/assignments.h"
#include "verify/product/emptiness.h"

typedef struct {
    const Inquiry *inquiry;
    Aim failure;
    Product *product; /* one for all, as most of its states are shared */
} Lister;

static bool can_fail(const Lister *lister, bool by_deadlock, uint32_t world,
                     const Element *values) {
    uint32_t root =
        inquiry_root(lister->inquiry, lister->product, lister->failure, by_deadlock, world, values);
    return product_is_live(lister->product, root);
}

static WorldVerdict judge_world(const Lister *lister, uint32_t world) {
    const Inquiry *inquiry = lister->inquiry;
    const Problem *problem = inquiry->problem;
    Element unassigned[LIMIT_VARIABLES];
    for (uint32_t level = 0; level < problem->context_count; level++)
        unassigned[level] = NOT_FOUND;
    Assignments all = assignments_of(problem, space_read(inquiry->space, world), unassigned);
    WorldVerdict verdict = {0};
    while (assignments_next(&all)) {
        verdict.assignment_count++;
        verdict.has_trace =
            verdict.has_trace ||
            product_is_live(lister->product, inquiry_root(inquiry, lister->product,
                                                          (Aim){PNF_REF_TRUE, .assumes = true},
                                                          false, world, all.values));
        if (can_fail(lister, false, world, all.values) ||
            (lister->failure.seeks_deadlock && can_fail(lister, true, world, all.values)))
            continue;
        verdict.satisfying_count++;
        for (uint32_t level = 0; level < problem->context_count; level++)
            VEC_PUSH(inquiry->arena, verdict.satisfying,
                     space_element_name(inquiry->space, world, problem->context[level].sort,
                                        all.values[level]));
    }
    verdict.world = space_world_name(inquiry->space, world);
    return verdict;
}

void each_world_list(const Inquiry *inquiry, Aim failure, Findings *findings) {
    const Walk *walk = inquiry->walk;
    uint32_t listed = inquiry->options->system->listed_worlds;
    if (!listed) {
        walk_find(inquiry->walk, NULL, NULL, false);
        if (!walk_is_complete(walk))
            space_give_up(inquiry->space);
    }
    Arena *scratch = arena_new(inquiry->arena);
    Lister lister = {inquiry, failure,
                     product_new(scratch, &inquiry->checker->automaton, PRODUCT_CLAIM)};
    for (uint32_t i = 0; i < (listed ? listed : walk->worlds.count); i++) {
        WorldVerdict verdict = judge_world(&lister, listed ? i : walk->worlds.items[i]);
        VEC_PUSH(inquiry->arena, findings->worlds, verdict);
    }
    findings->lists_worlds = true;
    arena_free(scratch);
}
