/* Folding changes no verdict: `verify` on the folded worlds, and on those of a plain explorer. */
#include "explore/system.h"
#include "support/harness.h"
#include "support/reading.h"
#include "support/round_trip.h"
#include "support/unfolded.h"
#include "verify/verify.h"

enum { MOST_WORLDS = 120, MOST_ELEMENTS = 7, QUESTIONS = 6 };

/* Over x, or over x and y. */
static const char *random_body(Arena *arena, Random *random, bool has_y, uint32_t depth) {
    static const char *const atoms[] = {"B(x)", "R(x)",  "L(x, x)", "(exists z. L(x, z) & B(z))",
                                        "B(y)", "x = y", "L(x, y)"};
    static const char *const prefixes[] = {"!",    "O ",   "A ",     "<> ",   "[] ",
                                           "<>* ", "[]* ", "[] <> ", "<> [] "};
    static const char *const infixes[] = {"&", "|", "->", "U", "W", "F", "T"};
    if (!depth)
        return atoms[random_below(random, has_y ? COUNT_OF(atoms) : COUNT_OF(atoms) - 3)];
    uint32_t kind = random_below(random, 8);
    const char *left = random_body(arena, random, has_y, depth - 1);
    if (kind == 0)
        return arena_format(arena, "%c[%s]", "EA"[random_below(random, 2)], left);
    if (kind < 6)
        return arena_format(arena, "(%s%s)", prefixes[random_below(random, COUNT_OF(prefixes))],
                            left);
    const char *infix = infixes[random_below(random, COUNT_OF(infixes))];
    return arena_format(arena, "(%s %s %s)", left, infix,
                        random_body(arena, random, has_y, depth - 1));
}

static const char *random_claim(Arena *arena, Random *random) {
    static const char *const frames[] = {"",
                                         "forall x:N. ",
                                         "exists x:N. ",
                                         "[] forall x:N. ",
                                         "<> exists x:N. ",
                                         "forall x:N. <> ",
                                         "forall x:N. exists y:N. ",
                                         "[] forall x, y:N. "};
    uint32_t frame = random_below(random, COUNT_OF(frames));
    return arena_format(
        arena, "%s%s", frames[frame],
        random_body(arena, random, frame + 2 >= COUNT_OF(frames), 1 + random_below(random, 2)));
}

typedef struct {
    uint64_t holds, fails, decided_by_fairness;
} Tally;

static Verdict verdict_on(Arena *arena, const Problem *problem, VerifyOptions options,
                          System *system) {
    options.system = system;
    return verify(arena, problem, &options)->outcome.verdict;
}

static void ask_both(Arena *arena, Random *random, const Model *model, System *plain,
                     Tally *tally) {
    const char *claim = random_claim(arena, random);
    Formula *formula = parse_formula(arena, span_of(arena, claim), SYNTAX_QLTL);
    Carry carry = random_below(random, 2) ? CARRY_FREE : CARRY_CONTEXT;
    const Problem *problem = problem_resolve(arena, &(ProblemInput){.signature = model->signature,
                                                                    .formulas = &formula,
                                                                    .formula_count = 1,
                                                                    .semantics.carry = carry,
                                                                    .allowed = CONSTRUCT_PATHS});
    Element assigned = NOT_FOUND;
    if (world_size(model->worlds.items, 0) && random_below(random, 2))
        assigned = random_below(random, world_size(model->worlds.items, 0));
    VerifyOptions options = {.assigned = (const Element *[]){&assigned},
                             .deadlock =
                                 random_below(random, 4) ? DEADLOCK_STUTTER : DEADLOCK_IGNORE};
    bool *is_fair = NEW_ARRAY(arena, bool, model->rules.count);
    uint32_t fair = 1 + random_below(random, (1U << model->rules.count) - 1);
    for (size_t rule = 0; rule < model->rules.count; rule++)
        is_fair[rule] = fair >> rule & 1;
    Verdict verdicts[2];
    for (int with_fairness = 0; with_fairness < 2; with_fairness++) {
        options.is_fair = with_fairness ? is_fair : NULL;
        verdicts[with_fairness] = verdict_on(arena, problem, options, plain);
        if (verdicts[with_fairness] !=
            verdict_on(arena, problem, options, rules_system(arena, model, model->starts.items, 1)))
            fail_msg(
                "%s %s only unfolded, with carry %d, deadlock %d, fair rules %#x, x = %d, in\n%s",
                claim, verdict_name(verdicts[with_fairness]), carry, options.deadlock,
                with_fairness ? fair : 0, (int)assigned, model_as_qltl(arena, model));
    }
    tally->holds += verdicts[0] == VERDICT_HOLDS;
    tally->fails += verdicts[0] == VERDICT_FAILS;
    tally->decided_by_fairness += verdicts[0] != verdicts[1];
}

static void random_rules_have_the_same_verdicts(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 200);
    Tally tally = {0};
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        const Model *model = random_rule_model(arena, &random);
        System *plain = unfolded_system(arena, model, MOST_WORLDS, MOST_ELEMENTS);
        for (int question = 0; plain && question < QUESTIONS; question++)
            ask_both(arena, &random, model, plain, &tally);
        arena_free(arena);
    }
    print_message("%ju hold, %ju fail, fairness decides %ju\n", (uintmax_t)tally.holds,
                  (uintmax_t)tally.fails, (uintmax_t)tally.decided_by_fairness);
    assert_true(tally.holds > rounds / 2 && tally.fails > rounds / 2 && tally.decided_by_fairness);
}

/* Every node has one link in and one out, so refinement tells neither nodes nor worlds apart. */
static void worlds_of_one_colour_have_the_same_verdicts(Fixture *fixture) {
    static const char text[] =
        "sort N\npredicate B, R: N\npredicate L: N, N\n"
        "world w { N: a, b, c, d, e; L(a, b), L(b, c), L(c, d), L(d, e), L(e, a) }\nstart w\n"
        "rule split { match L(a, b), L(b, c), L(c, d); when !L(d, a); delete L(a, b), L(c, d); "
        "create L(a, d), L(c, b) }\n"
        "rule join { match L(a, b), L(c, d); when L(b, a) & !L+(a, c); delete L(a, b), L(c, d); "
        "create L(a, d), L(c, b) }\n"
        "rule mark { match L(a, b), L(b, a); when !exists z. B(z); create B(a) }\n"
        "rule unmark { match B(a); delete B(a) }";
    Random random = {test_setting("QLTL_SEED", 1)};
    const Model *model = document_from_text(fixture->arena, text, 0)->model;
    System *plain = unfolded_system(fixture->arena, model, 3 * MOST_WORLDS, MOST_ELEMENTS);
    assert_non_null(plain);
    Tally tally = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 200) / 10; round++) {
        Arena *arena = arena_new(fixture->arena);
        ask_both(arena, &random, model, plain, &tally);
        arena_free(arena);
    }
    assert_true(tally.holds && tally.fails);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(random_rules_have_the_same_verdicts),
        TASK_TEST(worlds_of_one_colour_have_the_same_verdicts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
