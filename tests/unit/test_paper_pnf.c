#include "eval/eval.h"
#include "logic/paper_pnf.h"
#include "logic/print.h"
#include "support/limits.h"
#include "support/random.h"
#include "support/reading.h"

#include <string.h>

static void negation_moves_by_the_papers_rules(Fixture *fixture) {
    static const Example examples[] = {
        {"!(?p U ?q)", "[x:N] !?q T (!?p & !?q)"},
        {"!(a W b)", "!b F (!a & !b)"},
        {"!O A !!a", "A O !a"},
        {"!<> [] <>* []* a", "[]* <>* [] <> !a"},
        {"!(a -> exists x. x = x | true)", "a & (forall x:N. x != x & false)"},
        {"!(a <-> b)", "(a & !b) | (!a & b)"},
        {"!!(a F b)", "a F b"},
        {"!(?p F ?q)", "1:6: this F is negated..."},
        {"a T b -> c", "1:3: this T is negated..."},
    };
    const Reading reading = {.show = SHOW_PAPER_PNF};
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void functional_steps_negate_everything(Fixture *fixture) {
    static const Example examples[] = {
        {"!(?p F ?q)", "[x:N] !?q W (!?p & !?q)"},
        {"!(?p T ?q)", "[x:N] !?q U (!?p & !?q)"},
    };
    const Reading reading = {.input.semantics.morphisms = STEP_FUNCTIONAL, .show = SHOW_PAPER_PNF};
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void ltl_stays_in_ltl_syntax(Fixture *fixture) {
    static const Example examples[] = {
        {"(a R b) & (a M b)", "(b W (a & b)) & (b U (a & b))"},
        {"!((a R b) & (a M b))", "(!a U !b) | (!a W !b)"},
        {"!X F (a U b)", "X G (!b W (!a & !b))"},
    };
    const Reading reading = {.input.syntax = SYNTAX_LTL, .show = SHOW_PAPER_PNF};
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void a_blow_up_is_refused(Fixture *fixture) {
    const Reading reading = {.show = SHOW_PAPER_PNF};
    const char *text = nested_text(fixture->arena, "a <-> ", "a", "", 100);
    assert_non_null(strstr(reading_result(fixture, &reading, text), "larger than the limit"));
}

static bool is_normal(const Formula *formula) {
    if (!formula)
        return true;
    if (formula->kind == FORMULA_NOT)
        return formula->left->kind == FORMULA_PREDICATE;
    return formula->kind != FORMULA_IMPLIES && formula->kind != FORMULA_IFF &&
           is_normal(formula->left) && is_normal(formula->right);
}

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Formula *normal;
} Attempt;

static void translate(void *argument) {
    Attempt *attempt = argument;
    const Problem *problem = attempt->problem;
    const Formula *normal = paper_pnf(attempt->arena, problem, problem->formulas[0]);
    const char *text = formula_string(attempt->arena, normal, problem->signature, SYNTAX_QLTL);
    attempt->normal = problem_with_text(attempt->arena, problem, text)->formulas[0];
}

static bool agree_on_a_model(const Attempt *attempt, Random *random) {
    const Problem *problem = attempt->problem;
    const Model *model = random_model(attempt->arena, random, problem->signature,
                                      problem->semantics.morphisms, 1 + random_below(random, 4), 3);
    const Trace *trace = &model->traces.items[0];
    Evaluator *evaluator = evaluator_new(attempt->arena, model, trace, problem->semantics.carry);
    Element values[LIMIT_VARIABLES] = {0};
    for (uint32_t level = 0; level < problem->context_count; level++) {
        uint32_t size = world_size(trace_world(model, trace, 0), problem->context[level].sort);
        if (!size)
            return true;
        values[level] = random_below(random, size);
    }
    return evaluate(evaluator, problem->formulas[0], 0, values) ==
           evaluate(evaluator, attempt->normal, 0, values);
}

static void the_normal_form_keeps_truth(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 4000);
    uint64_t translated = 0;
    for (uint32_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, round % FAMILY_COUNT, 2 + round % 9);
        Attempt attempt = {arena, query.problem, NULL};
        if (task_try(fixture->task, translate, &attempt) == STOP_NONE) {
            translated++;
            assert_true(is_normal(attempt.normal));
            for (int model = 0; model < 6; model++)
                if (!agree_on_a_model(&attempt, &random))
                    fail_msg("the normal form differs: %s", query.description);
        } else {
            assert_false(query.problem->semantics.morphisms & STEP_FUNCTIONAL);
            Diagnostics said = task_take_diagnostics(fixture->task);
            assert_non_null(strstr(said.items[said.count - 1].message, "negated"));
        }
        arena_free(arena);
    }
    assert_true(translated > rounds / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(negation_moves_by_the_papers_rules),
        TASK_TEST(functional_steps_negate_everything),
        TASK_TEST(ltl_stays_in_ltl_syntax),
        TASK_TEST(a_blow_up_is_refused),
        TASK_TEST(the_normal_form_keeps_truth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
