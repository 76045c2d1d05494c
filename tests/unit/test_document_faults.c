/* What is said about faulty models and files. In the texts, ' stands for ". */
#include "support/reading.h"
#include "support/round_trip.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const char *text;
    unsigned morphisms;
} Attempt;

static void read_document(void *argument) {
    const Attempt *attempt = argument;
    document_from_text(attempt->arena, attempt->text, attempt->morphisms);
}

/* Every diagnostic, as a line "LINE:COLUMN: message". */
static const char *faults_of(Fixture *fixture, const char *text, unsigned morphisms) {
    char *quoted = arena_strdup(fixture->arena, text);
    for (char *at = quoted; (at = strchr(at, '\''));)
        *at = '"';
    Stop stop =
        task_try(fixture->task, read_document, &(Attempt){fixture->arena, quoted, morphisms});
    Diagnostics diagnostics = task_take_diagnostics(fixture->task);
    Text lines = text_new(fixture->arena);
    bool has_error = false;
    for (size_t i = 0; i < diagnostics.count; i++) {
        const Diagnostic *fault = &diagnostics.items[i];
        has_error |= !fault->is_warning;
        text_format(&lines, "%u:%u: %s%s\n", fault->location.line, fault->location.column,
                    fault->is_warning ? "warning: " : "", fault->message);
    }
    assert_int_equal(stop, has_error ? STOP_INPUT : STOP_NONE);
    return text_string(&lines);
}

static void check_faults(Fixture *fixture, const Example *examples, size_t count,
                         unsigned morphisms) {
    for (size_t i = 0; i < count; i++)
        assert_string_equal(faults_of(fixture, examples[i].text, morphisms), examples[i].expected);
}

