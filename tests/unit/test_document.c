#include "support/decode.h"
#include "support/harness.h"
#include "support/limits.h"
#include "support/random.h"
#include "support/round_trip.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Document *read_path(Arena *arena, const char *path) {
    return document_read(arena, decode_file(arena, path, NO_PLACE), 0);
}

static void assert_span(Fixture *fixture, Span span, const char *expected) {
    assert_string_equal(
        arena_strndup(fixture->arena, span.source->text + span.start, span.end - span.start),
        expected);
}

static void frozen_json_opens_whole(Fixture *fixture) {
    const Model *model = read_path(fixture->arena, "tests/formats/model-1.json")->model;
    assert_string_equal(
        model_as_qltl(fixture->arena, model),
        "qltl 1\n\n"
        "sort N, E, \"a sort\"\n"
        "function s: E -> N\nfunction t: E -> N\n"
        "function join: N, N -> N\nfunction root: N\n"
        "predicate B: N\npredicate ?p: N\npredicate near: N, N\npredicate ready\n\n"
        "world w₀ {\n"
        "  N: a, \"b \\\"2\\\"\\u{9}\"\n"
        "  \"a sort\": a, 0\n"
        "  e-1: a -> \"b \\\"2\\\"\\u{9}\"\n"
        "  join(a, a) = a, join(a, \"b \\\"2\\\"\\u{9}\") = a, "
        "join(\"b \\\"2\\\"\\u{9}\", a) = a, "
        "join(\"b \\\"2\\\"\\u{9}\", \"b \\\"2\\\"\\u{9}\") = \"b \\\"2\\\"\\u{9}\"\n"
        "  root = a\n  B(a)\n  ?p(a)\n  near(a, a)\n  ready\n}\n"
        "world w1 {\n  N: a\n  l: a -> a\n  join(a, a) = a\n  root = a\n}\n\n"
        "transition merge: w₀ -> w1 {\n"
        "  N: a -> a, \"b \\\"2\\\"\\u{9}\" -> a\n  E: e-1 -> l\n}\n"
        "transition stay: w1 -> w1 {\n  N: a -> a\n}\n\n"
        "trace σ: merge, loop(stay, stay)\n");
}

static void frozen_qltl_opens_whole(Fixture *fixture) {
    const Document *document = read_path(fixture->arena, "tests/formats/document-1.qltl");
    assert_true(models_are_equal(document->model,
                                 read_path(fixture->arena, "tests/formats/model-1.json")->model));

    const Definitions *definitions = document->definitions;
    assert_int_not_equal(names_find(&definitions->names, "hasLoop"), NOT_FOUND);
    assert_int_not_equal(names_find(&definitions->names, "calm"), NOT_FOUND);
    const Definition *marked = &definitions->list.items[names_find(&definitions->names, "marked")];
    assert_int_equal(marked->arity, 2);
    assert_string_equal(marked->parameter_sorts[0], "N");
    assert_null(marked->parameter_sorts[1]);
    assert_string_equal(marked->body->right->name, "near");

    assert_int_equal(document->claims.count, 3);
    const Claim *claims = document->claims.items;
    assert_span(fixture, claims[0].formulas.items[0], "marked(x, x) & calm");
    assert_span(fixture, claims[0].options.items[0].value, "σ");
    assert_string_equal(claims[0].options.items[1].name, "assign");
    assert_span(fixture, claims[0].options.items[1].value, "x=a");
    assert_span(fixture, claims[0].options.items[2].value, "x:N");
    assert_string_equal(claims[0].expected, "holds");
    assert_string_equal(claims[1].name, "the second");
    assert_string_equal(claims[1].command, "equiv");
    assert_span(fixture, claims[1].formulas.items[1], "A ready");
    assert_null(claims[1].options.items[0].value.source);
    assert_span(fixture, claims[1].options.items[1].value, "functional,total");
    assert_null(claims[2].expected);
}

