/* verify against the evaluator and against check --from. Each `fails` is confirmed on the way. */
#include "check/check.h"
#include "eval/eval.h"
#include "support/branching.h"
#include "support/harness.h"
#include "support/oracle.h"

#include <string.h>

enum { BOUND = 5 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Model *model;
    Evaluator *evaluator;
    const Element *only; /* the one assignment to try, or NULL */
} Judge;

static RandomQuery draw_query(Arena *arena, Random *random, uint64_t round, uint32_t nodes) {
    static const Family families[] = {FAMILY_LTL,      FAMILY_SETS,    FAMILY_BOUND,
                                      FAMILY_GRAPHS,   FAMILY_ALGEBRA, FAMILY_SUBSETS,
                                      FAMILY_CLOSURES, FAMILY_NETWORKS};
    RandomQuery query = random_query(arena, random, families[round % COUNT_OF(families)], nodes);
    query.problem->formula_count = 1;
    query.problem->semantics.finite = false;
    query.problem->semantics.morphisms = 0;
    return query;
}

static bool fails_for(void *visitor, const Element *values) {
    const Judge *judge = visitor;
    return evaluate_goal(judge->evaluator, judge->problem, GOAL_FALSIFY, 0, values,
                         (bool[MAX_FORMULAS]){false});
}

static bool fails_on(void *visitor, const Trace *trace) {
    Judge *judge = visitor;
    Arena *scratch = arena_new(judge->arena);
    judge->evaluator = evaluator_new(scratch, judge->model, trace, judge->problem->semantics.carry);
    bool fails = judge->only ? fails_for(judge, judge->only)
                             : some_assignment(judge->problem, trace_world(judge->model, trace, 0),
                                               fails_for, judge);
    arena_free(scratch);
    return fails;
}

static const Witness *counterexample(const Findings *findings) {
    assert_int_equal(findings->outcome.verdict == VERDICT_FAILS, findings->outcome.witnesses.count);
    return findings->outcome.witnesses.items;
}

static void agrees_with_the_evaluator_on_a_lasso(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 11)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 3000);
    uint64_t failures = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = draw_query(arena, &random, round, 3 + round % 11);
        const Model *model =
            random_model(arena, &random, query.problem->signature, 0, 1 + round % 5 % 4, 3);
        bool fails =
            fails_on(&(Judge){arena, query.problem, model, NULL, NULL}, &model->traces.items[0]);
        const Findings *findings =
            verify(arena, query.problem, options_for(arena, model, DEADLOCK_IGNORE));
        if (findings->outcome.verdict != (fails ? VERDICT_FAILS : VERDICT_HOLDS))
            fail_msg("round %d: %s", (int)round, query.description);
        failures += fails;
        arena_free(arena);
    }
    assert_true(failures > rounds / 5 && failures < rounds * 4 / 5);
}

/* The witness in the numbers of the whole model; a stutter becomes that model's own. */
static Trace trace_in(Arena *arena, const Model *whole, const Witness *witness) {
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, witness->trace.length);
    for (uint32_t i = 0; i < witness->trace.length; i++) {
        const char *name = names_at(&witness->model->transition_names, witness->trace.steps[i]);
        const char *world = names_at(&witness->model->world_names,
                                     trace_transition(witness->model, &witness->trace, i)->from);
        if (strcmp(name, "stutter") == 0)
            name = arena_format(arena, "S%u", names_find(&whole->world_names, world));
        steps[i] = names_find(&whole->transition_names, name);
    }
    return (Trace){steps, witness->trace.length, witness->trace.loop_start};
}

typedef struct {
    Judge judge;
    Trace path; /* up to its loop */
    bool goes_on;
} Sequels;

static bool saves_the_formula(void *visitor, const Trace *sequel) {
    Sequels *sequels = visitor;
    const Judge *judge = &sequels->judge;
    uint32_t before = sequels->path.loop_start;
    Arena *scratch = arena_new(judge->arena);
    uint32_t *steps = NEW_ARRAY(scratch, uint32_t, before + sequel->length);
    memcpy(steps, sequels->path.steps, before * sizeof *steps);
    memcpy(steps + before, sequel->steps, sequel->length * sizeof *steps);
    Trace whole = {steps, before + sequel->length, before + sequel->loop_start};
    sequels->goes_on = true;
    bool holds =
        evaluate(evaluator_new(scratch, judge->model, &whole, judge->problem->semantics.carry),
                 judge->problem->formulas[0], 0, judge->only);
    arena_free(scratch);
    return holds;
}

