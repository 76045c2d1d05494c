#include "eval/eval.h"
#include "logic/print.h"
#include "model/structure.h"
#include "prover/trees.h"
#include "search/search.h"
#include "support/harness.h"
#include "support/proofs.h"
#include "support/random.h"

enum { SLICE = 5000, RANDOM_EFFORT = 60000, MODELS_PER_PROOF = 6 };
enum { FUNCTIONAL = STEP_FUNCTIONAL, TOTAL = STEP_TOTAL, ONTO = STEP_TOTAL | STEP_SURJECTIVE };

static Prover *run_prover(Fixture *fixture, const Problem *problem, Goal goal, uint64_t slice,
                          ProverState *state) {
    Prover *prover = prover_new(fixture->arena, fixture->engine, problem, goal);
    do
        *state = prover_advance(prover, slice);
    while (*state == PROVER_WORKING);
    expect_no_rejection(
        fixture->task, formula_string(fixture->arena, problem->formulas[0], NULL, problem->syntax));
    return prover;
}

static Prover *try_law(Fixture *fixture, const char *law, Semantics semantics, ProverState *state) {
    const Problem *problem = problem_from_text(fixture->arena, law, NULL, NULL, semantics);
    return run_prover(fixture, problem, GOAL_FALSIFY, SLICE, state);
}

/* Each law holds under the first semantics, and fails under the second. */
static const struct {
    const char *law;
    Semantics holds, fails;
} BORDERS[] = {
    {"?p U ?q <-> ?q | (?p & O (?p U ?q))", {.morphisms = FUNCTIONAL}, {.morphisms = TOTAL}},
    {"A B(x) -> O B(x)", {.morphisms = TOTAL}, {.morphisms = FUNCTIONAL}},
    {"(exists a:N. <> B(a)) <-> <> exists a:N. B(a)", {.morphisms = ONTO}, {.morphisms = TOTAL}},
    {"O (exists a:N. B(a)) -> exists a:N. O B(a)", {.morphisms = STEP_SURJECTIVE}, {0}},
    {"s(e) = t(e) -> []* s(e) = t(e)", {.morphisms = FUNCTIONAL}, {.morphisms = STEP_INJECTIVE}},
    {"x != y -> []* x != y", {.morphisms = STEP_INJECTIVE}, {.morphisms = FUNCTIONAL}},
    {"(exists e:E. s(e) = t(e)) -> [] exists e:E. s(e) = t(e)",
     {.morphisms = FUNCTIONAL | TOTAL},
     {.morphisms = FUNCTIONAL}},
    {"(forall a, b:N. a = b) -> [] forall a, b:N. a = b",
     {.morphisms = FUNCTIONAL | STEP_SURJECTIVE},
     {.morphisms = FUNCTIONAL}},
    {"[] (forall a:N. B(a) -> A B(a)) -> [] forall a:N. B(a) -> [] B(a)",
     {.morphisms = TOTAL},
     {.morphisms = FUNCTIONAL}},
    {"(exists y:N. O true) <-> (exists y:N. true) & O true", {.carry = CARRY_FREE}, {0}},
    {"<>* (B(x) & !B(x))", {.finite = true}, {0}},
    {"<> [] !p", {.finite = true}, {0}},
};

static void laws_are_proved_where_they_hold_and_nowhere_else(Fixture *fixture) {
    for (size_t i = 0; i < COUNT_OF(BORDERS); i++) {
        ProverState state;
        try_law(fixture, BORDERS[i].law, BORDERS[i].holds, &state);
        if (state != PROVER_PROVED)
            fail_msg("not proved: %s", BORDERS[i].law);
        try_law(fixture, BORDERS[i].law, BORDERS[i].fails, &state);
        if (state == PROVER_PROVED)
            fail_msg("proved where it fails: %s", BORDERS[i].law);
    }
}

static void laws_of_all_relations_are_proved(Fixture *fixture) {
    static const char *const laws[] = {
        "<> <> ?p <-> <> ?p",
        "<> [] <> ?p <-> [] <> ?p",
        "<> (?p | ?q) <-> <> ?p | <> ?q",
        "O <> ?p <-> <> O ?p",
        "[] (?p U (?p U ?q)) <-> [] (?p U ?q)",
        "s(e) = n & [] true -> [] s(e) = n",
        "x = y & y = z & O B(x) -> O B(z)",
        "(exists e:E. [] s(e) = t(e)) -> [] exists e:E. s(e) = t(e)",
        "(exists e:E. true) -> exists n:N. true",
        "(exists e:E. O B(s(e))) -> exists n:N. O B(n)",
        "O (s(e) = t(e) & B(s(e))) -> O B(t(e))",
        "<> A <>* ?p <-> <> A ?p",
        "<> A O []* ?p <-> <> A []* ?p",
        "<>* <>* <> ?p <-> <>* <> ?p",
        "?p T O [] ?p <-> ?p F O [] ?p",
        "<>* (?q T []* ?p) <-> <>* (?p T []* ?q)",
    };
    for (size_t i = 0; i < COUNT_OF(laws); i++) {
        ProverState state;
        try_law(fixture, laws[i], (Semantics){0}, &state);
        if (state != PROVER_PROVED)
            fail_msg("not proved: %s", laws[i]);
    }
}

