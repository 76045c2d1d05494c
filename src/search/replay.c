#include "search/replay.h"

#include "rules/rewrite.h"
#include "search/isomorphism.h"

#include <string.h>

typedef struct {
    Arena *scratch;
    const Signature *signature;
    const RewriteRules *rules;
    OwnedWitness *found;
    Names used_names;
} Replayer;

static bool is_among(const RewriteRules *rules, RuleMatch match, RuleMatches matches) {
    size_t size = rules->items[match.rule].matched_count * sizeof(Element);
    for (size_t i = 0; i < matches.count; i++)
        if (matches.items[i].rule == match.rule &&
            memcmp(matches.items[i].elements, match.elements, size) == 0)
            return true;
    return false;
}

/* `origins` has the element of `result` for each of `world`, with all sorts numbered together. */
static void take_names(const Replayer *replayer, World *world, const World *result,
                       const uint32_t *origins) {
    for (uint32_t sort = 0, first = 0; sort < signature_sort_count(replayer->signature); sort++) {
        Names names = {0};
        for (Element element = 0; element < world_size(world, sort); element++)
            names_add(replayer->found->arena, &names,
                      names_at(&result->elements[sort], origins[first + element] - first));
        first += world_size(world, sort);
        world->elements[sort] = names;
    }
}

static bool replay_step(Replayer *replayer, uint32_t position) {
    Arena *scratch = replayer->scratch;
    const Signature *signature = replayer->signature;
    Witness *witness = &replayer->found->witness;
    Model *model = replayer->found->model;
    const Transition *step = &model->transitions.items[position];
    const World *world = &model->worlds.items[step->from];
    RuleMatch match = witness->matches[position];
    RuleMatches matches = rules_find_matches(scratch, signature, replayer->rules, world);
    bool is_end = witness->is_open && position + 1 == witness->trace.length;
    bool stays = match.rule == NOT_FOUND;
    if (stays ? matches.count && !is_end : !is_among(replayer->rules, match, matches))
        return false;
    witness->is_open &= !is_end || matches.count;
    const RewriteRule *rule = stays ? &(RewriteRule){0} : &replayer->rules->items[match.rule];
    Rewriting result =
        rule_apply(scratch, signature, rule, world, match.elements, &replayer->used_names);
    World *next = &model->worlds.items[step->to];
    const uint32_t *origins =
        skeletons_renaming(scratch, skeleton_of_arrival(scratch, signature, next, step->pairs),
                           skeleton_of_arrival(scratch, signature, &result.world, result.pairs));
    if (origins && step->to > step->from)
        take_names(replayer, next, &result.world, origins);
    return origins;
}

void replay_run(const Search *search, OwnedWitness *found) {
    Replayer replayer = {.scratch = arena_new(found->arena),
                         .signature = search->patterns->signature,
                         .rules = search->options.rules,
                         .found = found};
    for (uint32_t position = 0; position < found->witness.trace.length; position++)
        if (!replay_step(&replayer, position))
            task_bug(search_task(search), "the rule engine rejects step %u of a witness", position);
    arena_free(replayer.scratch);
}
