/* What the lines of a rule mean, and what is said about faulty ones. */
#include "eval/eval.h"
#include "rules/rewrite.h"
#include "support/reading.h"
#include "support/round_trip.h"

#include <string.h>

#define SIGNATURE "predicate B, R: N\npredicate M: E\npredicate L: N, N\npredicate p\n"

/* The world that the first match makes of the first world, on one line. */
static const char *result_of(Arena *arena, const char *text) {
    const Model *model = document_from_text(arena, text, 0)->model;
    assert_true(model_survives_both_formats(arena, model));
    RuleMatches matches =
        rules_find_matches(arena, model->signature, &model->rules, model->worlds.items);
    if (!matches.count)
        return "no match";
    Model *result = model_new(arena, model->signature);
    model_add_world(arena, result, "w");
    result->worlds.items[0] =
        rule_apply(arena, model->signature, &model->rules.items[matches.items[0].rule],
                   model->worlds.items, matches.items[0].elements, NULL)
            .world;
    Text line = text_new(arena);
    for (const char *at = strchr(model_as_qltl(arena, result), '{') + 1; *at != '}'; at++) {
        if (*at == '\n' && line.bytes.count && at[1] != '}')
            text_add(&line, "; ");
        if (*at == '\n')
            at += strspn(at + 1, " ");
        else
            text_add_char(&line, *at);
    }
    return text_string(&line);
}

