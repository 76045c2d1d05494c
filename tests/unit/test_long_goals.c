/* The short cuts for goals with many conjuncts or disjuncts. */
#include "eval/eval.h"
#include "search/disjuncts.h"
#include "search/search.h"
#include "search/slices.h"
#include "search/witness.h"
#include "support/harness.h"
#include "support/oracle.h"

typedef struct {
    RandomQuery query;
    Slices *slices;
    Evaluator *evaluator;
    Witness witness;
    uint32_t met, rejected;
} SliceTrial;

static bool rejects_wrongly(void *visitor, const Element *values) {
    SliceTrial *trial = visitor;
    const Problem *problem = trial->query.problem;
    trial->witness.assignment = values;
    bool is_met = evaluate_goal(trial->evaluator, problem, trial->query.goal, 0, values,
                                trial->witness.truths);
    trial->met += is_met;
    for (uint32_t predicate = 0; predicate < problem->signature->predicates.count; predicate++) {
        bool is_allowed = slices_allow(trial->slices, &trial->witness, predicate);
        trial->rejected += !is_allowed;
        if (is_met && !is_allowed)
            return true;
    }
    return false;
}

static void a_goal_implies_its_slices(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 11)};
    SliceTrial trial = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 3000); round++) {
        Arena *arena = arena_new(fixture->arena);
        trial.query = random_query(arena, &random, round % FAMILY_COUNT, 3 + round % 14);
        const Problem *problem = trial.query.problem;
        const Model *model = random_model(arena, &random, problem->signature,
                                          problem->semantics.morphisms, 1 + round % 3, 3);
        trial.witness = (Witness){.model = model, .trace = model->traces.items[0]};
        trial.slices = slices_new(arena, problem, trial.query.goal);
        trial.evaluator =
            evaluator_new(arena, model, &trial.witness.trace, problem->semantics.carry);
        if (some_assignment(problem, &model->worlds.items[0], rejects_wrongly, &trial))
            fail_msg("%s", trial.query.description);
        arena_free(arena);
    }
    assert_true(trial.met > 500 && trial.rejected > 500);
}

/* `count` pieces joined by `&`, each over two predicates of its own or of a neighbour. */
static const char *conjunction(Arena *arena, Random *random, const char *const *pieces,
                               uint32_t kinds, uint32_t count) {
    Text text = text_new(arena);
    for (uint32_t i = 0; i < count; i++) {
        text_add(&text, i ? " & (" : "(");
        for (const char *at = pieces[random_below(random, kinds)]; *at; at++) {
            if (*at == 'p' || *at == 'q')
                text_format(&text, "P%u(x)", i + (*at == 'q'));
            else
                text_format(&text, "%c", *at);
        }
        text_add(&text, ")");
    }
    return text_string(&text);
}

static Outcome search_for(Fixture *fixture, Arena *arena, const Problem *problem, Goal goal,
                          bool is_plain) {
    SearchOptions options = {.goal = goal,
                             .bounds = {2, (uint32_t[]){2, 2}},
                             .minimize = true,
                             .plain = is_plain,
                             .count = 1};
    return search_run(arena, fixture->engine, problem, &options);
}

static void no_fact_of_a_long_conjunction_can_go(Fixture *fixture) {
    static const char *const pieces[] = {"<> p", "p | q", "[] (p -> O q)", "p <-> <> q", "O p"};
    Random random = {test_setting("QLTL_SEED", 12)};
    for (unsigned round = 0; round < 12; round++) {
        Arena *arena = arena_new(fixture->arena);
        const char *text = arena_format(arena, round % 2 ? "%s & O !r & r" : "[]* (%s) | false",
                                        conjunction(arena, &random, pieces, COUNT_OF(pieces), 60));
        const Problem *problem = problem_from_text(arena, text, NULL, NULL, (Semantics){0});
        Outcome outcome = search_for(fixture, arena, problem, GOAL_SATISFY, false);
        assert_int_equal(outcome.verdict, VERDICT_SATISFIABLE);
        Witness *witness = outcome.witnesses.items;
        Search judge = {.arena = arena, .problem = problem, .options.goal = GOAL_SATISFY};
        assert_true(witness_meets_goal(&judge, witness));
        for (size_t world = 0; world < witness->model->worlds.count; world++) {
            for (size_t i = 0; i < problem->signature->predicates.count; i++) {
                Tuples *facts = &witness->model->worlds.items[world].facts[i];
                if (!facts->count)
                    continue;
                facts->count--;
                assert_false(witness_meets_goal(&judge, witness));
                facts->count++;
            }
        }
        arena_free(arena);
    }
}

static void parts_find_what_the_whole_goal_does(Fixture *fixture) {
    static const char *const laws[] = {"[] p -> O p", "p U q -> <> q", "[]* p -> A p"};
    static const char *const faults[] = {"true", "O B(x) -> A B(x)", "B(x) -> []* B(x)",
                                         "O B(x) -> A B(x)) & (B(x)"};
    Random random = {test_setting("QLTL_SEED", 13)};
    for (unsigned round = 0; round < 8; round++) {
        Arena *arena = arena_new(fixture->arena);
        uint32_t before = 1 + random_below(&random, 199);
        const char *first = conjunction(arena, &random, laws, COUNT_OF(laws), before);
        const char *text =
            arena_format(arena, "%s & (%s) & %s", first, faults[round % COUNT_OF(faults)],
                         conjunction(arena, &random, laws, COUNT_OF(laws), 200 - before));
        const Problem *problem = problem_from_text(arena, text, NULL, NULL, (Semantics){0});
        assert_true(split_disjuncts(arena, problem, GOAL_FALSIFY).count > 1);
        Outcome parts = search_for(fixture, arena, problem, GOAL_FALSIFY, false);
        Outcome whole = search_for(fixture, arena, problem, GOAL_FALSIFY, true);
        assert_int_equal(parts.witnesses.count, round % COUNT_OF(faults) != 0);
        assert_int_equal(parts.verdict, whole.verdict);
        for (size_t i = 0; i < parts.witnesses.count; i++) {
            assert_int_equal(parts.witnesses.items->trace.length,
                             whole.witnesses.items->trace.length);
            assert_int_equal(witness_elements(parts.witnesses.items),
                             witness_elements(whole.witnesses.items));
        }
        arena_free(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(a_goal_implies_its_slices),
                                       TASK_TEST(no_fact_of_a_long_conjunction_can_go),
                                       TASK_TEST(parts_find_what_the_whole_goal_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
