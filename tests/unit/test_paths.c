/* check --from against going through every path. */
#include "eval/eval.h"
#include "search/check.h"
#include "support/harness.h"
#include "support/oracle.h"

enum { LONGEST = 5 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Model *model;
    uint32_t steps[LONGEST];
    Evaluator *evaluator;
} Walker;

static bool fails(void *visitor, const Element *values) {
    const Walker *walker = visitor;
    bool truths[MAX_FORMULAS];
    return evaluate_goal(walker->evaluator, walker->problem, GOAL_FALSIFY, 0, values, truths);
}

static bool some_path_fails(Walker *walker, uint32_t world, uint32_t taken, uint32_t length) {
    const Model *model = walker->model;
    for (uint32_t i = 0; taken < length && i < model->transitions.count; i++) {
        walker->steps[taken] = i;
        if (model->transitions.items[i].from == world &&
            some_path_fails(walker, model->transitions.items[i].to, taken + 1, length))
            return true;
    }
    for (uint32_t start = 0; taken == length && start < length; start++) {
        if (model->transitions.items[walker->steps[start]].from != world)
            continue;
        walker->evaluator =
            evaluator_new(walker->arena, model, &(Trace){walker->steps, length, start},
                          walker->problem->semantics.carry);
        if (some_assignment(walker->problem, &model->worlds.items[0], fails, walker))
            return true;
    }
    return false;
}

/* Any pairs preserve a signature with no function. */
static void add_branch(Arena *arena, Random *random, Model *model) {
    uint32_t from = random_below(random, (uint32_t)model->worlds.count);
    uint32_t to = random_below(random, (uint32_t)model->worlds.count);
    uint32_t index = model_add_transition(
        arena, model, arena_format(arena, "D%zu", model->transitions.count), from, to);
    for (Element source = 0; source < world_size(&model->worlds.items[from], 0); source++)
        for (Element target = 0; target < world_size(&model->worlds.items[to], 0); target++)
            if (!model->signature->functions.count && !random_below(random, 2))
                tuples_append(arena, &model->transitions.items[index].pairs[0],
                              (Element[]){source, target});
}

static void finds_the_shortest_failing_path(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 6)};
    uint32_t by_length[LONGEST + 2] = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 400); round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, round % FAMILY_ALGEBRA, 3 + round % 7);
        query.problem->semantics.finite = false;
        Model *model = random_model(arena, &random, query.problem->signature,
                                    query.problem->semantics.morphisms, 2 + round % 3, 3);
        for (uint32_t branches = random_below(&random, 5); branches; branches--)
            add_branch(arena, &random, model);
        Walker walker = {.arena = arena, .problem = query.problem, .model = model};
        uint32_t shortest = 1;
        while (shortest <= LONGEST && !some_path_fails(&walker, 0, 0, shortest))
            shortest++;
        Outcome outcome = check_paths(arena, fixture->engine, query.problem,
                                      &(CheckSubject){.model = model}, 0, LONGEST);
        if (shortest !=
            (outcome.witnesses.count ? outcome.witnesses.items[0].trace.length : LONGEST + 1))
            fail_msg("%s", query.description);
        assert_int_equal(outcome.verdict,
                         shortest > LONGEST ? VERDICT_HOLDS_WITHIN_BOUNDS : VERDICT_FAILS);
        by_length[shortest]++;
        arena_free(arena);
    }
    assert_true(by_length[3] > 5 && by_length[LONGEST + 1] > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(finds_the_shortest_failing_path)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
