#include "prover/goal_cases.h"

#include "support/task.h"

/* The leaves of a tree of one connective. */
static Indices leaves_of(Arena *arena, const Pnf *pnf, PnfRef root, PnfKind connective) {
    Interner seen = {0};
    Indices leaves = {0};
    VEC_RESERVE(arena, leaves, 1);
    intern(arena, &seen, &root, sizeof root, NULL);
    for (uint32_t i = 0; i < intern_count(&seen); i++) {
        task_poll(arena_task(arena));
        PnfRef ref = *(const PnfRef *)seen.keys.items[i].bytes;
        PnfNode node = pnf_node(pnf, ref);
        if (node.kind != connective) {
            VEC_PUSH(arena, leaves, ref);
            continue;
        }
        intern(arena, &seen, &node.left, sizeof node.left, NULL);
        intern(arena, &seen, &node.right, sizeof node.right, NULL);
    }
    return leaves;
}

GoalCases goal_cases_of(Arena *arena, const Pnf *pnf, PnfRef goal) {
    GoalCases cases = {.common = leaves_of(arena, pnf, goal, PNF_AND)};
    size_t widest = 0;
    for (size_t i = 0; i < cases.common.count; i++) {
        Indices disjuncts = leaves_of(arena, pnf, cases.common.items[i], PNF_OR);
        if (disjuncts.count > cases.disjuncts.count) {
            cases.disjuncts = disjuncts;
            widest = i;
        }
    }
    cases.common.items[widest] = cases.common.items[--cases.common.count];
    return cases;
}

/* With the roots of the context after its first argument, and NOT_FOUND up to `count`. */
static ProofItem step_about_context(Arena *arena, const Pnf *pnf, ProofRule rule, uint32_t first,
                                    size_t count) {
    uint32_t *arguments = NEW_ARRAY(arena, uint32_t, 1 + count);
    arguments[0] = first;
    for (uint32_t level = 0; level < count; level++)
        arguments[1 + level] =
            level < pnf->context_count ? signature_sort_count(pnf->signature) + level : NOT_FOUND;
    return (ProofItem){rule, 1 + (uint32_t)count, arguments};
}

void goal_cases_conclude(Arena *arena, Certificate *certificate, const Pnf *pnf, PnfRef goal,
                         const GoalCases *cases) {
    Refutation last = {.argument = {.formulas = ltl_formulas_new(arena)}};
    for (uint32_t level = 0; level < pnf->context_count; level++)
        VEC_PUSH(arena, last.steps,
                 step_about_context(arena, pnf, RULE_ROOT, pnf->variables.items[level], 0));
    VEC_PUSH(arena, last.steps,
             step_about_context(arena, pnf, RULE_CLAIM, goal, pnf->variables.count));
    for (size_t i = 0; i < cases->refutations.count; i++)
        VEC_PUSH(arena, last.steps,
                 step_about_context(arena, pnf, RULE_LEMMA, cases->refutations.items[i],
                                    pnf->context_count));
    VEC_PUSH(arena, certificate->refutations, last);
}