static void empty_sorts_and_copies_are_respected(Fixture *fixture) {
    static const char *const fallacies[] = {
        "(forall a:N. B(a)) -> exists a:N. B(a)",
        "exists a:N. a = a",
        "(forall a:N. O L(a, x)) -> O L(x, x)",
        "(forall n:N. O B(n)) & (exists e:E. O true) -> exists e:E. O B(s(e))",
        "[] (exists a:N. B(a)) -> exists a:N. [] B(a)",
        /* A lemma about one step must not assume the other objects of that step. */
        "(exists y. true) -> O (exists u. A (forall x. O B(x) -> <> B(x)))",
        "!((exists y:N. B(y)) & O (forall u:N. O (exists x:N. O B(x) & !<> B(x))))",
        "!((exists y:E. B(y)) & O (forall u:E. O (exists x:E. O B(x) & !<> B(x))))",
        "!((exists y:N. B(y)) & O O (forall u:N. O (exists x:N. O B(x) & !<> B(x))))",
    };
    for (size_t i = 0; i < COUNT_OF(fallacies); i++) {
        const Problem *problem =
            problem_from_text(fixture->arena, fallacies[i], NULL, NULL, (Semantics){0});
        Prover *prover = prover_new(fixture->arena, fixture->engine, problem, GOAL_FALSIFY);
        prover_seek_proofs_only(prover);
        if (prover_advance(prover, UINT64_MAX) == PROVER_PROVED)
            fail_msg("proved: %s", fallacies[i]);
    }
}

static void a_long_list_of_laws_is_proved_case_by_case(Fixture *fixture) {
    const char *laws = "true";
    for (unsigned i = 0; i < 100; i++)
        laws = arena_format(fixture->arena, "%s & ([] P%u(x) -> O P%u(x))", laws, i, i);
    ProverState state;
    try_law(fixture, laws, (Semantics){0}, &state);
    assert_int_equal(state, PROVER_PROVED);
    try_law(fixture, arena_format(fixture->arena, "%s & ([] B(x) -> A B(x))", laws), (Semantics){0},
            &state);
    assert_int_equal(state, PROVER_FOUND_MODEL);
}

static void models_are_found_with_as_many_elements_as_it_takes(Fixture *fixture) {
    static const char *const fallacies[] = {
        "!exists a, b, c, d:N. a != b & a != c & a != d & b != c & b != d & c != d",
        "!(O (B(x) & R(x)) & O (B(x) & !R(x)) & O (!B(x) & R(x)) & O (!B(x) & !R(x)))",
        "s(e) != t(e) -> []* s(e) != t(e)",
        "[] [] [] [] [] ?p <-> [] [] [] [] ?p",
    };
    for (size_t i = 0; i < COUNT_OF(fallacies); i++) {
        ProverState state;
        try_law(fixture, fallacies[i], (Semantics){0}, &state);
        if (state != PROVER_FOUND_MODEL)
            fail_msg("no counterexample: %s", fallacies[i]);
    }
}

static void expect_lemma(Fixture *fixture, const char *law, unsigned morphisms, const char *lemma) {
    ProverState state;
    Proof proof = prover_proof(try_law(fixture, law, (Semantics){.morphisms = morphisms}, &state));
    assert_int_equal(state, PROVER_PROVED);
    assert_string_equal(proof.method, "ltl-abstraction");
    assert_int_equal(proof.lemmas.count, 1);
    assert_string_equal(proof.lemmas.items[0], lemma);
}