static void effects_are_as_defined(Fixture *fixture) {
    static const Example examples[] = {
        {SIGNATURE "world w { e: a -> a; B(a), M(e) }\nrule r { match N: x; clone x as y }",
         "N: a, y.1; e: a -> a, e.1: a -> y.1, e.2: y.1 -> a, e.3: y.1 -> y.1; B(a), B(y.1); M(e), "
         "M(e.1), M(e.2), M(e.3)"},
        {SIGNATURE "world w { e: a -> b; L(a, a) }\nrule r { match e: x -> y; clone x as z }",
         "N: a, b, z.1; e: a -> b; L(a, a), L(a, z.1), L(z.1, a), L(z.1, z.1)"},
        {SIGNATURE "world w { e: a -> b; M(e) }\nrule r { match E: e; clone e as f; delete M(e) }",
         "N: a, b; e: a -> b, f.1: a -> b; M(f.1)"},
        {SIGNATURE "world w { e: a -> b; B(a) }\nrule r { delete x; match B(x); clone x as y }",
         "N: b, y.1; e.1: y.1 -> b; B(y.1)"},
        {SIGNATURE
         "world w { e: a -> b, f: b -> b; B(a), M(e), L(b, a) }\nrule r { match B(x); delete x }",
         "N: b; f: b -> b"},
        {SIGNATURE "world w { N: a; B(a), p }\nrule r { create B(x), g: x -> n; delete B(x), R(x), "
                   "p; match B(x) }",
         "N: a, n.1; g.1: a -> n.1; B(a)"},
        {SIGNATURE
         "world w { e: a -> b, f: c -> d; M(f), R(c) }\nrule r { match M(y); E: x; merge y, x }",
         "N: c, d; f: c -> d; R(c); M(f)"},
        {SIGNATURE "world w { N: a, b; B(a) }\nrule r { match B(x), B(y); overlap; delete x; "
                   "create R(y), e: y -> n, p }",
         "N: b, n.1; p"},
        {SIGNATURE "world w { N: a, b; B(a), R(b) }\nrule r { match B(x), B(y), R(z); overlap; "
                   "delete x; merge y, z }",
         "N: b; R(b)"},
        {SIGNATURE "world w { N: a; B(a) }\nrule r { match B(x), B(y) }", "no match"},
        {SIGNATURE "world w { N: a }\nrule low { create p }\nrule high { priority 1; match N: x; "
                   "create B(x) }",
         "N: a; B(a)"},
        {"sort C\nfunction next: C -> C\nworld w { C: a, b, c; next(a) = b, next(b) = c, next(c) = "
         "c }\n"
         "rule r { match next(x) = y, next(y) = z; delete y }",
         "C: c; next(c) = c"},
        {"sort C\nfunction next: C -> C\nworld w { C: a, b, c; next(a) = b, next(b) = c, next(c) = "
         "a }\n"
         "rule r { match next(x) = y; merge x, y }",
         "C: a; next(a) = a"},
        {"world w { N: a }\nrule r { match N: x; create e: x -> x, Seen(x), Loop(e) }",
         "N: a; e.1: a -> a; Seen(a); Loop(e.1)"},
        {SIGNATURE "world w { N: a, b; L(a, b), L(b, a) }\nrule r {\n match N: x # a comment }\n "
                   "when !B(x) &\n"
                   "exists S:{N}. x in S\n & L+(x, x)\n\n when !p\n create R(x),\n  B(x)\n}",
         "N: a, b; B(a); R(a); L(a, b), L(b, a)"},
        {"predicate match, when: N\npredicate overlap\nworld w { N: create; match(create), overlap "
         "}\n"
         "rule rule { match match(delete); overlap(); create when(delete) }",
         "N: create; match(create); when(create); overlap"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_string_equal(result_of(fixture->arena, examples[i].text), examples[i].expected);
}

static bool holds_at_first(Arena *arena, const Document *document, const char *text) {
    Formula *formula = parse_formula(arena, span_of(arena, text), SYNTAX_QLTL);
    const Problem *problem =
        problem_resolve(arena, &(ProblemInput){.signature = document->signature,
                                               .definitions = document->definitions,
                                               .formulas = &formula,
                                               .formula_count = 1});
    return evaluate(evaluator_for_world(arena, document->signature, document->model->worlds.items),
                    problem->formulas[0], 0, NULL);
}

static void a_rule_names_the_worlds_where_it_applies(Fixture *fixture) {
    const Document *document = document_from_text(
        fixture->arena,
        SIGNATURE
        "world w { e: a -> b; B(a) }\n"
        "rule edge { match e: x -> y, B(x); priority 1 }\n"
        "rule twice { match B(x), B(y); priority 2 }\n"
        "rule same { match B(x), B(y); overlap; priority 1 }\n"
        "rule guarded { match B(x); when R(x); priority 1 }\n"
        "rule blocked {}\nrule p { priority 1 }\nrule hidden { priority 1 }\ndefine hidden = false",
        0);
    assert_true(holds_at_first(fixture->arena, document,
                               "edge & !twice & same & !guarded & !blocked & !p & !hidden"));
}

static void the_new_keywords_are_still_names(Fixture *fixture) {
    const Document *document = document_from_text(
        fixture->arena,
        "predicate start, end, rule\nworld start { start, end\nrule }\nworld end {}\nworld when "
        "{}\n"
        "transition rule: start -> start {}\ntrace start: loop(rule)\n"
        "define f =\n  start U\n  end W\n  rule\n"
        "claim c: check \"true &\n  start U end\" --trace\n  start expect holds\n"
        "  start end, start\n  start end\nend when\nend end",
        0);
    const Model *model = document->model;
    assert_int_equal(model->starts.count, 2);
    assert_int_equal(model->starts.items[0], 1);
    assert_true(!model_is_end(model, 0) && model_is_end(model, 1) && model_is_end(model, 2));
    assert_string_equal(document->claims.items[0].expected, "holds");
    assert_int_equal(document->definitions->list.items[0].body->kind, FORMULA_UNTIL);
    assert_int_equal(task_diagnostics(fixture->task)->count, 0);
    assert_true(model_survives_both_formats(fixture->arena, model));
}

static void starts_and_ends_are_read_from_json(Fixture *fixture) {
    const Model *model = document_from_text(fixture->arena,
                                            "{\"start\": \"\\u00e9\", \"end\": [\"v\", \"é\", "
                                            "\"v\"], \"worlds\": {\"é\": {}, \"v\": {}}}",
                                            0)
                             ->model;
    assert_true(model->starts.count == 1 && model->starts.items[0] == 0 && model->ends.count == 2);
    assert_true(model_survives_both_formats(fixture->arena, model));
}

typedef struct {
    Arena *arena;
    const char *text;
} Attempt;

static void read_document(void *argument) {
    const Attempt *attempt = argument;
    document_from_text(attempt->arena, attempt->text, 0);
}

/* There is one error, and "COLUMN: message" starts with the expected text. */
static void check_fault(Fixture *fixture, const char *before, Example example) {
    Attempt attempt = {fixture->arena, arena_format(fixture->arena, "%s%s", before, example.text)};
    Diagnostics faults = expect_errors(fixture, read_document, &attempt);
    const char *found = arena_format(fixture->arena, "%u: %s", faults.items[0].location.column,
                                     faults.items[0].message);
    if (faults.count != 1 || strncmp(found, example.expected, strlen(example.expected)) != 0)
        fail_msg("%s gave %zu faults, the first %s", example.text, faults.count, found);
}

static void mistakes_have_a_place_and_a_cause(Fixture *fixture) {
    static const Example examples[] = {
        {"rule r { mach B(a) }",
         "10: a line of a rule starts with match, overlap, when, priority, clone, delete, create "
         "or merge, not with mach; did you mean match?"},
        {"rule r { when p\n creat p }", "2: a line of a rule starts with"},
        {"rule r", "7: expected '{' and the lines of the rule"},
        {"rule r { match B(a)", "8: this brace is never closed"},
        {"rule r {}\nrule r {}", "6: duplicate rule r"},
        {"rule r { match Q(a) }", "16: unknown predicate Q"},
        {"rule r { match a }", "16: unknown predicate a; an element is listed after its sort"},
        {"rule r { match L(a) }", "16: L takes 2 arguments, but this fact has 1"},
        {"rule r { match Node: a }", "16: unknown sort Node"},
        {"rule r { match a -> b }", "16: an edge needs a name"},
        {"rule r { match e: a -> b, B(e) }", "29: e needs the sort N here, but has the sort E"},
        {"rule r { match e: a -> b, e: b -> a }", "30: the rule gives s(e) two values, a and b"},
        {"rule r { match N: a; when B(b) }", "29: b is not a matched name"},
        {"rule r { match N: a; when <> B(a) }", "27: a condition after when speaks of one world"},
        {"rule r { match N: a; when M(a) }", "29: "},
        {"rule r { when !r }", "16: in r, used at column 16: r is defined in terms of itself"},
        {"rule r { priority high }", "19: expected a whole number"},
        {"rule r { priority 1; priority 2 }", "31: the rule already has the priority 1"},
        {"rule r { clone a as b }", "16: a is not matched, so it cannot be cloned"},
        {"rule r { match N: a, b; clone a as b }", "36: the rule already has a name b"},
        {"rule r { match N: a; clone a }", "30: expected the word as"},
        {"rule r { match N: alpha; delete alpah }",
         "33: alpah is not matched, so it cannot be deleted; did you mean alpha?"},
        {"rule r { delete B(a) }", "19: a is not matched"},
        {"rule r { create N: a; delete a }", "30: a is a new element"},
        {"rule r { match E: e; delete e: a -> b }", "29: an element is deleted by its name alone"},
        {"rule r { match e: a -> b; delete s(e) = a }", "34: a function's value cannot be deleted"},
        {"rule r { match e: a -> b; create e: b -> a }",
         "34: e exists already, and a rule cannot change"},
        {"rule r { create E: e }", "20: the rule creates e but gives no value for s(e)"},
        {"rule r { match e: a -> b; delete a; create M(e) }", "46: the rule deletes e first"},
        {"rule r { match N: a, b; delete a; merge a, b }", "41: the rule deletes a first"},
        {"rule r { match e: a -> b; merge a, e }", "36: e needs the sort N here"},
        {"rule r { match N: a; merge a, c }", "31: c is not matched, so it cannot be merged"},
        {"rule r { match N: a; merge a }", "30: expected a comma and a second name"},
        {"rule r {}\nworld w {}\ntransition C: w -> w {}",
         "12: a file has rules or transitions, not both"},
        {"function c: N\nrule r {}", "6: rules need functions with one argument each, but c has 0"},
        {"function f: N -> N\nrule r { match N: a; clone a as b }",
         "28: clone needs a signature whose functions form no cycle"},
        {"rule r {}\nend when B(x)", "12: x is free"},
        {"end when p", "10: end when is for worlds that rules make"},
        {"rule r {}\nworld first {}\nstart frist", "7: unknown world frist; did you mean first?"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        check_fault(fixture, SIGNATURE, examples[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(effects_are_as_defined),
        TASK_TEST(a_rule_names_the_worlds_where_it_applies),
        TASK_TEST(the_new_keywords_are_still_names),
        TASK_TEST(starts_and_ends_are_read_from_json),
        TASK_TEST(mistakes_have_a_place_and_a_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
