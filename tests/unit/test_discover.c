#include "eval/eval.h"
#include "logic/print.h"
#include "research/theory.h"
#include "support/random.h"
#include "support/reading.h"

#include <string.h>

enum { LENGTH = 3, SIZE = 2 };

static const uint32_t sizes[] = {SIZE, SIZE};

static DiscoverOptions options_for(Arena *arena, uint32_t nodes, const char *atoms,
                                   const char *operators) {
    return (DiscoverOptions){
        .sweep.search = {.bounds = {LENGTH, sizes}, .minimize = true, .prove = true},
        .nodes = nodes,
        .atoms = atoms ? span_of(arena, atoms) : (Span){0},
        .operators = operators ? span_of(arena, operators) : (Span){0}};
}

static const char *side_of(const json_t *law, size_t index) {
    return json_string_value(json_array_get(json_object_get(law, "formulas"), index));
}

static const char *listed(Arena *arena, Summary summary, const char *list) {
    Text text = text_new(arena);
    size_t i;
    json_t *law;
    json_array_foreach (json_object_get(summary.json, list), i, law)
        text_format(&text, "%s = %s; ", side_of(law, 0), side_of(law, 1));
    return text_string(&text);
}

static void instances_of_smaller_laws_are_left_out(Fixture *fixture) {
    DiscoverOptions options = options_for(fixture->arena, 4, NULL, "!,&");
    Summary summary = discover(fixture->arena, fixture->engine, &options);
    assert_string_equal(summary.verdict, "discovered");
    assert_string_equal(listed(fixture->arena, summary, "laws"),
                        "!true = false; !false = true; ?q & ?p = ?p & ?q; !!?p = ?p; ?p & ?p = ?p; "
                        "true & ?p = ?p; false & ?p = false; ?p & !?p = false; ");
    assert_string_equal(listed(fixture->arena, summary, "broken_ltl_laws"), "");
}

static void ltl_laws_break_by_the_steps(Fixture *fixture) {
    Arena *arena = fixture->arena;
    DiscoverOptions options = options_for(arena, 3, "?p", "!,O");
    Summary summary = discover(arena, fixture->engine, &options);
    assert_string_equal(listed(arena, summary, "broken_ltl_laws"),
                        "O true = true; O !?p = !O ?p; ");
    const json_t *broken = json_array_get(json_object_get(summary.json, "broken_ltl_laws"), 0);
    assert_non_null(json_object_get(json_object_get(broken, "witness"), "model"));
    assert_non_null(strstr(text_string(&summary.text), "Counterexample 1, with x = "));

    options.semantics.morphisms = STEP_FUNCTIONAL | STEP_TOTAL;
    summary = discover(arena, fixture->engine, &options);
    assert_string_equal(listed(arena, summary, "broken_ltl_laws"), "");
    assert_non_null(strstr(listed(arena, summary, "kept_ltl_laws"), "O true = true"));
}

static void without_the_prover_no_law_is_proved(Fixture *fixture) {
    DiscoverOptions options = options_for(fixture->arena, 3, "B(s(e))", "<>");
    options.sweep.search.prove = false;
    Summary summary = discover(fixture->arena, fixture->engine, &options);
    const json_t *laws = json_object_get(summary.json, "laws");
    assert_true(json_array_size(laws) > 0);
    for (size_t i = 0; i < json_array_size(laws); i++)
        assert_string_equal(json_string_value(json_object_get(json_array_get(laws, i), "verdict")),
                            "holds-within-bounds");
}

static void a_law_left_short_says_so(Fixture *fixture) {
    Arena *arena = fixture->arena;
    DiscoverOptions options = options_for(arena, 3, "?p", "<>");
    options.sweep.search.prove = false;
    Summary summary = discover(arena, fixture->engine, &options);
    assert_null(strstr(text_string(&summary.text), "only to length"));

    options.sweep.seconds = 1e-9; /* nothing enforces it outside task_run */
    summary = discover(arena, fixture->engine, &options);
    const json_t *laws = json_object_get(summary.json, "laws");
    const json_t *last = json_array_get(laws, json_array_size(laws) - 1);
    assert_string_equal(side_of(last, 0), "<> <> ?p");
    assert_int_equal(json_integer_value(json_object_get(last, "length")), 2);
    assert_non_null(strstr(text_string(&summary.text), "bounded; only to length 2"));
}