static void proofs_name_the_lemmas_that_they_use(Fixture *fixture) {
    expect_lemma(fixture, "x = y & s(e) = t(e) -> []* s(e) = t(e)", FUNCTIONAL,
                 "forall x1:E. s(x1) = t(x1) -> []* (s(x1) = t(x1))");
    expect_lemma(fixture, "x = y & B(x) -> B(y)", 0,
                 "forall x1:N. forall x2:N. (x1 = x2 & B(x1)) -> B(x2)");
    expect_lemma(fixture, "[] (B(x) U (B(x) U R(x))) -> [] (B(x) U R(x))", 0,
                 "forall x1:N. (B(x1) U (B(x1) U R(x1))) -> (B(x1) U R(x1))");
}

static void a_proof_says_when_it_needs_finite_worlds(Fixture *fixture) {
    ProverState state;
    Proof proof = prover_proof(try_law(fixture, "[] <> ?p -> O [] <> ?p", (Semantics){0}, &state));
    assert_int_equal(state, PROVER_PROVED);
    assert_true(proof.needs_finite_worlds);
    proof = prover_proof(try_law(fixture, "<> <> ?p -> <> ?p", (Semantics){0}, &state));
    assert_false(proof.needs_finite_worlds);
}

static void slices_and_history_do_not_change_the_outcome(Fixture *fixture) {
    Random random = {7};
    for (unsigned i = 0; i < 40; i++) {
        RandomQuery query = random_query(fixture->arena, &random, i % FAMILY_COUNT, 5);
        ProverState states[2];
        uint64_t efforts[2];
        for (unsigned run = 0; run < 2; run++) {
            uint64_t before = engine_effort(fixture->engine);
            run_prover(fixture, query.problem, query.goal, run ? 1 : UINT32_MAX, &states[run]);
            efforts[run] = engine_effort(fixture->engine) - before;
        }
        if (states[0] != states[1] || efforts[0] != efforts[1])
            fail_msg("two runs differ: %s", query.description);
    }
}

static bool search_finds_witness(Arena *arena, Engine *engine, const RandomQuery *query) {
    const uint32_t sizes[] = {2, 2};
    SearchOptions options = {.goal = query->goal, .bounds = {3, sizes}, .count = 1};
    return search_run(arena, engine, query->problem, &options).witnesses.count > 0;
}

static bool is_witness(Arena *arena, const RandomQuery *query, const Model *model,
                       const Element *assignment) {
    const Problem *problem = query->problem;
    const Trace *trace = &model->traces.items[0];
    for (size_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        if (problem->semantics.morphisms & ~transition_properties(arena, model, step))
            return false;
    }
    return (!problem->semantics.finite || trace_is_finite(model, trace)) &&
           evaluate_goal(evaluator_new(arena, model, trace, problem->semantics.carry), problem,
                         query->goal, 0, assignment, (bool[MAX_FORMULAS]){false});
}

/* Longer and larger than what the search tries. */
static bool chance_finds_witness(Arena *arena, Random *random, const RandomQuery *query) {
    const Problem *problem = query->problem;
    const Model *model = random_model(arena, random, problem->signature,
                                      problem->semantics.morphisms, 1 + random_below(random, 6), 3);
    const World *first = trace_world(model, &model->traces.items[0], 0);
    Element *assignment = NEW_ARRAY(arena, Element, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        uint32_t size = world_size(first, problem->context[level].sort);
        if (!size)
            return false;
        assignment[level] = random_below(random, size);
    }
    return is_witness(arena, query, model, assignment);
}

static ProverState check_query(Arena *arena, Engine *engine, Random *random,
                               const RandomQuery *query) {
    Prover *prover = prover_new(arena, engine, query->problem, query->goal);
    ProverState state = prover_advance(prover, test_setting("QLTL_PROVER_EFFORT", RANDOM_EFFORT));
    expect_no_rejection(arena_task(arena), query->description);
    if (state == PROVER_PROVED) {
        bool is_wrong = search_finds_witness(arena, engine, query);
        for (unsigned i = 0; i < MODELS_PER_PROOF; i++)
            is_wrong |= chance_finds_witness(arena, random, query);
        if (is_wrong)
            fail_msg("proved, but it has a witness: %s", query->description);
    } else if (state == PROVER_FOUND_MODEL) {
        const Element *assignment;
        const Model *model = prover_model(prover, &assignment);
        if (!is_witness(arena, query, model, assignment))
            fail_msg("the model is no witness: %s", query->description);
    } else if (state == PROVER_GAVE_UP && prover_is_complete(prover)) {
        fail_msg("gave up on a complete fragment: %s", query->description);
    }
    return state;
}

