#include "support/rule_systems.h"

#include "support/reading.h"
#include "support/text.h"

typedef struct {
    Arena *arena;
    Random *random;
    const Signature *signature;
    RewriteRule rule;
} RuleMaker;

static bool one_in(const RuleMaker *maker, uint32_t odds) {
    return !random_below(maker->random, odds);
}

static uint32_t name_count(const RuleMaker *maker) {
    return (uint32_t)maker->rule.names.count;
}

static uint32_t add_name(RuleMaker *maker, Sort sort) {
    VEC_PUSH(
        maker->arena, maker->rule.names,
        (RuleName){.text = arena_format(maker->arena, "a%u", name_count(maker)), .sort = sort});
    return name_count(maker) - 1;
}

/* One of the names so far, or NOT_FOUND. */
static uint32_t name_of_sort(const RuleMaker *maker, Sort sort) {
    uint32_t chosen = NOT_FOUND;
    for (uint32_t name = 0, seen = 0; name < name_count(maker); name++)
        if (maker->rule.names.items[name].sort == sort && one_in(maker, ++seen))
            chosen = name;
    return chosen;
}

static Sort any_sort(const RuleMaker *maker) {
    return random_below(maker->random,
                        one_in(maker, 2) ? 1 : signature_sort_count(maker->signature));
}

static void add_facts(const RuleMaker *maker, RuleFacts *facts, uint32_t most) {
    for (uint32_t left = random_below(maker->random, most + 1); left; left--) {
        uint32_t predicate =
            random_below(maker->random, (uint32_t)maker->signature->predicates.count);
        const Symbol *symbol = &maker->signature->predicates.items[predicate];
        uint32_t *arguments = NEW_ARRAY(maker->arena, uint32_t, symbol->arity);
        bool is_complete = true;
        for (uint32_t i = 0; i < symbol->arity; i++)
            is_complete &= (arguments[i] = name_of_sort(maker, symbol->arguments[i])) != NOT_FOUND;
        if (is_complete)
            VEC_PUSH(maker->arena, *facts, (RuleFact){predicate, arguments});
    }
}

/* Gives the name a value under about one in `odds` functions. False if some sort has no name. */
static bool add_equations(const RuleMaker *maker, RulePattern *pattern, uint32_t name,
                          uint32_t odds) {
    for (uint32_t function = 0; function < maker->signature->functions.count; function++) {
        const Symbol *symbol = &maker->signature->functions.items[function];
        if (symbol->arguments[0] != maker->rule.names.items[name].sort || !one_in(maker, odds))
            continue;
        uint32_t result = name_of_sort(maker, symbol->result);
        if (result == NOT_FOUND)
            return false;
        VEC_PUSH(maker->arena, pattern->equations, (RuleEquation){function, name, result});
    }
    return true;
}

static void add_guard(RuleMaker *maker) {
    static const char *const closed[] = {"exists z. B(z)", "!exists z. B(z)"};
    static const char *const open[] = {"!B(@)", "!exists z. z != @ & B(z)",
                                       "B(@) | forall z. z = @", "{x, y. B(x) & x != y}+(@, @)",
                                       "forall S:{N}. @ in S -> exists z. z in S & B(z)"};
    RewriteRule *rule = &maker->rule;
    uint32_t node = name_of_sort(maker, 0);
    Text text = text_new(maker->arena);
    for (const char *at = node == NOT_FOUND ? closed[random_below(maker->random, COUNT_OF(closed))]
                                            : open[random_below(maker->random, COUNT_OF(open))];
         *at; at++)
        text_format(&text, *at == '@' ? "a%c" : "%c", *at == '@' ? (int)('0' + node) : *at);
    Variable *context = NEW_ARRAY(maker->arena, Variable, rule->matched_count);
    for (uint32_t name = 0; name < rule->matched_count; name++)
        context[name] =
            (Variable){.name = rule->names.items[name].text, .sort = rule->names.items[name].sort};
    Problem scope = {
        .signature = maker->signature, .context = context, .context_count = rule->matched_count};
    rule->guard = problem_with_text(maker->arena, &scope, text_string(&text));
}

static void add_match(RuleMaker *maker) {
    RewriteRule *rule = &maker->rule;
    for (uint32_t left = one_in(maker, 8) ? 0 : 1 + random_below(maker->random, 3); left; left--)
        add_name(maker, any_sort(maker));
    rule->matched_count = name_count(maker);
    for (uint32_t name = 0; name < rule->matched_count; name++)
        add_equations(maker, &rule->match, name, 3);
    add_facts(maker, &rule->match.facts, 1);
    rule->overlap = one_in(maker, 3);
    rule->priority = one_in(maker, 4) ? (int32_t)random_below(maker->random, 3) - 1 : 0;
    if (one_in(maker, 3))
        add_guard(maker);
}

static void add_effects(RuleMaker *maker) {
    RewriteRule *rule = &maker->rule;
    bool can_clone = rule->matched_count && sorts_results_first(maker->arena, maker->signature);
    while (can_clone && rule->clones.count < 2 && one_in(maker, 4)) {
        uint32_t original = random_below(maker->random, rule->matched_count);
        uint32_t clone = add_name(maker, rule->names.items[original].sort);
        VEC_PUSH(maker->arena, rule->clones, (NamePair){original, clone});
    }
    rule->first_created = name_count(maker);
    while (rule->deleted.count < name_count(maker) && one_in(maker, 3))
        VEC_PUSH(maker->arena, rule->deleted, random_below(maker->random, name_count(maker)));
    add_facts(maker, &rule->deleted_facts, 2);
    while (name_count(maker) < rule->first_created + 2 && one_in(maker, 3)) {
        size_t before = rule->create.equations.count;
        if (!add_equations(maker, &rule->create, add_name(maker, any_sort(maker)), 1)) {
            rule->create.equations.count = before;
            rule->names.count--;
        }
    }
    add_facts(maker, &rule->create.facts, 2);
    while (name_count(maker) && rule->merges.count < 3 && one_in(maker, 2)) {
        uint32_t first = random_below(maker->random, name_count(maker));
        uint32_t second = name_of_sort(maker, rule->names.items[first].sort);
        if (first != second)
            VEC_PUSH(maker->arena, rule->merges, (NamePair){first, second});
    }
}

const RewriteRules *random_rule_system(Arena *arena, Random *random, const Signature *signature) {
    RewriteRules *rules = NEW(arena, RewriteRules);
    for (uint32_t left = 1 + random_below(random, 3); left; left--) {
        RuleMaker maker = {arena, random, signature, {.name = arena_format(arena, "r%u", left)}};
        add_match(&maker);
        add_effects(&maker);
        VEC_PUSH(arena, *rules, maker.rule);
    }
    return rules;
}