static const Shape *random_shape(Arena *arena, Random *random, const Alphabet *alphabet,
                                 uint32_t nodes) {
    Shape *shape = NEW(arena, Shape);
    if (nodes == 1) {
        shape->kind = FORMULA_PREDICATE;
        shape->leaf = random_below(random, (uint32_t)alphabet->leaves.count);
    } else if (nodes == 2 || random_below(random, 2)) {
        shape->kind = alphabet->unary.items[random_below(random, (uint32_t)alphabet->unary.count)];
        shape->left = random_shape(arena, random, alphabet, nodes - 1);
    } else {
        uint32_t left = 1 + random_below(random, nodes - 2);
        shape->kind =
            alphabet->binary.items[random_below(random, (uint32_t)alphabet->binary.count)];
        shape->left = random_shape(arena, random, alphabet, left);
        shape->right = random_shape(arena, random, alphabet, nodes - 1 - left);
    }
    return shape;
}

static bool differ_on_a_model(Arena *arena, Random *random, const Problem *pair) {
    const Model *model = random_model(arena, random, pair->signature, pair->semantics.morphisms,
                                      1 + random_below(random, LENGTH), SIZE);
    const Trace *trace = &model->traces.items[0];
    bool truths[MAX_FORMULAS];
    return world_size(trace_world(model, trace, 0), 0) &&
           evaluate_goal(evaluator_new(arena, model, trace, CARRY_CONTEXT), pair, GOAL_DIFFER, 0,
                         (Element[]){0}, truths);
}

/* Most formulas are placed by the laws alone, and never meet a search. */
static void every_formula_equals_the_leader_of_its_class(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    DiscoverOptions options =
        options_for(fixture->arena, (uint32_t)test_setting("QLTL_NODES", 4), NULL, NULL);
    Alphabet alphabet = alphabet_read(fixture->arena, &options);
    Sweep sweep = {fixture->arena, fixture->engine, &options.sweep, 0};
    Theory theory = {0};
    options.sweep.search.prove = false;
    theory_explore(&theory, &sweep, &alphabet, options.nodes, options.sweep.search, "");
    for (uint32_t round = 0; round < test_setting("QLTL_ROUNDS", 3000); round++) {
        Arena *arena = arena_new(fixture->arena);
        const Shape *shape = random_shape(arena, &random, &alphabet, options.nodes);
        const Shape *leader = classes_find(theory.classes, shape);
        assert_non_null(leader);
        const Problem *pair = alphabet_problem(arena, &alphabet, shape, leader);
        for (int model = 0; model < 8; model++)
            if (differ_on_a_model(arena, &random, pair))
                fail_msg("%s is not %s",
                         formula_string(arena, pair->formulas[0], NULL, SYNTAX_QLTL),
                         formula_string(arena, pair->formulas[1], NULL, SYNTAX_QLTL));
        arena_free(arena);
    }
}

typedef struct {
    Fixture *fixture;
    DiscoverOptions options;
} Call;

static void call_discover(void *argument) {
    Call *call = argument;
    discover(call->fixture->arena, call->fixture->engine, &call->options);
}

static void bad_lists_are_refused(Fixture *fixture) {
    static const struct {
        uint32_t nodes;
        const char *atoms, *operators, *message;
    } cases[] = {
        {2, NULL, "O,R", "expected one of the operators"},
        {2, NULL, "O U", "expected a comma"},
        {2, NULL, "O,X", "X is listed twice"},
        {2, "?p, ?p", NULL, "listed twice"},
        {2, "a,b,c,d,e,f,g,h,i", NULL, "limit of 8 atoms"},
        {2, "f(x, y) = x", NULL, "unknown function f"},
        {8, NULL, NULL, "lower --nodes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Call call = {fixture, options_for(fixture->arena, cases[i].nodes, cases[i].atoms,
                                          cases[i].operators)};
        Diagnostics errors = expect_errors(fixture, call_discover, &call);
        assert_non_null(strstr(errors.items[0].message, cases[i].message));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(instances_of_smaller_laws_are_left_out),
        TASK_TEST(ltl_laws_break_by_the_steps),
        TASK_TEST(without_the_prover_no_law_is_proved),
        TASK_TEST(a_law_left_short_says_so),
        TASK_TEST(every_formula_equals_the_leader_of_its_class),
        TASK_TEST(bad_lists_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
