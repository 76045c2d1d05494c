#include "eval/eval.h"
#include "support/harness.h"
#include "support/oracle.h"

#include <string.h>

typedef struct {
    Arena *arena;
    RandomQuery query;
    const Model *model;
    Evaluator *evaluator;
    uint32_t position;
    uint32_t truths[2];
} Comparison;

static bool differs(void *visitor, const Element *values) {
    Comparison *comparison = visitor;
    const Problem *problem = comparison->query.problem;
    bool truth =
        evaluate(comparison->evaluator, problem->formulas[0], comparison->position, values);
    comparison->truths[truth]++;
    return truth != oracle_holds(comparison->arena, comparison->model,
                                 &comparison->model->traces.items[0], problem->semantics.carry,
                                 problem->formulas[0], comparison->position, values);
}

static void compare_with_oracle(Fixture *fixture, Family first, uint32_t families) {
    Random random = {test_setting("QLTL_SEED", 1)};
    Comparison comparison = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 5000); round++) {
        Arena *arena = comparison.arena = arena_new(fixture->arena);
        comparison.query =
            random_query(arena, &random, first + round % families, 2 + round / families % 9);
        const Problem *problem = comparison.query.problem;
        const Model *model = comparison.model =
            random_model(arena, &random, problem->signature, problem->semantics.morphisms,
                         1 + random_below(&random, 3), first == FAMILY_SUBSETS ? 3 : 4);
        const Trace *trace = &model->traces.items[0];
        comparison.evaluator = evaluator_new(arena, model, trace, problem->semantics.carry);
        for (uint32_t position = 0; position < trace->length; position++) {
            comparison.position = position;
            if (some_assignment(problem, trace_world(model, trace, position), differs, &comparison))
                fail_msg("%s", comparison.query.description);
        }
        arena_free(arena);
    }
    assert_true(comparison.truths[false] > 1000 && comparison.truths[true] > 1000);
}

static void agrees_with_the_definition(Fixture *fixture) {
    compare_with_oracle(fixture, FAMILY_LTL, FAMILY_COUNT);
}

static void sets_and_closures_agree_with_the_definition(Fixture *fixture) {
    compare_with_oracle(fixture, FAMILY_SUBSETS, 3);
}

static void the_past_and_finite_traces_agree_with_the_definition(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint32_t changes_with_the_lap = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 5000); round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query =
            random_query(arena, &random, FAMILY_PAST + round % 2, 2 + round / 2 % 9);
        const Formula *formula = query.problem->formulas[0];
        const Model *model = random_model(arena, &random, query.problem->signature, 0,
                                          1 + random_below(&random, 5), 1);
        const Trace *trace = &model->traces.items[0];
        Evaluator *evaluator = evaluator_new(arena, model, trace, CARRY_CONTEXT);
        for (uint32_t step = 0; step < trace->length * (formula->is_ltlf ? 1 : 4); step++) {
            bool truth = evaluate_at(evaluator, formula, step, NULL);
            if (truth != oracle_ltl_holds(model, trace, formula, step))
                fail_msg("%s at step %u", query.description, step);
            changes_with_the_lap +=
                truth != evaluate(evaluator, formula, trace_position(trace, step), NULL);
        }
        arena_free(arena);
    }
    assert_true(changes_with_the_lap > 100);
}

/* Element 0 enters a cycle of each length; R marks the last element of each. */
static Model *coprime_cycles(Arena *arena, const Signature *signature, const uint32_t *lengths,
                             size_t count) {
    Model *model = model_new(arena, signature);
    model_add_world(arena, model, "w");
    uint32_t step = model_add_transition(arena, model, "C", 0, 0);
    model_add_trace(arena, model, "sigma", (Trace){&step, 1, 0});
    World *world = &model->worlds.items[0];
    Tuples *pairs = &model->transitions.items[0].pairs[0];
    names_add(arena, &world->elements[0], "root");
    for (size_t cycle = 0; cycle < count; cycle++) {
        Element first = world_size(world, 0);
        tuples_insert(arena, pairs, (Element[]){0, first});
        for (Element i = 0; i < lengths[cycle]; i++) {
            names_add(arena, &world->elements[0], arena_format(arena, "c%u", first + i));
            tuples_insert(arena, pairs, (Element[]){first + i, first + (i + 1) % lengths[cycle]});
        }
        tuples_insert(arena, &world->facts[0], (Element[]){first + lengths[cycle] - 1});
    }
    return model;
}