static void random_queries_are_never_proved_wrongly(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t count = test_setting("QLTL_ROUNDS", 400);
    unsigned ends[PROVER_GAVE_UP + 1] = {0};
    for (uint64_t i = 0; i < count; i++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query =
            random_query(arena, &random, i % FAMILY_COUNT, 3 + random_below(&random, 7));
        ends[check_query(arena, fixture->engine, &random, &query)]++;
        arena_free(arena);
    }
    print_message("%u proved, %u with a model, %u given up, %u unfinished\n", ends[PROVER_PROVED],
                  ends[PROVER_FOUND_MODEL], ends[PROVER_GAVE_UP], ends[PROVER_WORKING]);
    assert_true(ends[PROVER_PROVED] > count / 8 && ends[PROVER_FOUND_MODEL] > count / 8);
    assert_true(ends[PROVER_GAVE_UP] + ends[PROVER_WORKING] <= count / 20);
}

static const char *flat_formula(Arena *arena, Random *random, unsigned depth, bool has_time) {
    static const char *const atoms[] = {"B(x)", "R(x)", "Q(x)", "p", "true"};
    static const char *const prefixes[] = {"O", "A", "<>", "[]", "<>*", "[]*"};
    static const char *const infixes[] = {"&", "&", "|", "<->", "U", "W", "F", "T"};
    const char *sign = random_below(random, 3) ? "" : "!";
    if (!depth)
        return arena_format(arena, "%s%s", sign, atoms[random_below(random, COUNT_OF(atoms))]);
    uint32_t choice = random_below(random, has_time && depth < 3 ? 14 : 4);
    const char *left = flat_formula(arena, random, depth - 1, has_time && choice < 4);
    if (choice >= COUNT_OF(infixes))
        return arena_format(arena, "%s%s %s", sign, prefixes[choice - COUNT_OF(infixes)], left);
    return arena_format(arena, "%s(%s %s %s)", sign, left, infixes[choice],
                        flat_formula(arena, random, depth - 1, has_time && choice < 4));
}

static void queries_with_no_nested_operator_are_always_settled(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint64_t i = 0; i < test_setting("QLTL_ROUNDS", 300); i++) {
        Arena *arena = arena_new(fixture->arena);
        const char *text = "B(x)";
        for (unsigned j = 0; j < 4; j++)
            text =
                arena_format(arena, "%s & %s", text, flat_formula(arena, &random, 2 + j / 3, true));
        Semantics semantics = {random_below(&random, 16), i % 2 ? CARRY_FREE : CARRY_CONTEXT,
                               i % 7 == 0};
        semantics.morphisms &= semantics.morphisms & STEP_TOTAL ? ~(unsigned)STEP_INJECTIVE : ~0U;
        Prover *prover =
            prover_new(arena, fixture->engine,
                       problem_from_text(arena, text, NULL, NULL, semantics), GOAL_SATISFY);
        if (prover_advance(prover, UINT64_MAX) == PROVER_GAVE_UP || !prover_is_complete(prover))
            fail_msg("open, with the step properties %u: %s", semantics.morphisms, text);
        arena_free(arena);
    }
}

static void the_evaluator_confirms_each_random_tree(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    unsigned confirmed = 0;
    for (uint64_t i = 0; i < test_setting("QLTL_ROUNDS", 400); i++) {
        Arena *arena = arena_new(fixture->arena);
        RandomQuery query = random_query(arena, &random, FAMILY_SETS, 3 + random_below(&random, 7));
        Pnf *pnf = pnf_new(arena, query.problem, true);
        Trees *trees = trees_new(arena, pnf, pnf_goal(pnf, query.problem, query.goal));
        for (unsigned tries = 0; trees && tries < 5; tries++) {
            Element element;
            const Model *model = trees_try(trees, &element, &(uint64_t){0});
            if (model && !is_witness(arena, &query, model, &element))
                fail_msg("the tree is no witness: %s", query.description);
            confirmed += model != NULL;
        }
        arena_free(arena);
    }
    assert_true(confirmed > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(laws_are_proved_where_they_hold_and_nowhere_else),
        TASK_TEST(laws_of_all_relations_are_proved),
        TASK_TEST(empty_sorts_and_copies_are_respected),
        TASK_TEST(a_long_list_of_laws_is_proved_case_by_case),
        TASK_TEST(models_are_found_with_as_many_elements_as_it_takes),
        TASK_TEST(queries_with_no_nested_operator_are_always_settled),
        TASK_TEST(the_evaluator_confirms_each_random_tree),
        TASK_TEST(proofs_name_the_lemmas_that_they_use),
        TASK_TEST(a_proof_says_when_it_needs_finite_worlds),
        TASK_TEST(slices_and_history_do_not_change_the_outcome),
        TASK_TEST(random_queries_are_never_proved_wrongly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
