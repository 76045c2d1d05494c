#include "report/agda/claims.h"

static uint32_t past_depth(Task *task, const Formula *formula) {
    if (!formula)
        return 0;
    task_poll(task);
    uint32_t left = past_depth(task, formula->left);
    uint32_t right = past_depth(task, formula->right);
    return (left > right ? left : right) + formula_is_past(formula);
}

/* Under d nested past operators, every lap from the one numbered d on has the same truths. The
 * library does not take this on trust: with too few laps it has no answer. */
static uint32_t laps_needed(Task *task, const Problem *problem) {
    uint32_t most = 0;
    for (size_t i = 0; i < problem->formula_count + problem->assumption_count; i++) {
        uint32_t depth = past_depth(task, i < problem->formula_count
                                              ? problem->formulas[i]
                                              : problem->assumptions[i - problem->formula_count]);
        most = depth > most ? depth : most;
    }
    return most;
}

static AgdaClaim claim_on(Arena *arena, const Answer *answer, const Problem *problem,
                          const Witness *witness) {
    AgdaClaim claim = {witness, true, witness->position, 0, NULL};
    claim.laps = laps_needed(arena_task(arena), problem);
    if (!query_has(answer->query, OPTION_AT))
        return claim;
    uint64_t loop = witness->trace.length - witness->trace.loop_start;
    uint64_t start = witness->trace.loop_start + claim.laps * loop;
    uint64_t step = (uint64_t)query_number(answer->query, OPTION_AT);
    claim.step = step < start ? step : start + (step - start) % loop;
    return claim;
}

static const Element *assigned_elements(Arena *arena, const Answer *answer,
                                        const TraceCheck *check) {
    const World *world = witness_world(&check->example);
    const Problem *problem = answer->report.problem;
    const Setting *setting = &answer->query->settings[OPTION_ASSIGN];
    Element *assigned = NEW_ARRAY(arena, Element, problem->context_count);
    bool is_exhausted = check->has_example;
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        uint32_t item = names_find(&setting->names, variable->name);
        assigned[level] = item == NOT_FOUND ? NOT_FOUND
                                            : names_find(&world->elements[variable->sort],
                                                         setting->items.items[item].text);
        is_exhausted = is_exhausted && item != NOT_FOUND;
    }
    return is_exhausted ? NULL : assigned;
}

static AgdaClaim claim_on_check(Arena *arena, const Answer *answer, const TraceCheck *check) {
    const Problem *problem = answer->report.problem;
    AgdaClaim claim = claim_on(arena, answer, problem, &check->example);
    claim.has_assignment = check->has_example;
    claim.assigned = assigned_elements(arena, answer, check);
    return claim;
}

static void add_gaps(Arena *arena, const Answer *answer, AgdaClaims *claims) {
    const Query *query = answer->query;
    if (claims->problem->constructs & CONSTRUCT_PATHS)
        VEC_PUSH(arena, claims->gaps,
                 "the Agda theorem takes the truth of each path quantifier as given, as the "
                 "facts of a predicate");
    if (query_has(query, OPTION_RULES))
        VEC_PUSH(arena, claims->gaps,
                 "the Agda theorem does not say that each step applies a rule");
    if (query->settings[OPTION_FAIR].items.count)
        VEC_PUSH(arena, claims->gaps, "the Agda theorem does not say that the trace is fair");
}

AgdaClaims agda_claims(Arena *arena, const Answer *answer) {
    const Outcome *outcome = &answer->report.outcome;
    AgdaClaims claims = {.problem = answer->report.problem};
    if (!claims.problem)
        claims.problem = NEW(arena, Problem);
    if (answer_has_witness(answer)) {
        AgdaClaim claim = claim_on(arena, answer, claims.problem, &outcome->witnesses.items[0]);
        VEC_PUSH(arena, claims.list, claim);
    } else if (answer->has_report && outcome->verdict == VERDICT_HOLDS) {
        for (size_t i = 0; i < outcome->checks.count; i++) {
            AgdaClaim claim = claim_on_check(arena, answer, &outcome->checks.items[i]);
            VEC_PUSH(arena, claims.list, claim);
        }
    }
    if (claims.list.count)
        add_gaps(arena, answer, &claims);
    return claims;
}
