#include "logic/print.h"
#include "support/limits.h"
#include "support/random.h"
#include "support/reading.h"

#include <string.h>

static const Reading qltl = {.show = SHOW_PARSED};
static const Reading ltl = {.input.syntax = SYNTAX_LTL, .show = SHOW_PARSED};

static void operators_bind_in_order(Fixture *fixture) {
    static const Example examples[] = {
        {"a <-> b -> c | d & e U ! f", "a <-> (b -> (c | (d & (e U !f))))"},
        {"! a U b & c | d -> e <-> f", "((((!a U b) & c) | d) -> e) <-> f"},
        {"a U b W c F d T e", "a U (b W (c F (d T e)))"},
        {"a -> b -> c", "a -> (b -> c)"},
        {"a <-> b <-> c", "a <-> (b <-> c)"},
        {"a & b & (c & d)", "a & b & (c & d)"},
        {"O a U A b", "O a U A b"},
        {"! x = y & O s(e) != y", "!(x = y) & O (s(e) != y)"},
        {"F a F F b", "<> a F <> b"},
        {"G X <>*[]*a", "[] O <>* []* a"},
        {"a & exists x. b | c", "a & (exists x. b | c)"},
        {"O forall x:N. a U b <-> c", "O (forall x:N. (a U b) <-> c)"},
        {"(exists x. a) & b", "(exists x. a) & b"},
        {"forall x, y:E, z. a", "forall x:E. forall y:E. forall z. a"},
        {"exists x:N, y:E. a", "exists x:N. exists y:E. a"},
        {"c() = f(c, g(x)) & p()", "c() = f(c, g(x)) & p"},
        {"R(x) U B(x) & Ux & AO", "(R(x) U B(x)) & Ux & AO"},
    };
    CHECK_EXAMPLES(fixture, &qltl, examples);
}

static void other_spellings_mean_the_same(Fixture *fixture) {
    static const Example examples[] = {
        {"∀x:N.∃y:N.¬⊤∧x≠y∨⊥→a↔b",
         "forall x:N. exists y:N. (((!true & x != y) | false) -> a) <-> b"},
        {"◯○◇◊♢□◇*□*a", "O O <> <> <> [] <>* []* a"},
        {"~a && b || c => d <=> e", "(((!a & b) | c) -> d) <-> e"},
        {"a\u00A0&\u202F\tb # why\r\n& c", "a & b & c"},
        {"Größe(x₁, x', y″) & ?φ₂ & ?F", "Größe(x₁, x', y″) & ?φ₂ & ?F"},
        {"\"plain\" & \"U\"(\"a b\", \"\")", "plain & \"U\"(\"a b\", \"\")"},
        {"\"\\\"\\\\#\\u{1b}\\u{e9}\"", "\"\\\"\\\\#\\u{1B}é\""},
    };
    CHECK_EXAMPLES(fixture, &qltl, examples);
}

static void ltl_syntax_has_its_own_words(Fixture *fixture) {
    static const Example examples[] = {
        {"( G  ( F  (req))) =>\n ( ~  (True))", "G F req -> !true"},
        {"Xu U FULL & A & exists", "(Xu U FULL) & A & exists"},
        {"a R b M c V d W e", "a R (b M (c R (d W e)))"},
        {"<> [] X 1 || 0 && False", "F G X true | (false & false)"},
        {"a | b xor c & d", "a | !(b <-> (c & d))"},
        {"a & b -> c", "(a & b) -> c"},
        {"\"S\" U \"x > 1\"", "\"S\" U \"x > 1\""},
        {"Y a S Z b T H O c & d", "(Y a S (Z b T H O c)) & d"},
        {"a F b", "1:3: expected an operator or the end of the formula, but found 'F'"},
        {"B(x)",
         "1:2: expected an operator or the end of the formula, but found '('; this is Q..."},
        {"x = y", "1:3: unexpected character '='; a comparison of values..."},
        {"?p", "1:1: LTL syntax has no schemas..."},
        {"10", "1:1: unexpected character '1'; a name starts with a letter..."},
    };
    CHECK_EXAMPLES(fixture, &ltl, examples);
}

static void errors_name_place_and_cause(Fixture *fixture) {
    static const Example examples[] = {
        {" # nothing", "1:1: the formula is empty"},
        {"a &\n", "1:4: expected a formula, but the formula ends here"},
        {"a &\n é & U b", "2:6: expected a formula, but found 'U'"},
        {"a & (b | (c)", "1:5: this parenthesis is never closed"},
        {"a)", "1:2: this parenthesis was never opened"},
        {"B(x y)", "1:5: expected ',' or ')', but found 'y'"},
        {"B(x,)", "1:5: expected a term, but found ')'"},
        {"exists x B(x)", "1:10: expected '.' after the variables of a quantifier..."},
        {"exists x:T. a", "1:10: expected a sort, but T is a reserved word..."},
        {"a R b", "1:3: expected an operator or the end of the formula, but found 'R'; --ltl ..."},
        {"GF a", "1:4: expected an operator or the end of the formula, but found 'a'; words..."},
        {"?p(x)", "1:3: expected an operator or the end of the formula, but found '('; a sch..."},
        {"? p", "1:1: ? must be followed by a name, as in ?p"},
        {"\"?p\"", "1:1: only a schema has a name that starts with ?..."},
        {"a $ b", "1:3: unexpected character '$'"},
        {"a \x1b b", "1:3: unexpected invisible character U+001B"},
        {"\"a\nb\"", "1:1: this quoted name is not closed on its line"},
        {"\"a\\u{0}\"", "1:3: unknown escape..."},
        {"\"a\\u{D800}\"", "1:3: unknown escape..."},
    };
    CHECK_EXAMPLES(fixture, &qltl, examples);
}

