#include "support/limits.h"
#include "support/random.h"
#include "support/reading.h"
#include "support/text.h"

#include <string.h>

enum { NODE, EDGE };

static Reading resolving(const Signature *signature, const Definitions *definitions) {
    return (Reading){{.signature = signature, .definitions = definitions}, SHOW_RESOLVED};
}

/* Graphs with a constant c, a binary function m, and predicates Blue and on. */
static Signature *algebra(Arena *arena) {
    static const Sort nodes[] = {NODE, NODE};
    Signature *signature = signature_graphs(arena);
    signature_add_function(arena, signature, "c", (Symbol){0, NULL, NODE});
    signature_add_function(arena, signature, "m", (Symbol){2, nodes, NODE});
    signature_add_predicate(arena, signature, "Blue", (Symbol){1, nodes, 0});
    signature_add_predicate(arena, signature, "on", (Symbol){0});
    return signature;
}

/* `head` is written like an atom; `sort` is that of the first parameter, or NULL. */
static void define(Arena *arena, Definitions *definitions, const char *head, const char *sort,
                   const char *body) {
    const Formula *atom = parse_formula(arena, span_of(arena, head), SYNTAX_QLTL);
    Definition definition = {atom->name,
                             atom->place,
                             atom->arity,
                             NEW_ARRAY(arena, const char *, atom->arity),
                             NEW_ARRAY(arena, const char *, atom->arity + 1),
                             parse_formula(arena, span_of(arena, body), SYNTAX_QLTL),
                             NULL};
    for (uint32_t i = 0; i < atom->arity; i++)
        definition.parameters[i] = atom->arguments[i]->name;
    definition.parameter_sorts[0] = sort;
    names_add(arena, &definitions->names, atom->name);
    VEC_PUSH(arena, definitions->list, definition);
}

