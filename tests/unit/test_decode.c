#include "support/decode.h"
#include "support/harness.h"
#include "support/json.h"
#include "support/limits.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *bytes;
    size_t length;
    const char *expected;
} Sample;

#define SAMPLE(bytes, expected)                                                                    \
    { bytes, sizeof(bytes) - 1, expected }

static void every_encoding_gives_the_same_text(Fixture *fixture) {
    static const Sample samples[] = {
        SAMPLE("", ""),
        SAMPLE("\xEF\xBB\xBFzé", "zé"),
        SAMPLE("\xFF\xFEz\0\xE9\0\r\0\n\0\x3D\xD8\0\xDE", "zé\n😀"),
        SAMPLE("\xFE\xFF\0z\0\xE9", "zé"),
        SAMPLE("z\0\xE9\0", "zé"),
        SAMPLE("\0z\0\xE9", "zé"),
        SAMPLE("\xFF\xFE\0\0z\0\0\0\xE9\0\0\0", "zé"),
        SAMPLE("z\xE9 \x93\x80\x94", "zé “€”"),
        SAMPLE("\xC9\xA0 \xE9 \xE8", "É  é è"),
        SAMPLE("◇ □ \xE9", "◇ □ é"),
        SAMPLE("ze\u0301 n₀ \u1112\u1161\u11AB", "zé n₀ 한"),
        SAMPLE("x\u00A0y\u202Fz", "x y z"),
        SAMPLE("a\r\nb\rc\n\r", "a\nb\nc\n\n"),
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_string_equal(
            decode_bytes(fixture->arena, "input", samples[i].bytes, samples[i].length)->text,
            samples[i].expected);
    assert_int_equal(task_take_diagnostics(fixture->task).count, 0);
}

static void another_code_page_gets_a_warning(Fixture *fixture) {
    decode_bytes(fixture->arena, "input", "\xF3\xE7\xE5\xEB", 4);
    assert_int_equal(task_take_diagnostics(fixture->task).count, 1);
}

typedef struct {
    Arena *arena;
    Sample sample; /* a path where its length is 0 */
} Attempt;

static void decode_sample(void *argument) {
    const Attempt *attempt = argument;
    if (attempt->sample.length)
        decode_bytes(attempt->arena, "input", attempt->sample.bytes, attempt->sample.length);
    else
        decode_file(attempt->arena, attempt->sample.bytes, NO_PLACE);
}

static void what_is_not_text_is_refused(Fixture *fixture) {
    FILE *sparse = tmpfile();
    assert_non_null(sparse);
    assert_int_equal(ftruncate(fileno(sparse), LIMIT_FILE_BYTES + 1), 0);
    const Sample samples[] = {
        SAMPLE("abc\0", "zero byte"),
        SAMPLE("\xFF\xFEz\0\0\xD8z\0", "damaged"),
        SAMPLE("\xFF\xFEz\0z", "middle of a character"),
        {"/dev/zero", 0, "zero byte"},
        {"tests", 0, "Is a directory"},
        {"no such file", 0, "No such file"},
        {arena_format(fixture->arena, "/dev/fd/%d", fileno(sparse)), 0, "larger than the limit"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        Diagnostics faults =
            expect_errors(fixture, decode_sample, &(Attempt){fixture->arena, samples[i]});
        assert_non_null(strstr(faults.items[0].message, samples[i].expected));
    }
    fclose(sparse);
}

static void a_silent_pipe_ends_with_the_time_limit(Fixture *fixture) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    Attempt attempt = {fixture->arena,
                       {arena_format(fixture->arena, "/dev/fd/%d", ends[0]), 0, NULL}};
    task_limit(fixture->task, 0.01, 0);
    assert_int_equal(task_run(fixture->task, NULL, decode_sample, &attempt), STOP_TIME);
    close(ends[0]);
    close(ends[1]);
}

static void json_values_have_places(Fixture *fixture) {
    const char *text = "{\"a\\\"\u00A0\":\u00A0[1.5e3, null, \"]\", null],\n \"b\": true}";
    JsonFile *file =
        jsonfile_parse(fixture->arena, source_new(fixture->arena, "input", text, strlen(text)));
    const json_t *root = jsonfile_root(file);
    const json_t *list = json_object_get(root, "a\"\u00A0");
    assert_int_equal(jsonfile_place(file, list).offset, strchr(text, '[') - text);
    assert_int_equal(jsonfile_item_place(file, list, 2).offset, strstr(text, "\"]") - text);
    assert_int_equal(jsonfile_item_place(file, list, 3).offset, strstr(text, "null]") - text);
    assert_int_equal(jsonfile_key_place(file, root, "b").offset, strstr(text, "\"b") - text);
    assert_int_equal(jsonfile_member_place(file, root, "b").offset, strstr(text, "true") - text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(every_encoding_gives_the_same_text),
        TASK_TEST(another_code_page_gets_a_warning),
        TASK_TEST(what_is_not_text_is_refused),
        TASK_TEST(a_silent_pipe_ends_with_the_time_limit),
        TASK_TEST(json_values_have_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