static void json_syntax_faults_are_placed(Fixture *fixture) {
    static const Example examples[] = {
        {"{'worlds': {'w': {},}}",
         "1:21: invalid JSON: a comma cannot come before a closing bracket\n"},
        {"{'worlds':\n"
         "  {'w' {}}}",
         "2:8: invalid JSON: ':' expected near '{'\n"},
        {"{'worlds': {'w': {}", "1:20: invalid JSON: '}' expected near end of file\n"},
        {"{'worlds': {'é\\u0000': {}}}", "1:13: invalid JSON: a string cannot hold \\u0000\n"},
        {"{'worlds': tru}", "1:12: invalid JSON: invalid token near 'tru'\n"},
        {"[1]", "1:1: expected a model as an object, but found a list\n"},
        {"{}", "1:1: the model has no world\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void json_values_and_keys_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"{'format': 'qltl-model/2', 'planets': 1}",
         "1:12: unknown format \"qltl-model/2\"; this version of qltl reads models in "
         "\"qltl-model/1\"\n"},
        {"{'format': 'qltl-report/1', 'verdict': 'proved'}",
         "1:40: this report has no witness, so there is no model in it\n"},
        {"{'wolrds': {}, 'colour': 1}",
         "1:2: unknown key \"wolrds\" in a model; did you mean worlds?\n"
         "1:16: unknown key \"colour\" in a model; its keys are format, signature, worlds, "
         "transitions, traces, start, end\n"},
        {"{'worlds': {'w': {}, 'v': {},\n"
         " 'w': {}, '\\u0076': {}},\n"
         " 'traces': {'t': {'loop': ['C']}}}",
         "2:2: duplicate key \"w\"\n"
         "2:11: duplicate key \"v\"\n"
         "3:28: unknown transition C\n"
         "2:2: warning: w has no way out, so no trace passes through it\n"
         "2:11: warning: v has no way out, so no trace passes through it\n"},
        {"{'worlds': {'w': {'elements': {'N': ['a', 7, null], 'E': null}}},\n"
         " 'transitions': {'C': {'from': 'w', 'to': 'w'}}}",
         "1:43: expected a name in quotes, but found a number\n"
         "1:46: expected a name in quotes, but found null\n"
         "1:58: expected a list of names, but found null\n"},
        {"{'worlds': {'w': {'elements': {'N': ['a', 'b']}}},\n"
         " 'transitions': {'C': {'from': 'w', 'counterparts': {'N': ['a', 'b']}}}}",
         "2:23: a transition needs the key \"to\"\n"
         "2:60: expected a row, as a list of names, but found a string\n"
         "2:65: expected a row, as a list of names, but found a string\n"},
        {"{'worlds': {'w': {'elements': {'N': ['a', 'b']}}},\n"
         " 'transitions': {'C': {'from': 'w', 'to': 'w', 'counterparts':\n"
         " {'N': [['a']], 'n': []}}}}",
         "3:9: a pair names an element and its counterpart, but this one has 1 name\n"
         "3:17: unknown sort n; did you mean N?\n"},
        {"{'signature': {'sorts': ['V'], 'functions': {'f': {'args': ['V']}}},\n"
         " 'worlds': {'w': {'functions': {'f': [['x']]}}},\n"
         " 'transitions': {'C': {'from': 'w', 'to': 'w'}}}",
         "1:51: a function needs the key \"result\"\n"},
        {"{'worlds': {'w': {'elements': {'N': ['e\\u0301', '\\u00e9']}}},\n"
         " 'transitions': {'C': {'from': 'w', 'to': 'w'}}}",
         "1:49: duplicate node é\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void signatures_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"sort Node, Node\n"
         "function f: Nod -> Node\n"
         "predicate P, P: Node",
         "1:12: duplicate sort Node\n"
         "2:13: unknown sort Nod; did you mean Node?\n"
         "3:14: duplicate predicate P\n"},
        {"sort V\n"
         "world w { e: a -> b }\n"
         "transition C: w -> w\n",
         "2:11: an edge needs functions s and t from one sort to another, and this signature has "
         "none; write rows such as f(a) = b\n"},
        {"predicate Blue: N\n"
         "world w { N: a; Bleu(a), Blue(a, a) }\n"
         "transition C: w -> w\n",
         "2:17: unknown predicate Bleu; did you mean Blue?\n"
         "2:26: Blue takes 1 argument, but this fact has 2\n"},
        {"world w { N: x; x: x -> x; B(x) }\n"
         "transition C: w -> w\n",
         "1:28: B could be a predicate of nodes or of edges; declare it\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void worlds_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"world w { N: a, a; n: b }\n"
         "world w\n"
         "transition C: w -> w\n",
         "1:17: duplicate node a\n"
         "1:20: unknown sort n; did you mean N?\n"
         "2:7: duplicate world w\n"},
        {"world w { N: alpha, beta; e: alpah -> beta; E: e; t(e) = e }\n"
         "transition C: w -> w\n",
         "1:30: alpah is not among the nodes of w, which must be listed in full or not at all; did "
         "you mean alpha?\n"
         "1:58: w has no node e; that name has the sort E\n"},
        {"world w { N: a, b; E: e, f; s(e) = a, s(e) = b, t(e, f) = a }\n"
         "transition C: w -> w\n",
         "1:29: w gives no value for s(f); functions are total\n"
         "1:39: w gives s(e) two values, a and b\n"
         "1:49: a row of t needs 1 argument and a result, but this one has 3 names\n"
         "1:49: w gives no value for t(e), t(f); functions are total\n"},
        {"sort V\n"
         "function c: V\n"
         "world w\n"
         "transition C: w -> w\n",
         "3:7: w gives no value for c; functions are total\n"},
        {"sort V\n"
         "function f: V, V, V, V, V, V, V, V, V, V, V, V -> V\n"
         "world w { V: 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 }\n"
         "transition C: w -> w\n",
         "3:7: w gives no value for f(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), f(0, 0, 0, 0, 0, 0, 0, "
         "0, 0, 0, 0, 1), f(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2), f(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "
         "0, 3) and 999999999996 more; functions are total\n"},
        {"world w\n"
         "world v\n"
         "transition C: v -> w",
         "1:7: warning: w has no way out, so no trace passes through it\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void transitions_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"world w0 { e0: n0 -> n1 }\n"
         "world w1 { e4: n4 -> n3 }\n"
         "transition C0: w0 -> w1 { e0 -> e4 }\n"
         "transition C1: w1 -> w1",
         "3:27: C0 relates e0 to e4, but not their sources n0 and n4; add the pair n0 -> n4\n"
         "3:27: C0 relates e0 to e4, but not their targets n1 and n3; add the pair n1 -> n3\n"},
        {"world w { N: alpha, beta; edge: alpha -> beta }\n"
         "transition C: w -> w { alpha -> bata, edge -> beta, x -> y }",
         "2:33: w has no node bata; did you mean beta?\n"
         "2:47: w has no edge beta; that name has the sort N\n"
         "2:53: w has no element x\n"
         "2:58: w has no element y\n"},
        {"world w { N: alpha, beta; edge: alpha -> beta }\n"
         "transition C: w -> ww\n"
         "transition C: w -> w\n"
         "transition C: w -> w\n"
         "trace t: loop(C)",
         "2:20: unknown world ww; did you mean w?\n"
         "4:12: duplicate transition C\n"},
        {"world w { x: x -> x }\n"
         "transition C: w -> w { x }",
         "2:24: this pair could have the sort N or E; put the sort before it, as in N: x -> x\n"},
        {"world w { a, b }\n"
         "transition C: w -> w { a -> b }",
         "2:24: w has no element a; that name is a predicate, and elements are listed after their "
         "sort, as in N: a\n"
         "2:29: w has no element b; that name is a predicate, and elements are listed after their "
         "sort, as in N: a\n"},
        {"sort V\n"
         "function c: V\n"
         "world w { V: a, b; c = a }\n"
         "transition C: w -> w { a -> b, b -> a }",
         "4:12: C does not relate the two values of the constant c, a and a; add the pair a -> "
         "a\n"},
        {"sort V\n"
         "function f: V, V -> V\n"
         "world w { V: a, b\n"
         "  f(a, a) = b, f(a, b) = a, f(b, a) = a, f(b, b) = b }\n"
         "transition C: w -> w { a }",
         "5:24: C relates (a, a) to (a, a), but not their results under f, b and b; add the pair b "
         "-> b\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void asked_properties_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"world w { N: a, b, c }\n"
         "transition C: w -> w { a, a -> b, b }",
         "2:12: C is not total: the node c has no counterpart\n"
         "2:12: C is not surjective: the node c is the counterpart of nothing\n"
         "2:27: C is not functional: the node a has the counterparts a and b\n"
         "2:35: C is not injective: the node b is the counterpart of both a and b\n"},
        {"world w { N: a, b }\n"
         "transition C: w -> w { a -> b, b -> a }",
         ""},
    };
    check_faults(fixture, examples, COUNT_OF(examples),
                 STEP_FUNCTIONAL | STEP_TOTAL | STEP_INJECTIVE | STEP_SURJECTIVE);
}

