#include "search/replay.h"

#include "rules/application.h"
#include "search/isomorphism.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Signature *signature;
    const RewriteRules *rules;
    OwnedWitness *found;
    Names used_names;
    Names step_names;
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
            names_add(replayer->arena, &names,
                      names_at(&result->elements[sort], origins[first + element] - first));
        first += world_size(world, sort);
        world->elements[sort] = names;
    }
}

static const LoopClosing *loop_closing(const Replayer *replayer, const World *start,
                                       const Rewriting *result, const uint32_t *origins) {
    LoopClosing *closing = NEW(replayer->arena, LoopClosing);
    *closing = (LoopClosing){.result = result->world, .pairs = result->pairs};
    for (uint32_t sort = 0, first = 0; sort < signature_sort_count(replayer->signature); sort++) {
        for (Element element = 0; element < world_size(start, sort); element++) {
            Renaming renaming = {
                sort, names_at(&result->world.elements[sort], origins[first + element] - first),
                names_at(&start->elements[sort], element)};
            if (strcmp(renaming.from, renaming.to) != 0)
                VEC_PUSH(replayer->arena, closing->renamings, renaming);
        }
        first += world_size(start, sort);
    }
    return closing->renamings.count ? closing : NULL;
}

/* Whether the step's match is applicable, or else nothing has to be. */
static bool is_allowed(const Replayer *replayer, const World *world, uint32_t position) {
    Witness *witness = &replayer->found->witness;
    RuleMatch match = witness->matches[position];
    RuleMatches matches =
        rules_find_matches(replayer->arena, replayer->signature, replayer->rules, world);
    if (match.rule != NOT_FOUND)
        return is_among(replayer->rules, match, matches);
    if (position + 1 < witness->trace.length)
        return !matches.count;
    witness->is_open &= matches.count > 0;
    return witness->is_open || !matches.count;
}

static bool replay_step(Replayer *replayer, uint32_t position) {
    Arena *arena = replayer->arena;
    Witness *witness = &replayer->found->witness;
    Model *model = replayer->found->model;
    const Transition *step = &model->transitions.items[position];
    World *next = &model->worlds.items[step->to];
    Application application = application_of(replayer->rules, witness->matches[position],
                                             &model->worlds.items[step->from]);
    if (!is_allowed(replayer, application.source, position))
        return false;
    names_add(arena, &replayer->step_names,
              application_name(arena, &application, &replayer->step_names, position));
    Rewriting result =
        rule_apply(arena, model->signature, application.rule ? application.rule : &(RewriteRule){0},
                   application.source, application.match, &replayer->used_names);
    const Signature *compared = replayer->signature;
    const uint32_t *origins =
        skeletons_renaming(arena, skeleton_of_arrival(arena, compared, next, step->pairs),
                           skeleton_of_arrival(arena, compared, &result.world, result.pairs));
    if (origins && step->to > step->from)
        take_names(replayer, next, &result.world, origins);
    else if (origins)
        witness->closing = loop_closing(replayer, next, &result, origins);
    return origins;
}

void replay_run(const Search *search, OwnedWitness *found) {
    Replayer replayer = {.arena = found->arena,
                         .signature = search->patterns->signature,
                         .rules = search->options.rules,
                         .found = found};
    for (uint32_t position = 0; position < found->witness.trace.length; position++)
        if (!replay_step(&replayer, position))
            task_bug(search_task(search), "the rule engine rejects step %u of a witness", position);
    found->model->transition_names = replayer.step_names;
}
