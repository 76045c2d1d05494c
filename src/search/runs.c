#include "search/runs.h"

#include "encodings/bounded/prefixes.h"

static Runs runs_needed(const Search *search) {
    const Problem *problem = search->problem;
    Target open = search->open_target;
    if (search->options.wants_open)
        return RUNS_OPEN;
    if (!open.pnf || !finite_run_may_decide(open.pnf, open.goal))
        return RUNS_LASSO;
    /* A schema can change while the world stutters, which an open run does not. */
    bool has_schema =
        problem->signature->predicates.count > search->patterns->signature->predicates.count;
    return !has_schema && !search->options.plain && first_lap_decides(open.pnf, open.goal)
               ? RUNS_OPEN
               : RUNS_EITHER;
}

void search_plan_runs(Search *search) {
    const Problem *problem = search->problem;
    const RewriteRules *rules = search->options.rules;
    search->patterns = patterns_new(search->arena, problem, rules);
    /* An open run is a witness only if it is sure to go on as a trace that counts. */
    bool goes_on = !problem->semantics.finite &&
                   !(problem->semantics.morphisms & ~rules_step_properties(rules));
    if (search->options.wants_open || (goes_on && !problem_is_past_or_ltlf(problem))) {
        /* A rewrite could decide more than the judge in open_run.c sees. */
        Pnf *pnf = pnf_new(search->arena, problem, false);
        search->open_target =
            (Target){.pnf = pnf, .goal = pnf_goal(pnf, problem, search->options.goal)};
    }
    search->runs = search->wants_lasso ? RUNS_LASSO : runs_needed(search);
}

static void mark_variables(const Pnf *pnf, bool *is_used) {
    for (size_t i = 0; pnf && i < pnf->variables.count; i++)
        is_used[pnf->variables.items[i]] = true;
}

void mark_sorts_of_runs(const Search *search, bool *is_used) {
    mark_variables(search->open_target.pnf, is_used);
    for (size_t i = 0; i < search->options.rules->count; i++) {
        const RewriteRule *rule = &search->options.rules->items[i];
        mark_variables(search->patterns->patterns[i].pnf, is_used);
        for (size_t name = 0; name < rule->names.count; name++)
            is_used[rule->names.items[name].sort] = true;
    }
}