static void traces_are_checked(Fixture *fixture) {
    static const Example examples[] = {
        {"world w\n"
         "world v\n"
         "transition go: w -> v\n"
         "transition back: v -> w\n"
         "trace t: go, loop(go)\n"
         "trace t: loop(go, bakc)",
         "5:19: t is not a path: go ends in v, but go starts from w\n"
         "5:19: the loop of t does not close: go ends in v, but go starts from w\n"
         "6:7: duplicate trace t\n"
         "6:19: unknown transition bakc; did you mean back?\n"},
        {"{'worlds': {'w': {'elements': {'N': ['a', 'b']}}},\n"
         " 'transitions': {'C': {'from': 'w', 'to': 'w'}},\n"
         " 'traces': {'t': {'prefix': ['C']}}}",
         "3:13: t has no loop; a trace goes on forever, so its loop needs a transition\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static void one_syntax_fault_hides_no_other(Fixture *fixture) {
    static const Example examples[] = {
        {"qltl 2\n"
         "planet p",
         "1:6: unknown format version 2; this version of qltl reads version 1\n"},
        {"sort V\n"
         "qltl 1",
         "2:1: the version line must come first\n"},
        {"wrold w {\n"
         "N: a\n"
         "}\n"
         "planet p\n"
         "= 1",
         "1:1: unknown statement wrold; did you mean world?\n"
         "4:1: unknown statement planet; the statements are include, sort, function, predicate, "
         "world, transition, trace, define, claim, start, end, rule\n"
         "5:1: expected a statement, such as a world or a claim, but found '='\n"},
        {"world w {\n"
         "  N: a b\n"
         "  a -> b\n"
         "  B(a\n"
         "}\n"
         "transition C: w -> w { b, c -> }\n"
         "trace t: C\n"
         "trace u: loop(D)",
         "2:8: expected a comma, '}' or the end of the line, but found 'b'\n"
         "3:3: an edge needs a name, as in e0: n0 -> n1\n"
         "4:6: expected a comma or ')', but the line ends here\n"
         "6:32: expected the counterpart, but found '}'\n"
         "7:11: expected a comma and more steps, the last of them loop(...), but the line ends "
         "here\n"
         "8:15: unknown transition D\n"},
        {"world w { N: a\n"
         "transition C w -> w {\n"
         "a -> a\n"
         "}\n"
         "trace t: loop(C)\n"
         "trace u: loop(D)",
         "1:9: this brace is never closed\n"
         "2:14: expected ':', but found 'w'\n"
         "6:15: unknown transition D\n"},
        {"function f: N N\n"
         "world w { N: \"a }\n"
         "transition C: w -> w",
         "1:15: expected '->', but found 'N'\n"
         "2:14: this quoted name is not closed on its line\n"},
        {"define U = p\n"
         "define f(x, x) = p\n"
         "define g = p &\n"
         "define h = p\n"
         "define h = q",
         "1:8: U is a reserved word; choose another name\n"
         "2:13: duplicate parameter x\n"
         "3:15: expected a formula, but the formula ends here\n"
         "5:8: duplicate named formula h; the first is at input:4\n"},
        {"include prelude\n"
         "define loop = p",
         "2:8: duplicate named formula loop; the first is at prelude:12\n"},
        {"claim a: \"p\"\n"
         "claim b: sat p\n"
         "claim c: sat \"p\n"
         "claim d: sat \"p\" expect satisfable\n"
         "claim d: sat \"q\"",
         "1:10: expected a command before the formula, such as check or valid, but found '\"'\n"
         "2:14: expected a formula in quotes, an --option or expect, but found 'p'\n"
         "3:14: this quote is not closed; indent the lines that continue it\n"
         "4:25: unknown outcome satisfable; did you mean satisfiable?\n"
         "5:7: duplicate claim d\n"},
        {"include \"no such file\"\n"
         "include other.qltl",
         "1:9: cannot read no such file: No such file or directory\n"
         "2:9: expected a path in double quotes, or the word prelude, but found 'other.qltl'\n"},
    };
    check_faults(fixture, examples, COUNT_OF(examples), 0);
}

static const char *numbered(Arena *arena, const char *before, const char *after, size_t count) {
    Text text = text_new(arena);
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%s%zu%s", before, i, after);
    return text_string(&text);
}

static void input_past_a_limit_is_refused(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const Example examples[] = {
        {numbered(arena, "sort S", "\n", 257), "at most 256 sorts"},
        {nested_text(arena, "", "predicate P: N", ", N", 64), "the limit is 64"},
        {arena_format(arena, "%s%s", numbered(arena, "predicate p", "\n", 2001),
                      numbered(arena, "world w", "\n", 2001)),
         "more than the limit of 4000000 tables"},
        {numbered(arena, "planet p", "\n", 1500), "stopped after 1000 errors"},
        {nested_text(arena, "[", "", "]", 5000), "deeper than the limit of 2048"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_non_null(strstr(faults_of(fixture, examples[i].text, 0), examples[i].expected));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(json_syntax_faults_are_placed),
        TASK_TEST(json_values_and_keys_are_checked),
        TASK_TEST(signatures_are_checked),
        TASK_TEST(worlds_are_checked),
        TASK_TEST(transitions_are_checked),
        TASK_TEST(asked_properties_are_checked),
        TASK_TEST(traces_are_checked),
        TASK_TEST(one_syntax_fault_hides_no_other),
        TASK_TEST(input_past_a_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
