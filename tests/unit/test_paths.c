/* check --from against going through every path. */
#include "check/check.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "support/harness.h"
#include "support/oracle.h"

#include <string.h>

enum { LONGEST = 5 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Model *model;
    uint32_t steps[LONGEST];
    Evaluator *evaluator;
    const Element *only; /* the one assignment to try, or NULL */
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
        Trace trace = {walker->steps, length, start};
        if (model->transitions.items[walker->steps[start]].from != world ||
            (walker->problem->semantics.finite && !trace_is_finite(model, &trace)))
            continue;
        walker->evaluator =
            evaluator_new(walker->arena, model, &trace, walker->problem->semantics.carry);
        if (walker->only ? fails(walker, walker->only)
                         : some_assignment(walker->problem, &model->worlds.items[0], fails, walker))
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

static uint32_t shortest_failure(Walker *walker) {
    uint32_t shortest = 1;
    while (shortest <= LONGEST && !some_path_fails(walker, 0, 0, shortest))
        shortest++;
    return shortest;
}

typedef struct {
    Walker walker;
    const Tuples *listed;
} Roll;

static bool is_listed_wrongly(void *visitor, const Element *values) {
    Roll *roll = visitor;
    bool is_listed = false;
    for (size_t i = 0; i < roll->listed->count; i++)
        is_listed |=
            memcmp(tuples_row(roll->listed, i), values, roll->listed->width * sizeof *values) == 0;
    roll->walker.only = values;
    return is_listed != (shortest_failure(&roll->walker) > LONGEST);
}

static void finds_the_shortest_failing_path(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 6)};
    uint32_t by_length[LONGEST + 2] = {0};
    uint32_t mixed = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 400); round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, round % FAMILY_ALGEBRA, 3 + round % 7);
        query.problem->semantics.finite = false;
        Model *model = random_model(arena, &random, query.problem->signature,
                                    query.problem->semantics.morphisms, 2 + round % 3, 3);
        for (uint32_t branches = random_below(&random, 5); branches; branches--)
            add_branch(arena, &random, model);
        Walker walker = {.arena = arena, .problem = query.problem, .model = model};
        uint32_t shortest = shortest_failure(&walker);
        Outcome outcome = check_paths(arena, fixture->engine, query.problem,
                                      &(CheckSubject){.model = model}, 0, LONGEST);
        if (shortest !=
            (outcome.witnesses.count ? outcome.witnesses.items[0].trace.length : LONGEST + 1))
            fail_msg("%s", query.description);
        assert_int_equal(outcome.verdict,
                         shortest > LONGEST ? VERDICT_HOLDS_WITHIN_BOUNDS : VERDICT_FAILS);
        if (outcome.from.is_listed &&
            some_assignment(query.problem, &model->worlds.items[0], is_listed_wrongly,
                            &(Roll){walker, &outcome.from.satisfying}))
            fail_msg("wrong assignments: %s", query.description);
        mixed += outcome.witnesses.count && outcome.from.satisfying.count;
        by_length[shortest]++;
        arena_free(arena);
    }
    assert_true(by_length[3] > 5 && by_length[LONGEST + 1] > 50 && mixed > 10);
}

static void decides_plain_ltl_with_no_bound(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 7)};
    uint32_t proofs = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 400); round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, FAMILY_LTL, 3 + round % 7);
        Model *model = random_model(arena, &random, query.problem->signature, 0, 1 + round % 4, 1);
        query.problem->semantics.morphisms = 0;
        query.problem->semantics.finite = round % 5 == 0;
        for (uint32_t branches = random_below(&random, 5); branches; branches--)
            add_branch(arena, &random, model);
        if (query.problem->semantics.finite) {
            uint32_t end = model_add_world(arena, model, "end");
            model_add_transition(arena, model, "stop", random_below(&random, end), end);
            model_add_transition(arena, model, "rest", end, end);
        }
        uint32_t shortest =
            shortest_failure(&(Walker){arena, query.problem, model, {0}, NULL, NULL});
        Outcome outcome = check_paths(arena, fixture->engine, query.problem,
                                      &(CheckSubject){.model = model}, 0, LENGTH_UNLIMITED);
        uint32_t found =
            outcome.witnesses.count ? outcome.witnesses.items[0].trace.length : LONGEST + 1;
        if (shortest != (found > LONGEST ? LONGEST + 1 : found))
            fail_msg("%s", query.description);
        assert_int_equal(outcome.verdict, outcome.witnesses.count ? VERDICT_FAILS : VERDICT_HOLDS);
        proofs += outcome.verdict == VERDICT_HOLDS;
        arena_free(arena);
    }
    assert_true(proofs > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(finds_the_shortest_failing_path),
                                       TASK_TEST(decides_plain_ltl_with_no_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
