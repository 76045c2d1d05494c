/* Tries every element for every matched name, and leaves the guard to the evaluator. */
#include "eval/eval.h"
#include "rules/rewrite.h"
#include "support/limits.h"
#include "support/task.h"

typedef struct {
    Arena *arena;
    const Signature *signature;
    const World *world;
    const RewriteRule *rule;
    uint32_t rule_index;
    Evaluator *evaluator;
    RuleMatches *found;
    Element values[LIMIT_VARIABLES];
} Search;

/* The part of the pattern that lies within the first `count` names. */
static bool holds_so_far(const Search *search, uint32_t count) {
    const RewriteRule *rule = search->rule;
    const Element *values = search->values;
    for (uint32_t other = 0; !rule->overlap && other + 1 < count; other++)
        if (rule->names.items[other].sort == rule->names.items[count - 1].sort &&
            values[other] == values[count - 1])
            return false;
    for (size_t i = 0; i < rule->match.equations.count; i++) {
        RuleEquation equation = rule->match.equations.items[i];
        if (equation.argument < count && equation.result < count &&
            search->world->functions[equation.function][values[equation.argument]] !=
                values[equation.result])
            return false;
    }
    for (size_t i = 0; i < rule->match.facts.count; i++) {
        RuleFact fact = rule->match.facts.items[i];
        const Tuples *rows = &search->world->facts[fact.predicate];
        Element row[LIMIT_ARITY] = {0};
        uint32_t known = 0;
        for (; known < rows->width && fact.arguments[known] < count; known++)
            row[known] = values[fact.arguments[known]];
        if (known == rows->width && !tuples_contain(rows, row))
            return false;
    }
    return true;
}

static void extend(Search *search, uint32_t count) {
    const RewriteRule *rule = search->rule;
    task_poll(arena_task(search->arena));
    if (!holds_so_far(search, count))
        return;
    if (count < rule->matched_count) {
        uint32_t size = world_size(search->world, rule->names.items[count].sort);
        for (search->values[count] = 0; search->values[count] < size; search->values[count]++)
            extend(search, count + 1);
    } else if (!rule->guard ||
               evaluate(search->evaluator, rule->guard->formulas[0], 0, search->values)) {
        const Element *elements = arena_copy(search->arena, search->values, count, sizeof(Element));
        VEC_PUSH(search->arena, *search->found, (RuleMatch){search->rule_index, elements});
    }
}

RuleMatches rules_find_matches(Arena *arena, const Signature *signature, const RewriteRules *rules,
                               const World *world) {
    RuleMatches found = {0};
    for (uint32_t index = 0; index < rules->count; index++) {
        const RewriteRule *rule = &rules->items[index];
        size_t before = found.count;
        int32_t priority = before ? rules->items[found.items[0].rule].priority : rule->priority;
        if (rule->priority < priority)
            continue;
        Arena *scratch = arena_new(arena);
        Evaluator *evaluator = rule->guard ? evaluator_for_world(scratch, signature, world) : NULL;
        extend(&(Search){arena, signature, world, rule, index, evaluator, &found, {0}}, 0);
        arena_free(scratch);
        if (rule->priority > priority && found.count > before) {
            found.count -= before;
            for (size_t i = 0; i < found.count; i++)
                found.items[i] = found.items[before + i];
        }
    }
    return found;
}