static void follows_long_periods(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const Problem *problem =
        problem_from_text(arena, "<>* R(x)", "<>* !R(x) & [] <> R(x)", NULL, (Semantics){0});
    const uint32_t lengths[] = {2, 3, 5, 7, 11, 13};
    const Model *model = coprime_cycles(arena, problem->signature, lengths, COUNT_OF(lengths));
    Evaluator *evaluator = evaluator_new(arena, model, &model->traces.items[0], CARRY_CONTEXT);
    assert_true(evaluate(evaluator, problem->formulas[0], 0, (Element[]){0}));
    assert_true(evaluate(evaluator, problem->formulas[1], 0, (Element[]){0}));
}

/* One world in which L is a path through `size` elements, which stay as they are. */
static Evaluator *on_a_path(Arena *arena, const Problem *problem, uint32_t size) {
    Model *model = model_new(arena, problem->signature);
    model_add_world(arena, model, "w");
    uint32_t step = model_add_transition(arena, model, "C", 0, 0);
    model_add_trace(arena, model, "sigma", (Trace){&step, 1, 0});
    World *world = &model->worlds.items[0];
    for (Element i = 0; i < size; i++) {
        names_add(arena, &world->elements[0], arena_format(arena, "n%u", i));
        tuples_append(arena, &model->transitions.items[0].pairs[0], (Element[]){i, i});
        if (i)
            tuples_append(arena, &world->facts[0], (Element[]){i - 1, i});
    }
    return evaluator_new(arena, model, &model->traces.items[0], CARRY_CONTEXT);
}

static void large_worlds_need_no_list_of_subsets_or_pairs(Fixture *fixture) {
    static const struct {
        const char *text;
        uint32_t size;
        bool holds;
    } cases[] = {
        {"forall S:{N}. x in S & (forall a, b. a in S & L(a, b) -> b in S) -> [] y in S", 60, true},
        {"forall S:{N}. y in S & (forall a, b. a in S & L(a, b) -> b in S) -> x in S", 60, false},
        {"exists S:{N}. x in S & y in S & forall a, b. L(a, b) -> (a in S <-> !(b in S))", 200,
         false},
        {"exists S, Z:{N}. L+(x, y) & S != Z & forall a. a in S", 200, true},
        {"L+(x, y) & !L*(y, x) & forall a. !L+(a, a)", 20000, true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Problem *problem =
            problem_from_text(fixture->arena, cases[i].text, NULL, NULL, (Semantics){0});
        assert_int_equal(evaluate(on_a_path(fixture->arena, problem, cases[i].size),
                                  problem->formulas[0], 0, (Element[]){0, cases[i].size - 1}),
                         cases[i].holds);
    }
}

typedef struct {
    const Problem *problem;
    Evaluator *evaluator;
} Endless;

static void evaluate_endlessly(void *argument) {
    const Endless *endless = argument;
    evaluate(endless->evaluator, endless->problem->formulas[0], 0, (Element[]){0});
}

static void stops_at_the_time_limit(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const uint32_t lengths[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};
    Endless endless = {problem_from_text(arena, "<>* R(x)", NULL, NULL, (Semantics){0}), NULL};
    const Model *model =
        coprime_cycles(arena, endless.problem->signature, lengths, COUNT_OF(lengths));
    endless.evaluator = evaluator_new(arena, model, &model->traces.items[0], CARRY_CONTEXT);
    task_limit(fixture->task, 0.05, 0);
    assert_int_equal(task_run(fixture->task, NULL, evaluate_endlessly, &endless), STOP_TIME);
}

static void a_hopeless_set_quantifier_is_refused(Fixture *fixture) {
    const char *text = "forall S:{N}. exists Z:{N}. L(x, x) | S = Z";
    Endless endless = {problem_from_text(fixture->arena, text, NULL, NULL, (Semantics){0}), NULL};
    endless.evaluator = on_a_path(fixture->arena, endless.problem, 500);
    assert_int_equal(task_run(fixture->task, NULL, evaluate_endlessly, &endless), STOP_INPUT);
    assert_non_null(strstr(task_take_diagnostics(fixture->task).items[0].message, "the limit"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(agrees_with_the_definition),
        TASK_TEST(sets_and_closures_agree_with_the_definition),
        TASK_TEST(the_past_and_finite_traces_agree_with_the_definition),
        TASK_TEST(follows_long_periods),
        TASK_TEST(large_worlds_need_no_list_of_subsets_or_pairs),
        TASK_TEST(a_hopeless_set_quantifier_is_refused),
        TASK_TEST(stops_at_the_time_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
