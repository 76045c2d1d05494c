#include "eval/eval.h"
#include "model/structure.h"
#include "research/lattice.h"
#include "support/harness.h"
#include "support/random.h"

#include <string.h>

static const uint32_t sizes[] = {2, 2};

static SweepOptions small_options(bool prove) {
    return (SweepOptions){.search = {.bounds = {2, sizes}, .minimize = true, .prove = prove}};
}

static Summary classify_text(Fixture *fixture, const char *first, const char *second, bool prove) {
    SweepOptions options = small_options(prove);
    const Problem *problem = problem_from_text(fixture->arena, first, second, NULL, (Semantics){0});
    return classify(fixture->arena, fixture->engine, problem, &options);
}

/* Each entry as "MIX=verdict ", with the initials of the properties for the mix. */
static const char *listed(Arena *arena, Summary summary, const char *direction, const char *list) {
    Text text = text_new(arena);
    size_t i;
    json_t *entry;
    json_array_foreach (json_object_get(json_object_get(summary.json, direction), list), i, entry) {
        const json_t *morphisms = json_object_get(entry, "morphisms");
        for (size_t j = 0; j < json_array_size(morphisms); j++)
            text_add_char(&text, *json_string_value(json_array_get(morphisms, j)));
        text_format(&text, "=%s ", json_string_value(json_object_get(entry, "verdict")));
    }
    return text_string(&text);
}

static void the_directions_are_told_apart(Fixture *fixture) {
    Arena *arena = fixture->arena;
    Summary summary = classify_text(fixture, "O ?p", "A ?p", true);
    assert_int_equal(summary.exit_status, 0);
    assert_string_equal(listed(arena, summary, "law", "weakest_holding"), "ft=proved ");
    assert_string_equal(listed(arena, summary, "law", "strongest_failing"),
                        "fis=refuted tis=refuted ");
    assert_string_equal(listed(arena, summary, "left_to_right", "weakest_holding"), "f=proved ");
    assert_string_equal(listed(arena, summary, "right_to_left", "weakest_holding"), "t=proved ");
    assert_true(json_integer_value(json_object_get(summary.json, "searches")) < 16);
    assert_non_null(strstr(text_string(&summary.text), "functional, total (proved)"));
}

static void a_bounded_result_is_not_called_proved(Fixture *fixture) {
    Summary summary = classify_text(fixture, "O ?p -> A ?p", NULL, false);
    assert_string_equal(listed(fixture->arena, summary, "law", "weakest_holding"),
                        "f=holds-within-bounds ");
    assert_null(strstr(listed(fixture->arena, summary, "law", "mixes"), "proved"));
    assert_null(json_object_get(summary.json, "left_to_right"));
}

static void a_vacuous_proof_says_so(Fixture *fixture) {
    SweepOptions options = small_options(true);
    const Problem *problem =
        problem_from_text(fixture->arena, "?p", "<> ?p", NULL, (Semantics){.finite = true});
    Summary summary = classify(fixture->arena, fixture->engine, problem, &options);
    assert_non_null(
        strstr(text_string(&summary.text),
               "left <-> right\n  holds for:       total (proved; the answer is vacuous"));
}

static void a_law_that_fails_beyond_the_bounds_does_not_hold(Fixture *fixture) {
    Summary summary = classify_text(fixture, "O p", "O O O p", true);
    assert_string_equal(listed(fixture->arena, summary, "law", "weakest_holding"), "");
    assert_string_equal(listed(fixture->arena, summary, "law", "strongest_failing"), "");
    assert_non_null(strstr(text_string(&summary.text), "only beyond the bounds"));
}

static void check_counterexample(Arena *arena, const RandomQuery *query, Goal goal,
                                 const Witness *witness, unsigned mix) {
    bool truths[MAX_FORMULAS];
    Evaluator *evaluator =
        evaluator_new(arena, witness->model, &witness->trace, query->problem->semantics.carry);
    assert_true(evaluate_goal(evaluator, query->problem, goal, 0, witness->assignment, truths));
    for (uint32_t i = 0; i < witness->trace.length; i++) {
        const Transition *step = trace_transition(witness->model, &witness->trace, i);
        assert_int_equal(transition_properties(arena, witness->model, step) & mix, mix);
    }
}

static void the_order_agrees_with_sixteen_searches(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint32_t round = 0; round < test_setting("QLTL_ROUNDS", 40); round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, FAMILY_SETS + round % 3, 4);
        Goal goal = query.goal == GOAL_SATISFY ? GOAL_FALSIFY : query.goal;
        SweepOptions options = small_options(round % 2);
        Sweep sweep = {arena, fixture->engine, &options, 0};
        Lattice lattice = lattice_untried();
        lattice_fill(&sweep, query.problem, goal, &lattice);
        SearchOptions direct = {.goal = goal, .bounds = options.search.bounds, .count = 1};
        for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
            const Finding *finding = &lattice.under[mix];
            query.problem->semantics.morphisms = mix;
            bool fails = search_run(arena, fixture->engine, query.problem, &direct).witnesses.count;
            if (fails != (finding->status == LAW_REFUTED) || finding->status == LAW_UNKNOWN)
                fail_msg("mix %u of %s", mix, query.description);
            if (fails)
                check_counterexample(arena, &query, goal, finding->counterexample, mix);
        }
        arena_free(arena);
    }
}

typedef struct {
    Fixture *fixture;
    const Problem *problem;
    Summary summary;
} Cancelled;

static void classify_after_cancel(void *argument) {
    Cancelled *run = argument;
    SweepOptions options = small_options(true);
    while (!task_was_cancelled(run->fixture->task))
        continue;
    run->summary = classify(run->fixture->arena, run->fixture->engine, run->problem, &options);
}

static void a_cancelled_sweep_claims_nothing(Fixture *fixture) {
    atomic_bool cancel = true;
    Cancelled run = {.fixture = fixture,
                     .problem =
                         problem_from_text(fixture->arena, "?p", "?p", NULL, (Semantics){0})};
    assert_int_equal(
        task_run(fixture->task, &(Watch){.cancel = &cancel}, classify_after_cancel, &run),
        STOP_NONE);
    assert_string_equal(run.summary.verdict, "unknown");
    assert_int_equal(run.summary.exit_status, 3);
    assert_string_equal(listed(fixture->arena, run.summary, "law", "weakest_holding"), "");
    assert_string_equal(listed(fixture->arena, run.summary, "law", "strongest_failing"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(the_directions_are_told_apart),
        TASK_TEST(a_bounded_result_is_not_called_proved),
        TASK_TEST(a_vacuous_proof_says_so),
        TASK_TEST(a_law_that_fails_beyond_the_bounds_does_not_hold),
        TASK_TEST(the_order_agrees_with_sixteen_searches),
        TASK_TEST(a_cancelled_sweep_claims_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
