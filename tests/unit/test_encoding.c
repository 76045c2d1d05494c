/* On a fixed model each encoding must force the truth that the evaluator gives. */
#include "encodings/bounded/cases.h"
#include "encodings/bounded/formulas.h"
#include "encodings/bounded/laps.h"
#include "encodings/bounded/lasso.h"
#include "encodings/bounded/lemmas.h"
#include "encodings/bounded/paths.h"
#include "encodings/bounded/plain.h"
#include "encodings/bounded/skolem.h"
#include "encodings/bounded/worlds.h"
#include "eval/counterparts.h"
#include "eval/eval.h"
#include "solver/solver.h"
#include "support/harness.h"
#include "support/oracle.h"

#include <math.h>

typedef struct {
    bool simplifies, is_plain;
    double laps;
    bool has_lemmas, has_sets;
} Variant;

typedef struct {
    Fixture *fixture;
    Arena *arena;
    RandomQuery query;
    const Model *model;
    Evaluator *evaluator;
    const Frame *frame;
    Solver *solver;
    bool is_negated, is_exact;
    uint32_t truths[2], premises, guesses;
} Trial;

static bool disagrees(void *visitor, const Element *values) {
    Trial *trial = visitor;
    const Problem *problem = trial->query.problem;
    Lit chosen[8];
    for (uint32_t level = 0; level < problem->context_count; level++)
        chosen[level] = trial->frame->context[level][values[level]];
    bool truths[MAX_FORMULAS];
    bool truth = evaluate_goal(trial->evaluator, problem, trial->query.goal, 0, values, truths) !=
                 trial->is_negated;
    trial->truths[truth]++;
    bool is_solvable = solver_check(trial->solver, chosen, problem->context_count, 0) == SOLVER_SAT;
    return truth ? !is_solvable : is_solvable && trial->is_exact;
}

typedef struct {
    Trial *trial;
    Solver *solver;
    size_t sent;
} Judge;

static bool rules_out(void *state, const Frame *frame, Lit lit) {
    Judge *judge = state;
    if (!judge->solver)
        judge->solver = solver_new(frame->arena, judge->trial->fixture->engine, frame->circuit);
    while (judge->sent < frame->constraints.count)
        solver_assert(judge->solver, frame->constraints.items[judge->sent++]);
    bool is_proved = solver_check(judge->solver, &lit, 1, 1000) == SOLVER_UNSAT;
    judge->trial->premises += is_proved;
    return is_proved;
}

static void compare(Trial *trial, Variant variant, uint32_t size) {
    Arena *arena = trial->arena;
    const Trace *trace = &trial->model->traces.items[0];
    Pnf *pnf = pnf_new(arena, trial->query.problem, variant.simplifies);
    PnfRef goal = pnf_goal(pnf, trial->query.problem, trial->query.goal) ^ trial->is_negated;
    if (!variant.is_plain)
        goal = skolemize_sets(pnf, goal);
    Frame *frame = frame_new(arena, pnf, (Shape){trace->length, (uint32_t[]){size, size}});
    frame->model_predicates = trial->model->signature->predicates.count;
    trial->guesses += pnf->signature->predicates.count > frame->model_predicates;
    encode_guesses(frame);
    encode_loop(frame);
    encode_paths(frame, trial->model, 0);
    encode_context(frame);
    EncodedGoal encoded = variant.is_plain
                              ? (EncodedGoal){encode_goal_plainly(frame, goal), LIT_TRUE, NULL}
                              : encode_goal(frame, goal, variant.laps);
    if (variant.has_lemmas) {
        add_lemmas(encoded.encoder, arena, (Referee){rules_out, &(Judge){.trial = trial}});
        Lits cases = split_goal(encoded.encoder);
        encoded.goal = circuit_any(frame->circuit, cases.items, cases.count);
    }
    trial->frame = frame;
    trial->is_exact = encoded.settled == LIT_TRUE;
    trial->solver = solver_new(arena, trial->fixture->engine, frame->circuit);
    solver_assert(trial->solver, encoded.goal);
    for (size_t i = 0; i < frame->constraints.count; i++)
        solver_assert(trial->solver, frame->constraints.items[i]);
    if (some_assignment(trial->query.problem, &trial->model->worlds.items[0], disagrees, trial))
        fail_msg("%s", trial->query.description);
}

