#include "explore/replay.h"

#include "support/task.h"

#include <string.h>

enum { UNROLLED_STEPS = 24, UNROLLED_RENAMINGS = 256 };

static NamedStep stutter(Arena *arena, const Signature *signature, const NamedWorld *world) {
    Tuples *pairs = named_pairs(arena, signature, world, NULL, world);
    return (NamedStep){{.source = &world->world}, *world, pairs};
}

/* Leads the last step on from its own result into the world where the loop starts. */
static const LoopClosing *close_loop(Arena *arena, const Signature *signature, NamedStep *last,
                                     const NamedWorld *start) {
    if (last->target.stored != start->stored)
        task_bug(arena_task(arena), "a path does not close");
    const Tuples *same = named_pairs(arena, signature, &last->target, NULL, start);
    const Tuples *own = last->pairs;
    LoopClosing *closing = NEW(arena, LoopClosing);
    *closing = (LoopClosing){.result = last->target.world, .pairs = own};
    last->pairs = NEW_ARRAY(arena, Tuples, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        for (Element element = 0; element < same[sort].count; element++) {
            Renaming renaming = {
                sort, names_at(&last->target.world.elements[sort], element),
                names_at(&start->world.elements[sort], tuples_row(&same[sort], element)[1])};
            if (strcmp(renaming.from, renaming.to) != 0)
                VEC_PUSH(arena, closing->renamings, renaming);
        }
        last->pairs[sort].width = 2;
        for (size_t i = 0; i < own[sort].count; i++) {
            const Element *pair = tuples_row(&own[sort], i);
            tuples_append(arena, &last->pairs[sort],
                          (Element[]){pair[0], tuples_row(&same[sort], pair[1])[1]});
        }
        tuples_sort(arena, &last->pairs[sort]);
    }
    return closing->renamings.count ? closing : NULL;
}

static Replay replay_once(Arena *arena, Folded *folded, const Model *model,
                          const SystemStart *start, const SystemPath *path) {
    Model *replayed = model_new(arena, model->signature);
    RuleMatch *matches = NEW_ARRAY(arena, RuleMatch, path->length);
    NamedWorld *worlds = NEW_ARRAY(arena, NamedWorld, path->length);
    Placement *placements = NEW_ARRAY(arena, Placement, path->length);
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, path->length);
    Trace trace = {steps, path->length, path->loop_start};
    RuleReplay *origin = NEW(arena, RuleReplay);
    *origin = (RuleReplay){&model->rules, matches, NULL};

    worlds[0] = (NamedWorld){*start->named, start->world, start->placement};
    names_add(arena, &replayed->world_names, start->name);
    VEC_PUSH(arena, replayed->worlds, *start->named);
    Names used = {0};
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        for (Element element = 0; element < world_size(start->named, sort); element++)
            names_add(arena, &used, names_at(&start->named->elements[sort], element));
    for (uint32_t position = 0; position < path->length; position++) {
        task_poll(arena_task(arena));
        const NamedWorld *world = &worlds[position];
        NamedStep step =
            path->steps[position] == STEP_STUTTER
                ? stutter(arena, model->signature, world)
                : named_step(arena, folded, model, world, path->steps[position], &used);
        uint32_t next = trace_next(&trace, position);
        if (next > position) {
            worlds[next] = step.target;
            named_add_world(arena, replayed, &step.target.world);
        } else {
            origin->closing = close_loop(arena, model->signature, &step, &worlds[next]);
        }
        placements[position] = world->placement;
        const RewriteRule *rule = step.application.rule;
        matches[position] = (RuleMatch){rule ? (uint32_t)(rule - model->rules.items) : NOT_FOUND,
                                        step.application.match};
        steps[position] = named_add_transition(arena, replayed, &step.application,
                                               (Transition){position, next, step.pairs}, position);
    }
    return (Replay){replayed, trace, placements, origin};
}

/* NULL if the element is gone by the end of the lap. */
static const Renaming *find_renaming(const LoopClosing *closing, Sort sort, const char *from) {
    for (size_t i = 0; i < closing->renamings.count; i++)
        if (closing->renamings.items[i].sort == sort &&
            strcmp(closing->renamings.items[i].from, from) == 0)
            return &closing->renamings.items[i];
    return NULL;
}

static bool is_back_after(const LoopClosing *closing, uint32_t laps) {
    for (size_t i = 0; i < closing->renamings.count; i++) {
        const Renaming *at = &closing->renamings.items[i];
        for (uint32_t lap = 0; at && lap < laps; lap++)
            at = find_renaming(closing, at->sort, at->to);
        if (at != &closing->renamings.items[i])
            return false;
    }
    return true;
}

/* Where a few laps bring every name back to its place, they are all shown, and need no renaming. */
Replay replay_path(Arena *arena, Folded *folded, const Model *model, const SystemStart *start,
                   const SystemPath *path) {
    Replay once = replay_once(arena, folded, model, start, path);
    const LoopClosing *closing = ((const RuleReplay *)once.origin)->closing;
    uint32_t lap = path->length - path->loop_start;
    bool can_unroll = closing && closing->renamings.count <= UNROLLED_RENAMINGS;
    for (uint32_t laps = 2; can_unroll && laps <= UNROLLED_STEPS / lap; laps++) {
        if (!is_back_after(closing, laps))
            continue;
        uint32_t length = path->loop_start + laps * lap;
        uint32_t *steps = NEW_ARRAY(arena, uint32_t, length);
        for (uint32_t position = 0; position < length; position++)
            steps[position] = path->steps[trace_position(&once.trace, position)];
        return replay_once(arena, folded, model, start,
                           &(SystemPath){path->start, steps, length, path->loop_start});
    }
    return once;
}