/* A lasso must be one of the model. An open path must go on, and fail whatever follows. */
static bool is_sound(Judge judge, const Witness *witness) {
    Trace trace = trace_in(judge.arena, judge.model, witness);
    judge.only = witness->assignment;
    for (uint32_t i = 0; i < trace.length - witness->is_open; i++)
        if (trace.steps[i] == NOT_FOUND)
            return false;
    if (!witness->is_open)
        return fails_on(&judge, &trace);
    Sequels sequels = {judge, trace, false};
    uint32_t last =
        trace.loop_start ? trace_transition(judge.model, &trace, trace.loop_start - 1)->to : 0;
    return !some_lasso(judge.model, last, 4, saves_the_formula, &sequels) && sequels.goes_on;
}

typedef struct {
    uint64_t holds, open, closed, vacuous, unknown;
} Tally;

static void compare_with_paths(Fixture *fixture, Random *random, uint64_t round, bool asks_solver,
                               Tally *tally) {
    Arena *arena = arena_new(fixture->arena);
    RandomQuery query = draw_query(arena, random, round, 3 + round % 9);
    const Model *model = random_branching_model(arena, random, query.problem->signature, 4);
    DeadlockPolicy policy = random_below(random, 2) ? DEADLOCK_STUTTER : DEADLOCK_IGNORE;
    VerifyOptions *options = options_for(arena, model, policy);
    options->is_crowded = round % 7 < 3;
    options->advice_effort = round % 7 == 0 ? 1 + round % 41 : 0;
    const Findings *findings = verify(arena, query.problem, options);
    const Witness *witness = counterexample(findings);
    Judge judge = {arena, query.problem,
                   policy == DEADLOCK_STUTTER ? with_stuttering(arena, model) : model, NULL, NULL};
    if (witness && !is_sound(judge, witness))
        fail_msg("round %d, a wrong witness: %s", (int)round, query.description);
    bool must_find = witness && !witness->is_open && witness->trace.length <= BOUND;
    bool holds = findings->outcome.verdict == VERDICT_HOLDS;
    if (must_find || holds) {
        bool is_found = asks_solver ? check_paths(arena, fixture->engine, query.problem,
                                                  &(CheckSubject){.model = judge.model}, 0, BOUND)
                                          .witnesses.count
                                    : some_lasso(judge.model, 0, BOUND, fails_on, &judge);
        if (is_found != must_find)
            fail_msg("round %d: %s", (int)round, query.description);
    }
    tally->holds += holds;
    tally->unknown += !holds && !witness;
    tally->vacuous += findings->outcome.is_vacuous;
    tally->open += witness && witness->is_open;
    tally->closed += witness && !witness->is_open;
    arena_free(arena);
}

static void compare_on_branching_models(Fixture *fixture, uint64_t seed, uint64_t usual_rounds,
                                        bool asks_solver) {
    Random random = {test_setting("QLTL_SEED", seed)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", usual_rounds);
    Tally tally = {0};
    for (uint64_t round = 0; round < rounds; round++)
        compare_with_paths(fixture, &random, round, asks_solver, &tally);
    print_message("%d hold, %d fail, %d unknown\n", (int)tally.holds,
                  (int)(tally.open + tally.closed), (int)tally.unknown);
    assert_true(tally.unknown <= rounds / 200);
    assert_true(tally.holds > rounds / 5 && tally.open > rounds / 5 && tally.closed > rounds / 40);
    assert_true(tally.vacuous > 0 && tally.vacuous < tally.holds);
}

static void agrees_with_every_short_lasso(Fixture *fixture) {
    compare_on_branching_models(fixture, 12, 2000, false);
}

static void agrees_with_the_bounded_check(Fixture *fixture) {
    compare_on_branching_models(fixture, 13, 250, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(agrees_with_the_evaluator_on_a_lasso),
                                       TASK_TEST(agrees_with_every_short_lasso),
                                       TASK_TEST(agrees_with_the_bounded_check)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
