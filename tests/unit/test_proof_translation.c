/* The checker of the translation from past operators and LTLf to future operators. */
#include "encodings/linear/future.h"
#include "proof/ltl_translation.h"
#include "support/harness.h"
#include "support/random.h"

#include <string.h>

static const char *const OPERATORS[] = {"!",  "X", "F", "G",   "Y", "Z", "O", "H", "&", "|",
                                        "->", "U", "W", "<->", "R", "M", "S", "T", "wX"};
enum { FIRST_BINARY = 8, WEAK_NEXT = COUNT_OF(OPERATORS) - 1 };

/* If the first formula starts with a space, the second is an assumption too. */
static Problem *resolve(Arena *arena, const char *first, const char *second, Syntax syntax) {
    Formula *formulas[2];
    for (size_t i = 0; i < 2; i++) {
        const char *text = i ? second : first;
        formulas[i] = parse_formula(
            arena, source_span(source_new(arena, "test", text, strlen(text))), syntax);
    }
    return problem_resolve(arena, &(ProblemInput){.formulas = formulas,
                                                  .formula_count = 2,
                                                  .assumptions = formulas + 1,
                                                  .assumption_count = first[0] == ' ',
                                                  .syntax = syntax,
                                                  .allowed = CONSTRUCTS_ALL});
}

/* The fault in the translation of one query, when it is offered for another. */
static const char *fault_of(Arena *arena, const Problem *translated, Goal translated_goal,
                            const Problem *asked, Goal asked_goal) {
    Pnf *pnf = pnf_new(arena, translated, true);
    Indices conjuncts = {0};
    PnfRef wanted = future_goal(pnf, translated, translated_goal, &conjuncts);
    return ltl_check_translation(pnf, asked, asked_goal, &conjuncts, wanted);
}

static const char *apply(Arena *arena, size_t kind, const char *f, const char *g) {
    if (kind < FIRST_BINARY || kind == WEAK_NEXT)
        return arena_format(arena, "(%s %s)", OPERATORS[kind], f);
    return arena_format(arena, "(%s %s %s)", f, OPERATORS[kind], g);
}

static const char *draw(Arena *arena, Random *random, uint32_t operators, uint32_t depth) {
    static const char *const atoms[] = {"p", "q", "\"@3\"", "true", "false"};
    if (!depth)
        return atoms[random_below(random, COUNT_OF(atoms))];
    const char *f = draw(arena, random, operators, depth - 1);
    const char *g = draw(arena, random, operators, random_below(random, depth));
    return apply(arena, random_below(random, operators), f, g);
}

static void every_translation_is_confirmed(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint64_t round = test_setting("QLTL_ROUNDS", 2000); round > 0; round--) {
        Arena *arena = arena_new(fixture->arena);
        bool is_ltlf = round % 2;
        const char *first = arena_format(arena, "%sH %s", round % 3 ? "" : " ",
                                         draw(arena, &random, WEAK_NEXT + is_ltlf, 4));
        const char *second = draw(arena, &random, WEAK_NEXT + is_ltlf, 4);
        Problem *problem = resolve(arena, first, second, is_ltlf ? SYNTAX_LTLF : SYNTAX_LTL);
        problem->semantics.finite = round % 10 == 0;
        Goal goal = (Goal)random_below(&random, GOAL_SECOND_ONLY + 1);
        const char *fault = fault_of(arena, problem, goal, problem, goal);
        if (fault)
            fail_msg("%s: %s, %s", fault, first, second);
        arena_free(arena);
    }
}

static void one_operator_is_not_taken_for_another(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const Problem *problems[COUNT_OF(OPERATORS)];
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++)
        problems[i] = resolve(arena, apply(arena, i, "p", "q"), "p & q", SYNTAX_LTLF);
    for (size_t i = 0; i < COUNT_OF(OPERATORS); i++)
        for (size_t j = 0; j < COUNT_OF(OPERATORS); j++)
            if (!fault_of(arena, problems[i], GOAL_SATISFY, problems[j], GOAL_SATISFY) != (i == j))
                fail_msg("%s for %s", OPERATORS[i], OPERATORS[j]);
}

static void the_question_is_not_taken_for_another(Fixture *fixture) {
    Arena *arena = fixture->arena;
    Problem *problem = resolve(arena, "G (p -> Y q)", "F q", SYNTAX_LTL);
    for (Goal i = GOAL_SATISFY; i <= GOAL_SECOND_ONLY; i++)
        for (Goal j = GOAL_SATISFY; j <= GOAL_SECOND_ONLY; j++)
            assert_int_equal(!fault_of(arena, problem, i, problem, j), i == j);
    Problem *others[] = {resolve(arena, "G (p -> Y q)", "F q", SYNTAX_LTLF),
                         resolve(arena, " G (p -> Y q)", "F q", SYNTAX_LTL),
                         resolve(arena, "G (p -> Y q)", "F q", SYNTAX_LTL)};
    others[2]->semantics.finite = true;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_non_null(fault_of(arena, others[i], GOAL_SATISFY, problem, GOAL_SATISFY));
}

static void nothing_can_be_slipped_in(Fixture *fixture) {
    Problem *problem = resolve(fixture->arena, "G (p <-> Y q)", "q", SYNTAX_LTLF);
    Pnf *pnf = pnf_new(fixture->arena, problem, true);
    Indices conjuncts = {0};
    PnfRef wanted = future_goal(pnf, problem, GOAL_SATISFY, &conjuncts);
    assert_non_null(ltl_check_translation(pnf, problem, GOAL_SATISFY, &conjuncts, PNF_REF_FALSE));
    for (size_t i = 0; i < conjuncts.count; i++) {
        PnfRef denial = pnf_not(conjuncts.items[i]);
        assert_non_null(
            ltl_check_translation(pnf, problem, GOAL_SATISFY, &(Indices){&denial, 1, 1}, denial));
    }
    assert_null(ltl_check_translation(pnf, problem, GOAL_SATISFY, &conjuncts, wanted));
    pnf->signature = problem->signature;
    assert_non_null(ltl_check_translation(pnf, problem, GOAL_SATISFY, &conjuncts, wanted));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(every_translation_is_confirmed),
        TASK_TEST(one_operator_is_not_taken_for_another),
        TASK_TEST(the_question_is_not_taken_for_another),
        TASK_TEST(nothing_can_be_slipped_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