static void a_span_ends_where_it_says(Fixture *fixture) {
    Span span = span_of(fixture->arena, "(a U bc)");
    span.start = 1;
    span.end = 6;
    const Formula *formula = parse_formula(fixture->arena, span, SYNTAX_QLTL);
    assert_string_equal(formula_string(fixture->arena, formula, NULL, SYNTAX_QLTL), "a U b");
}

static void nesting_works_up_to_the_limit(Fixture *fixture) {
    static const char *const shapes[][3] = {
        {"(", "a", ")"}, {"!(", "a", ")"}, {"a U ", "a", ""}, {"O ", "a", ""}};
    const Reading resolved = {.show = SHOW_RESOLVED};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const char *const *shape = shapes[i];
        const char *text = nested_text(fixture->arena, shape[0], shape[1], shape[2], LIMIT_NESTING);
        const char *printed = reading_result(fixture, &resolved, text);
        assert_null(strchr(printed, ':'));
        assert_string_equal(reading_result(fixture, &qltl, printed), printed);
        text = nested_text(fixture->arena, shape[0], shape[1], shape[2], LIMIT_NESTING + 1);
        assert_non_null(strstr(reading_result(fixture, &qltl, text), "nested deeper than"));
    }
}

static void a_long_chain_is_not_deep(Fixture *fixture) {
    const char *chain = nested_text(fixture->arena, "", "a", " & b", LIMIT_NESTING + 1);
    const char *printed =
        reading_result(fixture, &ltl, arena_format(fixture->arena, "%s | c", chain));
    size_t operands = 0;
    for (const char *at = printed; *at; at++)
        operands += *at == 'b';
    assert_int_equal(operands, LIMIT_NESTING + 1);
    assert_string_equal(strchr(printed, '|') - strlen("b)) "), "b)) | c");
}

static void input_past_a_limit_is_refused(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const char *wide = arena_format(arena, "(%s)|", nested_text(arena, "a&", "a", "", 10000));
    const char *cases[][2] = {
        {nested_text(arena, "f(", "x", ")", LIMIT_NESTING + 1), "nested deeper than"},
        {nested_text(arena, wide, "a", "", 51), "larger than the limit"},
        {nested_text(arena, " ", "a", "", LIMIT_FORMULA_BYTES), "longer than the limit"},
        {arena_format(arena, "P(%s)", nested_text(arena, "x,", "x", "", LIMIT_ARITY)), "arguments"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_non_null(strstr(reading_result(fixture, &qltl, cases[i][0]), cases[i][1]));
}

static const char *label(Arena *arena, const char *text, size_t limit) {
    const Formula *formula = parse_formula(arena, span_of(arena, text), SYNTAX_QLTL);
    return formula_label(arena, formula, NULL, SYNTAX_QLTL, limit);
}

static void labels_are_cut_between_characters(Fixture *fixture) {
    Arena *arena = fixture->arena;
    assert_string_equal(label(arena, "a U b", 5), "a U b");
    assert_string_equal(label(arena, "a U bc", 5), "a U b...");
    assert_string_equal(label(arena, "ééééééééé", 5), "éé...");
    assert_string_equal(label(arena, nested_text(arena, "", "a", " & b", 1000), 11),
                        "... & ... &...");
}

static bool same_terms(Term *const *a, Term *const *b, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const Variable *x = a[i]->variable;
        const Variable *y = b[i]->variable;
        bool same_head =
            x && y ? x->level == y->level : !x && !y && a[i]->function == b[i]->function;
        if (!same_head || !same_terms(a[i]->arguments, b[i]->arguments, a[i]->arity))
            return false;
    }
    return true;
}

static bool same_formula(const Formula *a, const Formula *b) {
    if (!a || !b)
        return a == b;
    return a->kind == b->kind && a->predicate == b->predicate && a->free == b->free &&
           (!a->bound || a->bound->sort == b->bound->sort) &&
           same_terms(a->arguments, b->arguments, a->arity) && same_formula(a->left, b->left) &&
           same_formula(a->right, b->right) && same_formula(a->step, b->step);
}

static void formulas_survive_printing_and_reading(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint32_t round = 0; round < test_setting("QLTL_ROUNDS", 5000); round++) {
        Arena *arena = arena_new(fixture->arena);
        Family family = random_below(&random, FAMILY_LTLF);
        RandomQuery query =
            random_query(arena, &random, family + (family >= FAMILY_COUNT), 1 + round % 23);
        const Formula *formula = query.problem->formulas[0];
        const char *text =
            formula_string(arena, formula, query.problem->signature, query.problem->syntax);
        if (!same_formula(formula, problem_with_text(arena, query.problem, text)->formulas[0]))
            fail_msg("%s is printed as %s", query.description, text);
        arena_free(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(operators_bind_in_order),
        TASK_TEST(other_spellings_mean_the_same),
        TASK_TEST(ltl_syntax_has_its_own_words),
        TASK_TEST(errors_name_place_and_cause),
        TASK_TEST(a_span_ends_where_it_says),
        TASK_TEST(nesting_works_up_to_the_limit),
        TASK_TEST(a_long_chain_is_not_deep),
        TASK_TEST(input_past_a_limit_is_refused),
        TASK_TEST(labels_are_cut_between_characters),
        TASK_TEST(formulas_survive_printing_and_reading),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