static void facts_give_undeclared_predicates(Fixture *fixture) {
    const Signature *signature = document_from_text(fixture->arena,
                                                    "world v { N: x; x: x -> x; P(x, x) }\n"
                                                    "world w { e: a -> b, P(e, a), p }",
                                                    0)
                                     ->signature;
    assert_int_equal(signature->predicates.count, 2);
    assert_memory_equal(signature->predicates.items[0].arguments, ((Sort[]){1, 0}),
                        2 * sizeof(Sort));
    assert_int_equal(signature->predicates.items[1].arity, 0);
}

static void a_file_of_claims_has_no_signature(Fixture *fixture) {
    const Document *document = document_from_text(fixture->arena, "claim c: sat “p”", 0);
    assert_null(document->signature);
    assert_null(document->model);
    assert_span(fixture, document->claims.items[0].formulas.items[0], "p");
}

static void a_signature_comes_from_any_file(Fixture *fixture) {
    static const char *const texts[] = {
        "{\"sorts\": [\"V\"]}", "sort V",
        "{\"signature\": {\"sorts\": [\"V\"]}, \"worlds\": {\"w\": {}}}",
        ("{\"format\": \"qltl-report/1\", \"witness\": {\"model\": "
         "{\"signature\": {\"sorts\": [\"V\"]}, \"worlds\": {\"w\": {}}}}}")};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Source *source = source_new(fixture->arena, "input", texts[i], strlen(texts[i]));
        assert_string_equal(
            names_at(&document_read_signature(fixture->arena, source)->sort_names, 0), "V");
    }
}

/* Distinct names, each of which could be taken for syntax. */
static void rename_awkwardly(Arena *arena, Random *random, Names *names) {
    static const char *const pieces[] = {
        "",  "",  "",  "N", "E",  "s",  "loop",   "world",  "sort",   "trace", "qltl", " ", "->",
        "-", ".", "?", "'", "\"", "\\", "\n",     "\r",     "\t",     "#",     ",",    ":", "{",
        "}", "(", "=", "0", "ω₀", "é",  "\u2003", "\uFEFF", "\u2028", "<b>",   "😀",    "U"};
    Names renamed = {0};
    while (names_count(&renamed) < names_count(names)) {
        const char *first = pieces[random_below(random, COUNT_OF(pieces))];
        const char *second =
            random_below(random, 2) ? pieces[random_below(random, COUNT_OF(pieces))] : "";
        names_add(arena, &renamed, arena_format(arena, "%s%s", first, second));
    }
    *names = renamed;
}

static Signature *random_signature(Arena *arena, Random *random) {
    bool has_graphs = random_below(random, 2);
    Signature *signature = has_graphs ? signature_graphs(arena) : signature_new(arena);
    for (uint32_t i = random_below(random, 2) + !has_graphs; i > 0; i--)
        signature_add_sort(arena, signature, arena_format(arena, "S%u", i));
    for (uint32_t i = random_below(random, 5); i > 0; i--) {
        Sort sorts[3];
        for (size_t k = 0; k < COUNT_OF(sorts); k++)
            sorts[k] = random_below(random, signature_sort_count(signature));
        Symbol symbol = {random_below(random, 3), sorts, sorts[2]};
        (random_below(random, 2) ? signature_add_function : signature_add_predicate)(
            arena, signature, arena_format(arena, "f%u", i), symbol);
    }
    Names *const kinds[] = {&signature->sort_names, &signature->function_names,
                            &signature->predicate_names};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (!random_below(random, 3))
            rename_awkwardly(arena, random, kinds[i]);
    return signature;
}

static void random_models_survive_both_formats(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint64_t round = test_setting("QLTL_ROUNDS", 1000); round > 0; round--) {
        Arena *arena = arena_new(fixture->arena);
        Signature *signature = random_signature(arena, &random);
        Model *model = random_model(arena, &random, signature, 0, 1 + random_below(&random, 4), 4);
        if (round % 4) {
            rename_awkwardly(arena, &random, &model->world_names);
            rename_awkwardly(arena, &random, &model->transition_names);
            rename_awkwardly(arena, &random, &model->trace_names);
            for (size_t i = 0; i < model->worlds.count; i++)
                for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
                    rename_awkwardly(arena, &random, &model->worlds.items[i].elements[sort]);
        }
        if (!model_survives_both_formats(arena, model))
            fail_msg("%s", model_as_json(arena, model));
        arena_free(arena);
    }
}