static void compare_on_random_models(Fixture *fixture, Variant variant, uint64_t rounds) {
    Random random = {test_setting("QLTL_SEED", 2)};
    Trial trial = {.fixture = fixture};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", rounds); round++) {
        Arena *arena = trial.arena = arena_new(fixture->arena);
        Family family = variant.has_sets ? FAMILY_SUBSETS + round % 3 : round % FAMILY_COUNT;
        uint32_t size = family == FAMILY_SETS ? 5 + round % 3 : 3;
        trial.query = random_query(arena, &random, family, 2 + random_below(&random, 7));
        Problem *problem = trial.query.problem;
        problem->semantics.finite = false;
        trial.model = random_model(arena, &random, problem->signature, problem->semantics.morphisms,
                                   1 + random_below(&random, size > 5 ? 2 : 3), size);
        trial.evaluator = evaluator_new(arena, trial.model, &trial.model->traces.items[0],
                                        problem->semantics.carry);
        trial.is_negated = random_below(&random, 2);
        compare(&trial, variant, size);
        arena_free(arena);
    }
    assert_true(trial.truths[false] > 100 && trial.truths[true] > 100);
    assert_true(!variant.has_lemmas || trial.premises > 100);
    assert_true(!variant.has_sets || variant.is_plain || trial.guesses > 20);
}

static void pnf_and_the_plain_encoding_keep_truth(Fixture *fixture) {
    compare_on_random_models(fixture, (Variant){.is_plain = true, .laps = INFINITY}, 400);
}

static void rewrites_keep_truth(Fixture *fixture) {
    compare_on_random_models(
        fixture, (Variant){.simplifies = true, .is_plain = true, .laps = INFINITY}, 1200);
}

static void the_tuned_encoding_keeps_truth(Fixture *fixture) {
    compare_on_random_models(fixture, (Variant){.simplifies = true, .laps = INFINITY}, 1200);
}

static void too_few_laps_lose_no_witness(Fixture *fixture) {
    compare_on_random_models(fixture, (Variant){.simplifies = true, .laps = 1}, 600);
}

static void lemmas_and_cases_keep_truth(Fixture *fixture) {
    compare_on_random_models(
        fixture, (Variant){.simplifies = true, .laps = INFINITY, .has_lemmas = true}, 600);
}

static void sets_and_closures_keep_truth(Fixture *fixture) {
    compare_on_random_models(fixture,
                             (Variant){.is_plain = true, .laps = INFINITY, .has_sets = true}, 200);
    compare_on_random_models(
        fixture, (Variant){.simplifies = true, .laps = INFINITY, .has_sets = true}, 600);
    compare_on_random_models(
        fixture, (Variant){.simplifies = true, .laps = 1, .has_lemmas = true, .has_sets = true},
        300);
}

/* The steps until a position and its sets come up for the second time. */
static uint64_t steps_until_repeat(Arena *arena, const Problem *problem, const Model *model,
                                   const Element *values) {
    const Variable *scope = &problem->context[problem->context_count - 1];
    Counterparts walk = {0};
    counterparts_start(&walk, arena, model, &model->traces.items[0], scope, scope_levels(scope), 0,
                       values);
    for (Interner seen = {0};; counterparts_advance(&walk)) {
        uint32_t state[3] = {walk.position};
        for (uint32_t i = 0; i < walk.strand_count; i++)
            for (size_t j = 0; j < walk.strands[i].elements.count; j++)
                state[1 + i] |= 1U << walk.strands[i].elements.items[j];
        if (intern(arena, &seen, state, sizeof state, NULL) < walk.step)
            return walk.step;
    }
}

static void the_laps_cover_every_set(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 3)};
    Signature *signature = signature_new(fixture->arena);
    signature_add_sort(fixture->arena, signature, "N");
    signature_add_sort(fixture->arena, signature, "E");
    signature_add_predicate(fixture->arena, signature, "L", (Symbol){2, (Sort[]){0, 1}, 0});
    uint64_t most_laps = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 20000); round++) {
        Arena *arena = arena_new(fixture->arena);
        Semantics semantics = {.morphisms = round % 4 ? 0 : random_below(&random, 16)};
        const Problem *problem = problem_from_text(arena, "L(x, y)", NULL, signature, semantics);
        uint32_t size = 1 + round % 7;
        Shape shape = {1 + random_below(&random, 2), (uint32_t[]){size, size}};
        const Model *model =
            random_model(arena, &random, signature, semantics.morphisms, shape.length, size);
        if (world_size(&model->worlds.items[0], 0) && world_size(&model->worlds.items[0], 1)) {
            uint64_t steps = steps_until_repeat(arena, problem, model, (Element[]){0, 0});
            double laps = laps_until_sets_repeat(pnf_new(arena, problem, true), shape, 3);
            uint32_t prefix = model->traces.items[0].loop_start;
            assert_true((double)steps <= prefix + laps * (shape.length - prefix));
            most_laps = steps / shape.length > most_laps ? steps / shape.length : most_laps;
        }
        arena_free(arena);
    }
    assert_true(most_laps >= 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(pnf_and_the_plain_encoding_keep_truth),
                                       TASK_TEST(rewrites_keep_truth),
                                       TASK_TEST(the_tuned_encoding_keeps_truth),
                                       TASK_TEST(too_few_laps_lose_no_witness),
                                       TASK_TEST(lemmas_and_cases_keep_truth),
                                       TASK_TEST(sets_and_closures_keep_truth),
                                       TASK_TEST(the_laps_cover_every_set)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
