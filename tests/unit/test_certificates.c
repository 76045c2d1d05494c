/* Every law of tests/cases/ that is proved has a certificate that recheck confirms. */
#include "commands/recheck.h"
#include "commands/table.h"
#include "qltl/qltl.h"
#include "support/decode.h"
#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

/* Whether it is proved. */
static bool try_case(Fixture *fixture, qltl_session *session, const json_t *query) {
    Arena *arena = arena_new(fixture->arena);
    char *text = json_dumps(query, 0);
    arena_defer(arena, free, text);
    qltl_query *asked = qltl_query_from_json(text, strlen(text));
    qltl_report *report = qltl_run(session, asked);
    const char *saved = qltl_report_render(session, report, QLTL_CERTIFICATE);
    const Source *source = saved ? decode_bytes(arena, "proof", saved, strlen(saved)) : NULL;
    qltl_report_free(report);
    qltl_query_free(asked);
    if (source && recheck_source(arena, fixture->engine, all_commands, source).exit_status)
        fail_msg("the certificate of %s is rejected", text);
    arena_free(arena);
    return source;
}

static size_t count_unproved(Fixture *fixture, const char *name) {
    Arena *arena = fixture->arena;
    const char *path = arena_format(arena, "%s/tests/cases/%s.jsonl", QLTL_ROOT, name);
    qltl_session *session = qltl_session_new();
    size_t laws = 0;
    size_t proved = 0;
    for (const char *line = decode_file(arena, path, NO_PLACE)->text; *line;) {
        size_t length = strcspn(line, "\n");
        const json_t *entry = jsonbuild_own(arena, json_loadb(line, length, 0, NULL));
        line += length + (line[length] != '\0');
        if (json_is_true(json_object_get(json_object_get(entry, "expect"), "witness")))
            continue;
        laws++;
        proved += try_case(fixture, session, json_object_get(entry, "query"));
    }
    qltl_session_free(session);
    assert_true(laws > 0);
    return laws - proved;
}

static void the_true_laws_have_certificates(Fixture *fixture) {
    assert_int_equal(count_unproved(fixture, "paper-laws"), 0);
    assert_int_equal(count_unproved(fixture, "ltl-laws"), 0);
    assert_int_equal(count_unproved(fixture, "bench"), 0);
    assert_in_range(count_unproved(fixture, "first-order"), 0, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(the_true_laws_have_certificates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
