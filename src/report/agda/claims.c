#include "report/agda/claims.h"

#include "eval/eval.h"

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

static AgdaClaim claim_on(Arena *arena, const Problem *problem, const Witness *witness) {
    uint32_t laps = laps_needed(arena_task(arena), problem);
    uint64_t loop = witness->trace.length - witness->trace.loop_start;
    uint64_t start = witness->trace.loop_start + laps * loop;
    uint64_t step = witness->step ? witness->step : witness->position;
    return (AgdaClaim){witness, true, step < start ? step : start + (step - start) % loop, laps,
                       NULL};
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
    AgdaClaim claim = claim_on(arena, problem, &check->example);
    claim.has_assignment = check->has_example;
    claim.assigned = assigned_elements(arena, answer, check);
    return claim;
}

/* A trace that satisfies f proves E[f], and one that refutes f refutes A[f]. Then the claim is
 * about f, of which Agda can check more. */
static const Witness *enter_path_quantifiers(Arena *arena, AgdaClaims *claims,
                                             const Witness *given) {
    Witness *witness = arena_copy(arena, given, 1, sizeof *given);
    Problem *problem = arena_copy(arena, claims->problem, 1, sizeof *problem);
    Evaluator *evaluator =
        evaluator_new(arena, witness->model, &witness->trace, problem->semantics.carry);
    evaluator_on_paths(evaluator, witness->paths);
    bool truth = witness->truths[0];
    for (const Formula *part = problem->formulas[0];; part = part->left) {
        if (part->kind == FORMULA_NOT) {
            truth = !truth;
            continue;
        }
        if (part->kind != (truth ? FORMULA_SOME_PATH : FORMULA_ALL_PATHS) ||
            evaluate(evaluator, part->left, witness->position, witness->assignment) != truth)
            break;
        problem->formulas[0] = part->left;
        witness->truths[0] = truth;
    }
    if (problem->formulas[0] != claims->problem->formulas[0])
        VEC_PUSH(arena, claims->gaps,
                 "the Agda theorem is about this trace and the formula inside the outermost path "
                 "quantifier");
    claims->problem = problem;
    return witness;
}

static bool has_paths(const Formula *formula) {
    return formula && (formula_is_path_quantifier(formula) || has_paths(formula->left) ||
                       has_paths(formula->right));
}

static bool keeps_paths(const Problem *problem) {
    bool is_found = problem->formula_count && has_paths(problem->formulas[0]);
    for (size_t i = 0; i < problem->assumption_count; i++)
        is_found = is_found || has_paths(problem->assumptions[i]);
    return is_found;
}

/* Whether the loop is a step that the given model lacks: the stutter at a deadlock. */
static bool stutters(const Model *given, const Witness *witness) {
    uint32_t last = witness->trace.steps[witness->trace.length - 1];
    if (witness->rules)
        return witness->matches[witness->trace.length - 1].rule == NOT_FOUND;
    return given && names_find(&given->transition_names,
                               names_at(&witness->model->transition_names, last)) == NOT_FOUND;
}

static void add_gap(Arena *arena, AgdaClaims *claims, bool applies, const char *unsaid) {
    if (!applies)
        return;
    const char *gap = arena_format(arena, "the Agda theorem does not say %s", unsaid);
    VEC_PUSH(arena, claims->gaps, gap);
}

static void add_gaps(Arena *arena, const Answer *answer, AgdaClaims *claims) {
    const Witness *witness = claims->list.items[0].witness;
    bool is_deadlock = !claims->problem->formula_count;
    add_gap(arena, claims, keeps_paths(claims->problem),
            "where a path quantifier holds: it takes that from qltl, as the facts of a predicate");
    add_gap(arena, claims, witness->rules || query_has(answer->query, OPTION_RULES),
            "that each step applies a rule");
    add_gap(arena, claims, answer->query->settings[OPTION_FAIR].items.count,
            "that the trace is fair");
    add_gap(arena, claims, witness->is_open && !is_deadlock,
            "that the path decides the formula whatever follows: it speaks of the path closed by "
            "an identity step");
    add_gap(arena, claims,
            is_deadlock || (!witness->is_open && stutters(answer->report.model, witness)),
            "that no step leaves the last world, which it repeats by an identity step");
}

AgdaClaims agda_claims(Arena *arena, const Answer *answer) {
    const Outcome *outcome = &answer->report.outcome;
    AgdaClaims claims = {.problem = answer->report.problem};
    if (answer_has_witness(answer)) {
        const Witness *witness = &outcome->witnesses.items[0];
        if (witness->paths && claims.problem->formula_count)
            witness = enter_path_quantifiers(arena, &claims, witness);
        AgdaClaim claim = claim_on(arena, claims.problem, witness);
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
