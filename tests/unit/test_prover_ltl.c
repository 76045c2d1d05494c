/* The prover on plain LTL, where it must always decide. */
#include "search/search.h"
#include "support/harness.h"
#include "support/random.h"
#include "support/text.h"

#include <string.h>

enum { SEARCHED_LENGTH = 8, COUNTER_BITS = 7, DEEP = 1000 };

typedef struct {
    const Problem *problem;
    Prover *prover;
    ProverState state;
} Decision;

static Decision decide(Arena *arena, Engine *engine, const char *text) {
    Span span = source_span(source_new(arena, "test", text, strlen(text)));
    Formula *formula = parse_formula(arena, span, SYNTAX_LTL);
    ProblemInput input = {.formulas = &formula, .formula_count = 1, .syntax = SYNTAX_LTL};
    Decision decision = {.problem = problem_resolve(arena, &input)};
    decision.prover = prover_new(arena, engine, decision.problem, GOAL_SATISFY);
    decision.state = prover_advance(decision.prover, UINT64_MAX);
    assert_true(prover_is_complete(decision.prover));
    return decision;
}

static void expect_state(Fixture *fixture, const char *text, ProverState state) {
    if (decide(fixture->arena, fixture->engine, text).state != state)
        fail_msg("wrong answer: %.200s", text);
}

static void contradictions_are_refuted(Fixture *fixture) {
    static const char *const formulas[] = {
        "G !a & (a M b)",
        "G a & !(a W b)",
        "G F a & F G !a",
        "a & G (a -> X a) & F !a",
        "F G (a <-> b) & F G (b <-> c) & F G (c <-> !a)",
        "G F a & G F b & G F c & G (a -> X X a & !b & !c) & G (b -> X X b & !c) & G (c -> X X c)",
    };
    for (size_t i = 0; i < COUNT_OF(formulas); i++)
        expect_state(fixture, formulas[i], PROVER_PROVED);
}

static void eventualities_may_take_turns(Fixture *fixture) {
    expect_state(fixture, "G F a & G F b & G !(a & b)", PROVER_FOUND_MODEL);
    expect_state(fixture, "G X F a & G (a -> X (!a & X !a))", PROVER_FOUND_MODEL);
    expect_state(fixture, "G a & (a W b) & G !b & (b R a)", PROVER_FOUND_MODEL);
}

static void a_counter_gets_its_long_model(Fixture *fixture) {
    Text text = text_new(fixture->arena);
    text_add(&text, "G c0");
    for (unsigned bit = 0; bit < COUNTER_BITS; bit++)
        text_format(&text, " & G (c%u <-> c%u & b%u) & G (X b%u <-> !(b%u <-> c%u))", bit + 1, bit,
                    bit, bit, bit, bit);
    Decision decision = decide(fixture->arena, fixture->engine, text_string(&text));
    assert_int_equal(decision.state, PROVER_FOUND_MODEL);
    Trace trace = prover_model(decision.prover, &(const Element *){NULL})->traces.items[0];
    assert_int_equal((trace.length - trace.loop_start) % (1U << COUNTER_BITS), 0);
    text_format(&text, " & F G !c%u", COUNTER_BITS - 3);
    expect_state(fixture, text_string(&text), PROVER_PROVED);
}

static void deep_nesting_is_decided(Fixture *fixture) {
    Text text = text_new(fixture->arena);
    for (unsigned i = 0; i < DEEP; i++)
        text_format(&text, "a%u U ", i);
    text_add(&text, "z");
    expect_state(fixture, text_string(&text), PROVER_FOUND_MODEL);
    text_add(&text, " & G !z");
    expect_state(fixture, text_string(&text), PROVER_PROVED);
}

static void write_formula(Text *text, Random *random, uint32_t nodes) {
    static const char *const unary[] = {"!", "!", "X", "X", "F", "G", "G"};
    static const char *const binary[] = {"U", "W", "R", "M", "&", "|", "->", "<->"};
    text_add(text, "(");
    if (nodes <= 1) {
        text_add_char(text, (char)('a' + random_below(random, 3)));
    } else if (nodes == 2 || random_below(random, 2)) {
        text_format(text, "%s ", unary[random_below(random, COUNT_OF(unary))]);
        write_formula(text, random, nodes - 1);
    } else {
        uint32_t left = 1 + random_below(random, nodes - 2);
        write_formula(text, random, left);
        text_format(text, " %s ", binary[random_below(random, COUNT_OF(binary))]);
        write_formula(text, random, nodes - 1 - left);
    }
    text_add(text, ")");
}

/* The evaluator has checked each model, and the bounded search checks each refutation. */
static void random_formulas_agree_with_the_bounded_search(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 300);
    uint64_t refuted = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        Text text = text_new(arena);
        for (uint32_t parts = 2 + random_below(&random, 4); parts > 0; parts--) {
            text_add(&text, random_below(&random, 3) ? "" : "G ");
            write_formula(&text, &random, 3 + random_below(&random, 8));
            text_add(&text, parts > 1 ? " & " : "");
        }
        Decision decision = decide(arena, fixture->engine, text_string(&text));
        SearchOptions options = {.bounds = {SEARCHED_LENGTH, (uint32_t[]){0, 0}}, .count = 1};
        if (decision.state != PROVER_FOUND_MODEL &&
            (decision.state != PROVER_PROVED ||
             search_run(arena, fixture->engine, decision.problem, &options).witnesses.count))
            fail_msg("wrong answer: %s", text_string(&text));
        refuted += decision.state == PROVER_PROVED;
        arena_free(arena);
    }
    assert_true(refuted > rounds / 8 && rounds - refuted > rounds / 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(contradictions_are_refuted),
        TASK_TEST(eventualities_may_take_turns),
        TASK_TEST(a_counter_gets_its_long_model),
        TASK_TEST(deep_nesting_is_decided),
        TASK_TEST(random_formulas_agree_with_the_bounded_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