static void sorts_are_inferred_from_use(Fixture *fixture) {
    static const Example examples[] = {
        {"s(z) = a", "[a:N, z:E] s(z) = a"},
        {"x = y & P(y) & exists e. P(e) & s(e) = t(e)",
         "[x:E, y:E] x = y & P(y) & (exists e:E. P(e) & s(e) = t(e))"},
        {"forall x. true", "forall x:N. true"},
        {"B(x) & exists x:E. s(x) = t", "[t:N, x:N] B(x) & (exists x:E. s(x) = t)"},
        {"s U t", "s U t"},
        {"exists x:N. s(x) = x", "1:15: x has sort N (from the declaration of x at column 1), "
                                 "but argument 1 of s has sort E"},
        {"B(s(e)) &\nB(e)", "2:3: e has sort E (from argument 1 of s at line 1, column 3), but "
                            "argument 1 of B has sort N (from s(e) at line 1, column 3)"},
        {"B(x) | B", "1:8: B has 0 arguments here, but 1 at column 1"},
        {"s(e)", "1:1: s is a function, but a formula is needed here..."},
        {"s(a, b) = c", "1:1: the function s takes 1 argument, but has 2 here"},
        {"f(x) = x", "1:1: unknown function f (without --signature, worlds are graphs); the "
                     "signature has s, t"},
        {"exists x:V. true", "1:1: unknown sort V..."},
        {"p | False", "1:5: warning: False is read as a new fact..."},
        {"exists x. O x", "1:13: warning: x is read as a new fact, not as the variable x"},
        {"GF(p)", "1:1: warning: GF is read as a new predicate..."},
    };
    Reading reading = resolving(NULL, NULL);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void a_declared_signature_is_complete(Fixture *fixture) {
    static const Example examples[] = {
        {"m(c, c()) = x & on", "[x:N] m(c, c()) = x & on"},
        {"Blue(c) & exists c. c = c()", "Blue(c()) & (exists c:N. c = c())"},
        {"Bleu(x)", "1:1: unknown predicate Bleu; did you mean Blue?"},
        {"red", "1:1: unknown predicate red; the signature has Blue, on"},
        {"Blue(x) = y", "1:1: Blue is a predicate, but a term is needed here"},
        {"on(x)", "1:1: the predicate on takes 0 arguments, but has 1 here"},
        {"s(c) = c", "1:3: c has sort N, but argument 1 of s has sort E"},
    };
    Reading reading = resolving(algebra(fixture->arena), NULL);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void schemas_range_over_the_scope(Fixture *fixture) {
    static const Example examples[] = {
        {"?p U ?q", "[x:N] ?p U ?q"},
        {"?p & s(e) = s(e)", "[e:E] ?p & s(e) = s(e)"},
        {"exists y:E. ?p", "exists y:E. ?p"},
        {"?q & exists x. ?p", "[x1:N] ?q & (exists x:N. ?p)"},
        {"(exists a:E. ?p) | exists b. ?p", "(exists a:E. ?p) | (exists b:E. ?p)"},
        {"?p | exists y. ?p", "1:16: ?p has 2 variables in scope here, but 1 at column 1..."},
        {"(exists a:E. ?p) | exists b:N. ?p", "1:32: b has sort N..."},
    };
    Reading reading = resolving(NULL, NULL);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void a_saved_schema_is_used_again(Fixture *fixture) {
    static const Example examples[] = {
        {"O ?edge", "[x:E] O ?edge"},
        {"O ?fact", "O ?fact"},
        {"?pair", "1:1: the signature has ?pair over 2 variables, but the scope here has 1..."},
        {"?new", "1:1: the model gives no meaning to the schema ?new..."},
    };
    static const Sort edges[] = {EDGE, EDGE};
    Signature *signature = signature_graphs(fixture->arena);
    signature_add_predicate(fixture->arena, signature, "?fact", (Symbol){0});
    signature_add_predicate(fixture->arena, signature, "?edge", (Symbol){1, edges, 0});
    signature_add_predicate(fixture->arena, signature, "?pair", (Symbol){2, edges, 0});
    Reading reading = resolving(signature, NULL);
    reading.input.is_closed = true;
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void a_signature_may_have_no_sorts(Fixture *fixture) {
    static const Example examples[] = {
        {"?p", "?p"},
        {"x = x", "1:1: x is a variable, but the signature has no sorts"},
    };
    Reading reading = resolving(signature_new(fixture->arena), NULL);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void options_add_to_the_context(Fixture *fixture) {
    static const Example examples[] = {
        {"true", "[a:N, b:E, c:E] true"},
        {"a = b", "[a:E, b:E, c:E] a = b"},
        {"Blue(b) & Blue(c())", "[a:N, b:N, c:E] Blue(b) & Blue(c())"},
        {"Blue(c)", "1:6: c has sort E (from the declaration of c), but argument 1 of Blue..."},
    };
    static const Sort sorts[] = {NODE, EDGE};
    const ContextEntry context[] = {{.name = "c"},
                                    {.name = "a", .candidates = sorts, .candidate_count = 2},
                                    {.name = "b", .candidates = sorts + 1, .candidate_count = 1},
                                    {.name = "c", .sort = "E"}};
    Reading reading = resolving(algebra(fixture->arena), NULL);
    reading.input.context = context;
    reading.input.context_count = COUNT_OF(context);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void levels_count_from_the_context(Fixture *fixture) {
    const Problem *problem =
        problem_from_text(fixture->arena, "B(z) & exists z. O (z = a)", "?p", NULL, (Semantics){0});
    const Formula *quantifier = problem->formulas[0]->right;
    assert_ptr_equal(quantifier->scope, &problem->context[1]);
    assert_ptr_equal(quantifier->bound->outer->outer, &problem->context[0]);
    assert_int_equal(quantifier->bound->level, 2);
    assert_int_equal(quantifier->free, 1);
    assert_int_equal(quantifier->left->free, 5);
    assert_int_equal(problem->formulas[1]->free, 3);
    assert_int_equal(problem->node_count, 6);
    assert_false(problem->is_plain_ltl);
    assert_true(
        problem_from_text(fixture->arena, "p U q", NULL, NULL, (Semantics){0})->is_plain_ltl);
}

static void named_formulas_capture_nothing(Fixture *fixture) {
    static const Example examples[] = {
        {"hasLoop(n)", "[n:N] exists e:E. s(e) = n & t(e) = n"},
        {"hasLoop(s(e))", "[e:E] exists e1:E. s(e1) = s(e) & t(e1) = s(e)"},
        {"forall e. hasLoop(t(e))", "forall e:E. exists e2:E. s(e2) = t(e) & t(e2) = t(e)"},
        {"present(e) & present(s(e))", "[e:E] (exists y:E. y = e) & (exists y:N. y = s(e))"},
        {"tangle(y)", "[y:N] exists y1:N. exists y12:N. m(y1, y12) = y"},
        {"exists c. isC(c)", "exists c:N. c = c()"},
        {"hides(c)", "exists c1:N. c1 = c"},
        {"ignores(s(e))", "[e:E] true"},
        {"on", "on"},
        {"hasLoop(e) & s(e) = c", "1:16: e has sort N (from argument 1 of hasLoop at column 1)..."},
        {"hasLoop", "1:1: the named formula hasLoop takes 1 argument, but has 0 here"},
        {"haslop(x)", "1:1: unknown predicate haslop; did you mean hasLoop?"},
        {"exists nod. leaks(c)", "1:6: in leaks, used at test:1:13: nod is not a parameter, a "
                                 "bound variable or a constant; did you mean node?"},
        {"O ping", "1:3: in pong, used at test:1:3: ping is defined in terms of itself..."},
    };
    Arena *arena = fixture->arena;
    Definitions definitions = {0};
    define(arena, &definitions, "hasLoop(n)", "N", "exists e:E. s(e) = n & t(e) = n");
    define(arena, &definitions, "present(x)", NULL, "exists y. y = x");
    define(arena, &definitions, "tangle(x)", NULL, "exists y, y1. m(y, y1) = x");
    define(arena, &definitions, "isC(x)", NULL, "x = c");
    define(arena, &definitions, "hides(x)", NULL, "exists c. c = x");
    define(arena, &definitions, "ignores(x)", NULL, "true");
    define(arena, &definitions, "on", NULL, "false");
    define(arena, &definitions, "leaks(node)", NULL, "Blue(nod)");
    define(arena, &definitions, "ping", NULL, "pong");
    define(arena, &definitions, "pong", NULL, "O ping");
    Reading reading = resolving(algebra(arena), &definitions);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

/* Defines d0(x) to d`count`(x), each by the one before, which stands for # in `body`. */
static const char *expand_tower(Fixture *fixture, const char *body, unsigned count) {
    Arena *arena = fixture->arena;
    Definitions definitions = {0};
    define(arena, &definitions, "d0(x)", NULL, "Blue(x)");
    for (unsigned i = 1; i <= count; i++) {
        Text text = text_new(arena);
        for (const char *at = body; *at; at++)
            text_add(&text, *at == '#' ? arena_format(arena, "d%u", i - 1) : (char[]){*at, 0});
        define(arena, &definitions, arena_format(arena, "d%u(x)", i), NULL, text_string(&text));
    }
    Reading reading = resolving(algebra(arena), &definitions);
    return reading_result(fixture, &reading, arena_format(arena, "d%u(c)", count));
}

static void expansion_is_bounded(Fixture *fixture) {
    const char *deep = nested_text(fixture->arena, "O ", "#(x)", "", 1000);
    assert_non_null(strstr(expand_tower(fixture, "#(x) & #(x)", 60), "larger than the limit"));
    assert_non_null(strstr(expand_tower(fixture, "#(m(x, x))", 60), "larger than the limit"));
    const char *long_name = nested_text(fixture->arena, "", "#(x) & #(x) & ?", "p", 100000);
    assert_non_null(strstr(expand_tower(fixture, long_name, 12), "larger than the limit"));
    assert_non_null(strstr(expand_tower(fixture, deep, 60), "nested deeper than the limit"));
    assert_non_null(strstr(expand_tower(fixture, "exists y. #(y)", 65), "64 variables"));
}

static void the_context_counts_towards_the_variable_limit(Fixture *fixture) {
    Reading reading = resolving(NULL, NULL);
    const char *full = nested_text(fixture->arena, "exists y. ", "?p", "", LIMIT_VARIABLES);
    assert_non_null(strstr(reading_result(fixture, &reading, full), "exists y:N. ?p"));
    const char *over = arena_format(fixture->arena, "B(x) & %s", full);
    assert_non_null(strstr(reading_result(fixture, &reading, over), "64 variables"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(sorts_are_inferred_from_use),
        TASK_TEST(a_declared_signature_is_complete),
        TASK_TEST(schemas_range_over_the_scope),
        TASK_TEST(a_saved_schema_is_used_again),
        TASK_TEST(a_signature_may_have_no_sorts),
        TASK_TEST(options_add_to_the_context),
        TASK_TEST(levels_count_from_the_context),
        TASK_TEST(named_formulas_capture_nothing),
        TASK_TEST(expansion_is_bounded),
        TASK_TEST(the_context_counts_towards_the_variable_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