typedef struct {
    Arena *arena;
    const char *path;
} Folder;

static void remove_path(void *path) {
    remove(path);
}

static Folder folder_new(Arena *arena) {
    char *path = arena_strdup(arena, "/tmp/qltl-includes-XXXXXX");
    assert_non_null(mkdtemp(path));
    arena_defer(arena, remove_path, path);
    return (Folder){arena, path};
}

static void folder_add(const Folder *folder, const char *name, const char *text) {
    char *path = arena_format(folder->arena, "%s/%s", folder->path, name);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
    arena_defer(folder->arena, remove_path, path);
}

static Document *folder_read(const Folder *folder) {
    return read_path(folder->arena, arena_format(folder->arena, "%s/0", folder->path));
}

static void read_folder(void *folder) {
    folder_read(folder);
}

static void includes_are_read_once_from_either_format(Fixture *fixture) {
    Folder folder = folder_new(fixture->arena);
    folder_add(&folder, "0", "include \"1\"\ninclude \"./1\"\ninclude prelude\ntrace t: loop(C)");
    folder_add(&folder, "1", "qltl 1\ninclude prelude\ninclude \"2\"\nclaim c: check");
    folder_add(
        &folder, "2",
        "{\"worlds\": {\"w\": {}}, \"transitions\": {\"C\": {\"from\": \"w\", \"to\": \"w\"}}}");
    const Document *document = folder_read(&folder);
    assert_int_equal(document->claims.count, 1);
    assert_int_equal(document->model->traces.count, 1);
    assert_int_equal(document->definitions->list.count,
                     document_prelude(fixture->arena)->list.count);
}

static void a_cycle_of_includes_is_placed(Fixture *fixture) {
    Folder folder = folder_new(fixture->arena);
    folder_add(&folder, "0", "include \"1\"\nplanet p");
    folder_add(&folder, "1", "\ninclude \"./0\"");
    Diagnostics faults = expect_errors(fixture, read_folder, &folder);
    assert_int_equal(faults.count, 2);
    assert_non_null(strstr(faults.items[0].message, "form a cycle"));
    assert_string_equal(strrchr(faults.items[0].location.file, '/'), "/1");
    assert_int_equal(faults.items[0].location.line, 2);
    assert_string_equal(strrchr(faults.items[1].location.file, '/'), "/0");
}

static void includes_have_limits(Fixture *fixture) {
    Arena *arena = fixture->arena;
    Folder deep = folder_new(arena);
    for (int i = 0; i <= LIMIT_INCLUDE_DEPTH; i++)
        folder_add(&deep, arena_format(arena, "%d", i),
                   arena_format(arena, "include \"%d\"", i + 1));
    assert_non_null(
        strstr(expect_errors(fixture, read_folder, &deep).items[0].message, "nested deeper"));

    Folder wide = folder_new(arena);
    Text lines = text_new(arena);
    for (int i = 0; i <= LIMIT_INCLUDES; i++)
        text_add(&lines, "include \"1\"\n");
    folder_add(&wide, "0", text_string(&lines));
    folder_add(&wide, "1", "");
    assert_non_null(
        strstr(expect_errors(fixture, read_folder, &wide).items[0].message, "more includes"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(frozen_json_opens_whole),
        TASK_TEST(frozen_qltl_opens_whole),
        TASK_TEST(facts_give_undeclared_predicates),
        TASK_TEST(a_file_of_claims_has_no_signature),
        TASK_TEST(a_signature_comes_from_any_file),
        TASK_TEST(random_models_survive_both_formats),
        TASK_TEST(includes_are_read_once_from_either_format),
        TASK_TEST(a_cycle_of_includes_is_placed),
        TASK_TEST(includes_have_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
