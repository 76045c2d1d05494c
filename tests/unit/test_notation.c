#include "logic/print.h"
#include "support/random.h"
#include "support/reading.h"

#include <string.h>

static Reading reading_in(Syntax syntax, bool resolves) {
    return (Reading){.input = {.syntax = syntax, .allowed = CONSTRUCTS_ALL},
                     .show = resolves ? SHOW_RESOLVED : SHOW_PARSED};
}

static void paths_sets_and_closures_are_read(Fixture *fixture) {
    static const Example examples[] = {
        {"A[G E[F reset]]", "A[G E[F reset]]"},
        {"A [p U q] & E[[]* p]", "A[p U q] & E[[]* p]"},
        {"A [] p & E & E'", "A [] p & E & E'"},
        {"a & b ~> c -> d", "[] ((a & b) -> <> (c -> d))"},
        {"exists S, Z:{N}. S != Z & in in S",
         "[in:N] exists S:{N}. exists Z:{N}. S != Z & in in S"},
        {"∃S:{E}.∀e∈S.e∉S", "exists S:{E}. forall e:E. e in S -> !(e in S)"},
        {"L+(x, s(e)) | L*(x, x)", "[e:E, x:N] L+(x, s(e)) | L*(x, x)"},
        {"{x, y. L(y, x)}+(x, y)", "[x:N, y:N] {x1:N, y2:N. L(y2, x1)}+(x, y)"},
        {"x in S", "1:6: a set is needed here, and only a quantifier can name one..."},
        {"exists S:{N}. B(S)", "1:17: S is a set, but an element is needed here..."},
        {"exists S:{N}. S = x", "1:15: S is a set, but an element is needed here..."},
        {"exists S:{N}, e:E. e in S", "1:20: e has sort E..."},
        {"exists S:{N}. ?p", "1:15: the schema ?p would range over the set S..."},
        {"{e, n. s(e) = n}+(x, y)", "1:1: a closure needs a relation whose two arguments have..."},
        {"{a, b. O L(a, b)}+(x, y)", "1:8: in a closure's braces: a closure is taken in one..."},
        {"{a, b. L(a, x)}+(x, y)", "1:13: in a closure's braces: x is not a parameter..."},
        {"L+(x)", "1:1: a closure takes 2 arguments, but has 1 here"},
        {"E[p", "1:1: this bracket is never closed"},
    };
    Reading reading = reading_in(SYNTAX_QLTL, true);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void a_construct_is_refused_unless_it_is_allowed(Fixture *fixture) {
    static const Example examples[] = {
        {"p & E[p]", "1:5: sat cannot take the path quantifiers E[...] and A[...]; use verify..."},
        {"exists S:{N}. x in S", "1:1: sat cannot take set quantifiers; use..."},
        {"L+(x, x)", "[x:N] L+(x, x)"},
    };
    Reading reading = {.input = {.allowed = CONSTRUCT_CLOSURES, .reader = "sat"},
                       .show = SHOW_RESOLVED};
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void spot_has_its_own_reading(Fixture *fixture) {
    static const Example examples[] = {
        {"GFa -> XXb", "G F a -> X X b"},
        {"FINISHED & F100ZX & FX100 & \"GFa\"", "F INISHED & F100ZX & F X100 & \"GFa\""},
        {"a -> b <-> c -> d", "a -> (b <-> (c -> d))"},
        {"p=0UFXq=1", "!p U F X q"},
        {"a * b + ()c --> fAlSe /* x /* y */ */", "((a & b) | X c) -> false"},
        {"X[2] a & F[1..3] b", "X X a & X (b | X (b | X b))"},
        {"G[1:2] a & F[2:] b & X[] c & X[!] d", "X (a & X a) & X X F b & X G c & X d"},
        {"Y & S & p[0] & a.b", "Y & S & \"p[0]\" & \"a.b\""},
        {"F[3..1] a", "1:2: this range is reversed; write [1..3]"},
        {"X[99999999999] a", "1:3: this is more than the limit..."},
        {"F[0..999] F[0..999] F[0..999] a", "1:11: the formula is larger than the limit..."},
    };
    Reading reading = reading_in(SYNTAX_SPOT, false);
    CHECK_EXAMPLES(fixture, &reading, examples);
}

static void next_is_weak_or_strong_on_finite_traces(Fixture *fixture) {
    static const Example ours[] = {
        {"X a & X[!] b & wX c & WX(d)", "X a & X b & wX c & wX d"},
        {"F[1..2] a & G[1..2] b", "X (a | X a) & wX (b & wX b)"},
    };
    static const Example spots[] = {
        {"Xa & X[!]b & Ⓧc & X[2!]d", "X a & X[!] b & X[!] c & X[!] X[!] d"},
        {"F[0..1]a & G[0..1!]b", "(a | X a) & (b & X[!] b)"},
    };
    Reading reading = reading_in(SYNTAX_LTLF, false);
    CHECK_EXAMPLES(fixture, &reading, ours);
    reading = reading_in(SYNTAX_SPOT_LTLF, false);
    CHECK_EXAMPLES(fixture, &reading, spots);
}

typedef struct {
    Syntax syntax;
    const char *text, *meant;
} Slip;

/* The first message ends in the formula that was meant, and that one draws no message. */
static void check_slip(Fixture *fixture, Slip slip) {
    Reading reading = reading_in(slip.syntax, true);
    const char *message = reading_result(fixture, &reading, slip.text);
    const char *shown = strstr(message, "; write: ");
    if (!shown || strcmp(shown + strlen("; write: "), slip.meant) != 0)
        fail_msg("%s\n   gives %s\nexpected %s", slip.text, message, slip.meant);
    assert_false(is_digit(*reading_result(fixture, &reading, slip.meant)));
}

static void hints_show_what_was_meant(Fixture *fixture) {
    static const Slip slips[] = {
        {SYNTAX_QLTL, "AG(p -> AF q)", "A[G (p -> A[F q])]"},
        {SYNTAX_QLTL, "A G E F p", "A[G E[F p]]"},
        {SYNTAX_QLTL, "EF(p) & E(p U q) | E<> p", "(E[F p] & E[p U q]) | E[F p]"},
        {SYNTAX_QLTL, "always(u) & not(u)", "[] u & !u"},
        {SYNTAX_QLTL, "eventually(B(x))", "<> B(x)"},
        {SYNTAX_QLTL, "next and not F next", "next & !<> next"},
        {SYNTAX_QLTL, "\\A x \\in N : \\Box (x /= y)", "forall x:N. [] (x != y)"},
        {SYNTAX_QLTL, "$\\mathbf{G}\\,[p \\to \\mathsf{F}\\, q]$", "[] (p -> <> q)"},
        {SYNTAX_QLTL, "∃_N x, y. x == y", "exists x:N. exists y:N. x = y"},
        {SYNTAX_QLTL, "GF (n < 3) & p[0] & x = y", "[] <> \"n < 3\" & \"p[0]\" & x = y"},
        {SYNTAX_LTL, "G (mode=busy) & F mode != busy", "G \"mode = busy\" & F !\"mode = busy\""},
        {SYNTAX_LTL, "LTLSPEC G (p.n+1 <= 3 -> F req(1));", "G (\"p.n + 1 <= 3\" -> F \"req(1)\")"},
        {SYNTAX_LTL, "WX(u) AND once v", "X u & O v"},
        {SYNTAX_LTL, "tt U ff", "true U false"},
        {SYNTAX_LTLF, "N(a) until b", "wX a U b"},
        {SYNTAX_SPOT, "AG not a", "A[G !a]"},
    };
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        check_slip(fixture, slips[i]);
}

/* Writes each operator of a printed formula in one of its foreign ways. */
static const char *disguise(Arena *arena, Random *random, const char *text) {
    static const char *const ways[][3] = {{"<->", "iff", "\\leftrightarrow"},
                                          {"->", "implies", "\\to"},
                                          {"&", "AND", "\\wedge"},
                                          {"|", "or", "\\lor"},
                                          {"!", "not", "\\neg"},
                                          {"G", "always", "\\Box"},
                                          {"F", "eventually", "\\mathsf{F}"},
                                          {"X", "next", "\\bigcirc"},
                                          {"U", "until", "\\mathcal{U}"},
                                          {"S", "since", "\\mathbin{S}"}};
    Text out = text_new(arena);
    while (*text) {
        size_t i = 0;
        while (i < COUNT_OF(ways) && strncmp(text, ways[i][0], strlen(ways[i][0])) != 0)
            i++;
        if (i < COUNT_OF(ways))
            text_format(&out, "%s ", ways[i][1 + random_below(random, 2)]);
        else
            text_add_char(&out, *text);
        text += i < COUNT_OF(ways) ? strlen(ways[i][0]) : 1;
    }
    return text_string(&out);
}

static void a_disguised_formula_is_given_back(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint32_t round = 0; round < test_setting("QLTL_ROUNDS", 300); round++) {
        Arena *arena = arena_new(fixture->arena);
        const Problem *problem = random_query(arena, &random, FAMILY_PAST, 2 + round % 12).problem;
        const char *text = formula_string(arena, problem->formulas[0], NULL, SYNTAX_LTL);
        const char *disguised = disguise(arena, &random, text);
        if (strcmp(disguised, text) != 0)
            check_slip(fixture, (Slip){SYNTAX_LTL, disguised, text});
        arena_free(arena);
    }
}

static void misreadings_draw_a_warning(Fixture *fixture) {
    static const Example ours[] = {
        {"𝑝 -> p", "1:6: warning: 𝑝 (U+1D45D) and p look alike..."},
        {"р & p", "1:5: warning: р (U+0440) and p look alike..."},
        {"forall x. B(𝑥)", "1:13: warning: x and 𝑥 (U+1D465) look alike..."},
        {"Х(p)", "1:1: warning: Х (U+0425) and X look alike..."},
        {"A[] p", "1:1: warning: A is read as \"at the next step\"..."},
        {"A(p U q)", "1:1: warning: A is read as \"at the next step\"..."},
        {"G u\nF !u", "2:1: warning: this F joins its line to the one before..."},
        {"G(p -> O q) & X p", "1:8: warning: O is read as next..."},
        {"until(p, q)", "1:1: warning: until is read as a new predicate; the operator is..."},
        {"GB(x) -> B(x)", "1:1: warning: GB is read as one name; for operators, write G B"},
        {"\"𝑝\" -> p & \"always\"(u) & \"tt\"", "[u:N] 𝑝 -> (p & always(u) & tt)"},
        {"G u F\n!u & (p\nF q)", "([] u F !u) & (p F q)"},
        {"l & I & A [] p & exists x. next(x)", "l & I & A [] p & (exists x:N. next(x))"},
        {"A (B(x) U R(x)) & Y & Z(x)", "[x:N] A (B(x) U R(x)) & Y & Z(x)"},
    };
    static const Example ltl[] = {
        {"Greq -> Fack", "1:1: warning: Greq is read as one atom; for operators, write G req..."},
        {"G (req -> Xack) U ack", "1:11: warning: Xack is read as one atom..."},
        {"G aUb", "1:3: warning: aUb is read as one atom; for operators, write a U b"},
        {"G (Go -> F Full) & FULL & \"Gu\" & u", "G (Go -> F Full) & FULL & Gu & u"},
        {"G (ff -> F (mf | ra | re | sc | ho))", "G (ff -> F (mf | ra | re | sc | ho))"},
        {"G ((u) <-> (Xu))", "G (u <-> Xu)"},
    };
    Reading reading = reading_in(SYNTAX_QLTL, true);
    CHECK_EXAMPLES(fixture, &reading, ours);
    reading = reading_in(SYNTAX_LTL, true);
    CHECK_EXAMPLES(fixture, &reading, ltl);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(paths_sets_and_closures_are_read),
        TASK_TEST(a_construct_is_refused_unless_it_is_allowed),
        TASK_TEST(spot_has_its_own_reading),
        TASK_TEST(next_is_weak_or_strong_on_finite_traces),
        TASK_TEST(hints_show_what_was_meant),
        TASK_TEST(a_disguised_formula_is_given_back),
        TASK_TEST(misreadings_draw_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
