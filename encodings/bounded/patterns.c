#include "encodings/bounded/patterns.h"

#include "support/limits.h"

static void add_condition(Pattern *pattern, PnfRef ref) {
    task_poll(arena_task(pattern->pnf->arena));
    PnfNode node = pnf_node(pattern->pnf, ref);
    if (node.kind != PNF_AND) {
        VEC_PUSH(pattern->pnf->arena, pattern->conditions, ref);
        return;
    }
    add_condition(pattern, node.left);
    add_condition(pattern, node.right);
}

static void add_items(Pattern *pattern, const RulePattern *match) {
    Pnf *pnf = pattern->pnf;
    for (size_t i = 0; i < match->equations.count; i++) {
        RuleEquation equation = match->equations.items[i];
        TermRef argument = pnf_variable_term(pnf, equation.argument);
        TermRef value = pnf_apply(pnf, equation.function, &argument);
        add_condition(pattern, pnf_equal(pnf, value, pnf_variable_term(pnf, equation.result)));
    }
    for (size_t i = 0; i < match->facts.count; i++) {
        RuleFact fact = match->facts.items[i];
        TermRef arguments[LIMIT_ARITY] = {0};
        for (uint32_t k = 0; k < pnf->signature->predicates.items[fact.predicate].arity; k++)
            arguments[k] = pnf_variable_term(pnf, fact.arguments[k]);
        add_condition(pattern, pnf_predicate(pnf, fact.predicate, arguments));
    }
}

static void keep_names_apart(Pattern *pattern, const RewriteRule *rule) {
    Pnf *pnf = pattern->pnf;
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        TermRef term = pnf_variable_term(pnf, name);
        for (uint32_t other = 0; other < name; other++)
            if (rule->names.items[other].sort == rule->names.items[name].sort)
                add_condition(pattern,
                              pnf_not(pnf_equal(pnf, term, pnf_variable_term(pnf, other))));
    }
}

/* The variable that shares conditions with the fewest others. */
static uint32_t loosest_variable(const Pnf *pnf, const Indices *conditions, VariableSet open) {
    uint32_t loosest = 0;
    for (int fewest = LIMIT_VARIABLES + 1; open; open &= open - 1) {
        VariableSet neighbours = 0;
        for (size_t i = 0; i < conditions->count; i++) {
            VariableSet support = pnf_node(pnf, conditions->items[i]).support;
            neighbours |= support >> first_variable(open) & 1 ? support : 0;
        }
        if (__builtin_popcountll(neighbours) < fewest) {
            fewest = __builtin_popcountll(neighbours);
            loosest = first_variable(open);
        }
    }
    return loosest;
}

/* Each quantifier covers only the conditions that read its variable, which keeps tables small. */
static PnfRef quantify_names(const Pattern *pattern) {
    Pnf *pnf = pattern->pnf;
    Indices rest = {0};
    VariableSet open = 0;
    for (size_t i = 0; i < pattern->conditions.count; i++)
        VEC_PUSH(pnf->arena, rest, pattern->conditions.items[i]);
    for (uint32_t name = 0; name < pnf->context_count; name++)
        open |= (VariableSet)1 << name;
    while (open) {
        uint32_t variable = loosest_variable(pnf, &rest, open);
        PnfRef body = PNF_REF_TRUE;
        for (size_t i = rest.count; i-- > 0;) {
            if (pnf_node(pnf, rest.items[i]).support >> variable & 1) {
                body = pnf_and(pnf, body, rest.items[i]);
                rest.items[i] = rest.items[--rest.count];
            }
        }
        VEC_PUSH(pnf->arena, rest, pnf_exists(pnf, variable, body));
        open &= ~((VariableSet)1 << variable);
    }
    PnfRef all = PNF_REF_TRUE;
    for (size_t i = 0; i < rest.count; i++)
        all = pnf_and(pnf, all, rest.items[i]);
    return all;
}

static Pattern pattern_new(Arena *arena, const Problem *problem, const RewriteRule *rule) {
    Pattern pattern = {.pnf = pnf_new(arena, &(Problem){.signature = problem->signature}, true)};
    for (uint32_t name = 0; name < rule->matched_count; name++)
        pnf_add_variable(pattern.pnf, rule->names.items[name].sort);
    pattern.pnf->context_count = rule->matched_count;
    add_items(&pattern, &rule->match);
    if (!rule->overlap)
        keep_names_apart(&pattern, rule);
    if (rule->guard)
        add_condition(&pattern, pnf_translate(pattern.pnf, rule->guard->formulas[0]));
    pattern.has_match = quantify_names(&pattern);
    return pattern;
}

const Patterns *patterns_new(Arena *arena, const Problem *problem, const RewriteRules *rules) {
    Signature *signature = arena_copy(arena, problem->signature, 1, sizeof *signature);
    while (signature->predicates.count &&
           *names_at(&signature->predicate_names, (uint32_t)signature->predicates.count - 1) == '?')
        signature->predicates.count--;
    Pattern *patterns = NEW_ARRAY(arena, Pattern, rules->count);
    for (size_t i = 0; i < rules->count; i++)
        patterns[i] = pattern_new(arena, problem, &rules->items[i]);
    return arena_copy(arena, &(Patterns){rules, patterns, signature}, 1, sizeof(Patterns));
}

unsigned rules_step_properties(const RewriteRules *rules) {
    unsigned lost = 0;
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[i];
        lost |= (rule->clones.count ? STEP_FUNCTIONAL : 0) |
                (rule->deleted.count ? STEP_TOTAL : 0) | (rule->merges.count ? STEP_INJECTIVE : 0) |
                (rule->names.count > rule->first_created ? STEP_SURJECTIVE : 0);
    }
    return ((1U << STEP_PROPERTY_COUNT) - 1) & ~lost;
}
