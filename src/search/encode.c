/* Puts the parts of the encoding together. */
#include "search/hunt.h"

#include "support/limits.h"

/* A sort matters if a variable has it, or a function yields it from sorts that matter. Emptying
 * the others keeps a model well formed, keeps its steps' properties, and changes no truth. */
static uint32_t *sizes_that_matter(const Hunt *hunt) {
    const Signature *signature = hunt->problem->signature;
    uint32_t sort_count = signature_sort_count(signature);
    bool *matters = NEW_ARRAY(hunt->arena, bool, sort_count);
    for (size_t i = 0; i < hunt->pnf->variables.count; i++)
        matters[hunt->pnf->variables.items[i]] = true;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            bool is_yielded = !matters[symbol->result];
            for (uint32_t j = 0; j < symbol->arity; j++)
                is_yielded = is_yielded && matters[symbol->arguments[j]];
            matters[symbol->result] |= is_yielded;
            has_grown |= is_yielded;
        }
    }
    uint32_t *sizes = NEW_ARRAY(hunt->arena, uint32_t, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        sizes[sort] = matters[sort] || hunt->options.plain ? hunt->options.bounds.sizes[sort] : 0;
    return sizes;
}

static uint32_t *largest_worlds(const Hunt *hunt) {
    uint32_t sort_count = signature_sort_count(hunt->given->signature);
    uint32_t *sizes = NEW_ARRAY(hunt->arena, uint32_t, sort_count);
    for (size_t i = 0; i < hunt->given->worlds.count; i++)
        for (Sort sort = 0; sort < sort_count; sort++)
            if (sizes[sort] < world_size(&hunt->given->worlds.items[i], sort))
                sizes[sort] = world_size(&hunt->given->worlds.items[i], sort);
    return sizes;
}

void hunt_translate(Hunt *hunt) {
    hunt->pnf = pnf_new(hunt->arena, hunt->problem, !hunt->options.plain);
    hunt->goal = pnf_goal(hunt->pnf, hunt->problem, hunt->options.goal);
    hunt->sizes = hunt->given ? largest_worlds(hunt) : sizes_that_matter(hunt);
}

double hunt_estimate(const Hunt *hunt, Shape shape, double laps) {
    double frame = estimate_frame(hunt->pnf, shape, !hunt->given);
    if (hunt->given)
        frame += (double)shape.length *
                 (double)(hunt->given->worlds.count + hunt->given->transitions.count);
    if (hunt->options.plain)
        return frame + estimate_plain_goal(hunt->pnf, shape, hunt->goal);
    return frame + (laps > 0 ? estimate_goal(hunt->pnf, shape, hunt->goal, laps) : 0);
}

void hunt_refuse_if_too_large(const Hunt *hunt, double laps) {
    uint32_t length = hunt->options.bounds.length;
    double gates =
        hunt_estimate(hunt, (Shape){length == LENGTH_UNLIMITED ? 1 : length, hunt->sizes}, laps);
    if (!(gates <= LIMIT_GATES))
        task_fail(
            hunt_task(hunt), NO_PLACE,
            "the encoding would have about %.4g million gates, and the limit is %d million; %s",
            gates / 1e6, LIMIT_GATES / 1000000,
            hunt->given ? "lower --length, or check named traces with --trace"
                        : "lower --size or --length, or use fewer variables");
}

static void fix_assigned(const Hunt *hunt, Frame *frame) {
    for (uint32_t level = 0; level < hunt->problem->context_count; level++)
        if (hunt->assigned[level] != NOT_FOUND)
            frame_require(frame, frame->context[level][hunt->assigned[level]]);
}

Encoding hunt_encode(const Hunt *hunt, Arena *arena, Shape shape, double laps) {
    Frame *frame = frame_new(arena, hunt->pnf, shape);
    Encoding encoding = {.frame = frame, .goal = {LIT_TRUE, LIT_TRUE, NULL}};
    encode_loop(frame);
    if (hunt->given) {
        encoding.taken = encode_paths(frame, hunt->given, hunt->start);
        encode_context(frame);
        fix_assigned(hunt, frame);
    } else {
        encode_worlds(frame);
        encode_context(frame);
        encode_wrap(frame);
        encode_morphisms(frame);
        if (hunt->problem->semantics.finite)
            encode_finite(frame);
        if (!hunt->options.plain)
            break_symmetries(frame);
    }
    if (hunt->options.plain)
        encoding.goal.goal = encode_goal_plainly(frame, hunt->goal);
    else if (laps > 0)
        encoding.goal = encode_goal(frame, hunt->goal, laps);
    encoding.is_exact = laps > 0 && encoding.goal.settled == LIT_TRUE;
    return encoding;
}
