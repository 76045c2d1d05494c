/* The prover runs alone, and builds no models, so that no witness comes first and hides a wrong
 * proof. With QLTL_PROOFS_ONLY=0 it builds them as it does in a query. */
#include "search/search.h"
#include "support/harness.h"
#include "support/planted.h"
#include "support/proofs.h"

enum { EFFORT = 25000 };

static Prover *attempt(Arena *arena, Engine *engine, const RandomQuery *query, ProverState *state) {
    Prover *prover = prover_new(arena, engine, query->problem, query->goal);
    if (test_setting("QLTL_PROOFS_ONLY", true))
        prover_seek_proofs_only(prover);
    *state = prover_advance(prover, test_setting("QLTL_PROVER_EFFORT", EFFORT));
    expect_no_rejection(arena_task(arena), query->description);
    return prover;
}

static void a_query_with_a_planted_witness_is_never_proved(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t count = test_setting("QLTL_ROUNDS", 150);
    for (uint64_t i = 0; i < count; i++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = clashing_query(arena, &random, true);
        ProverState state;
        attempt(arena, fixture->engine, &query, &state);
        if (state == PROVER_PROVED)
            fail_msg("proved, but it has a witness: %s", query.description);
        arena_free(arena);
    }
}

static void expect_valid(Arena *arena, Engine *engine, const RandomQuery *query, const char *lemma,
                         Carry carry) {
    Semantics semantics = query->problem->semantics;
    semantics.carry = carry;
    const Problem *problem =
        problem_from_text(arena, lemma, NULL, query->problem->signature, semantics);
    assert_int_equal(problem->context_count, 0);
    const uint32_t sizes[] = {2, 2};
    SearchOptions options = {.goal = GOAL_FALSIFY, .bounds = {3, sizes}, .count = 1};
    if (search_run(arena, engine, problem, &options).verdict != VERDICT_HOLDS_WITHIN_BOUNDS)
        fail_msg("the lemma '%s' is false, in the proof of %s", lemma, query->description);
}

static void printed_lemmas_are_true(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t count = test_setting("QLTL_LEMMA_ROUNDS", 300);
    uint64_t lemmas = 0;
    for (uint64_t i = 0; i < count; i++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = clashing_query(arena, &random, false);
        ProverState state;
        Proof proof = prover_proof(attempt(arena, fixture->engine, &query, &state));
        for (size_t j = 0; state == PROVER_PROVED && j < proof.lemmas.count; j++, lemmas++) {
            expect_valid(arena, fixture->engine, &query, proof.lemmas.items[j], CARRY_FREE);
            if (query.problem->semantics.carry == CARRY_CONTEXT)
                expect_valid(arena, fixture->engine, &query, proof.lemmas.items[j], CARRY_CONTEXT);
        }
        arena_free(arena);
    }
    print_message("%llu lemmas\n", (unsigned long long)lemmas);
    assert_true(lemmas >= count / 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(a_query_with_a_planted_witness_is_never_proved),
                                       TASK_TEST(printed_lemmas_are_true)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
