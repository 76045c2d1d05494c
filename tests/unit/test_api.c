/* The public API, as a program that links the library sees it. */
#include "qltl/batch.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

enum { THREADS = 4, ROUNDS = 10, HOLES = 14 };

static qltl_query *expansion_law(const char *morphisms) {
    qltl_query *query = qltl_query_new("equiv");
    qltl_query_add(query, "?p U ?q");
    qltl_query_add(query, "?q | (?p & O (?p U ?q))");
    qltl_query_set(query, "morphisms", morphisms);
    return query;
}

/* The pigeonhole principle, which no solver shows in any time that we would wait. */
static qltl_query *endless_query(void) {
    qltl_query *query = qltl_query_new("sat");
    qltl_query_add(query, "true");
    qltl_query_set(query, "no-prove", NULL);
    char clause[512];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        int length = sprintf(clause, "false");
        for (int hole = 0; hole < HOLES; hole++)
            length += sprintf(clause + length, " | p%d_%d", pigeon, hole);
        qltl_query_set(query, "assume", clause);
        for (int pair = 0; pair < pigeon * HOLES; pair++) {
            sprintf(clause, "!(p%d_%d & p%d_%d)", pigeon, pair % HOLES, pair / HOLES, pair % HOLES);
            qltl_query_set(query, "assume", clause);
        }
    }
    return query;
}

/* Frees the query. */
static bool ends_as(qltl_session *session, qltl_query *query, const char *verdict) {
    qltl_report *report = qltl_run(session, query);
    bool is_right = strcmp(qltl_report_verdict(report), verdict) == 0;
    qltl_report_free(report);
    qltl_query_free(query);
    return is_right;
}

static void a_report_outlives_its_query_and_its_session(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    qltl_query *query = expansion_law("");
    qltl_report *report = qltl_run(session, query);
    qltl_query_free(query);
    qltl_session_free(session);
    assert_int_equal(qltl_report_status(report), QLTL_NO);
    assert_null(qltl_report_error(report));
    const char *const marks[] = {[QLTL_TEXT] = "efuted",
                                 [QLTL_DIAGNOSTICS] = "",
                                 [QLTL_JSON] = "\n  \"witness\"",
                                 [QLTL_JSON_LINE] = "\"refuted",
                                 [QLTL_MODEL_JSON] = "worlds",
                                 [QLTL_MODEL_QLTL] = "world ",
                                 [QLTL_SVG] = "<svg",
                                 [QLTL_DOT] = "digraph",
                                 [QLTL_TIKZ] = "tikzpicture",
                                 [QLTL_HTML] = "<html",
                                 [QLTL_SMT2] = "(check-sat)"};
    for (qltl_format format = QLTL_TEXT; format <= QLTL_SMT2; format++) {
        const char *text = qltl_report_render(NULL, report, format);
        assert_true(text && strstr(text, marks[format]));
    }
    qltl_report_free(report);
}

static void errors_are_values(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    const char json[] = "{\"command\": \"sat\", \"formulas\": [\"p &\"]}";
    qltl_query *query = qltl_query_from_json(json, strlen(json));
    assert_true(qltl_query_is_valid(query));
    qltl_report *report = qltl_run(session, query);
    assert_int_equal(qltl_report_status(report), QLTL_ERROR);
    assert_non_null(qltl_report_error(report));
    assert_non_null(strstr(qltl_report_render(session, report, QLTL_DIAGNOSTICS), "p &\n     ^"));
    assert_null(qltl_report_render(session, report, QLTL_SVG));
    qltl_report_free(report);
    qltl_query_free(query);
    assert_true(ends_as(session, qltl_query_new("batch"), "error"));
    assert_true(ends_as(session, NULL, "error"));
    assert_true(ends_as(NULL, expansion_law(""), "error"));
    qltl_session_free(session);
}

static void a_missing_form_leaves_the_verdict_as_it_is(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    qltl_query *query = expansion_law("functional");
    qltl_report *report = qltl_run(session, query);
    assert_null(qltl_report_render(session, report, QLTL_MODEL_JSON));
    assert_non_null(strstr(qltl_report_error(report), "no witness"));
    assert_string_equal(qltl_report_verdict(report), "proved");
    assert_int_equal(qltl_report_status(report), QLTL_YES);
    assert_null(strstr(qltl_report_render(session, report, QLTL_JSON), "error"));
    assert_null(qltl_report_error(report));
    qltl_report_free(report);
    qltl_query_free(query);
    qltl_session_free(session);
}

static void setting_a_list_replaces_it(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    static const char json[] = "{\"command\": \"valid\", \"formulas\": [\"O ?p -> A ?p\"], "
                               "\"morphisms\": [\"functional\"]}";
    qltl_query *query = qltl_query_from_json(json, strlen(json));
    qltl_query_set(query, "morphisms", "no such property");
    qltl_query_set(query, "morphisms", "total");
    assert_true(ends_as(session, query, "refuted"));
    qltl_session_free(session);
}

static void a_query_can_be_read_and_changed(void **state) {
    (void)state;
    const char *const words[] = {"--json", "check", "m.qltl", "--at=2", "-o", "w.json"};
    qltl_query *query = qltl_query_from_arguments(sizeof words / sizeof *words, words);
    assert_string_equal(qltl_query_get(query, "command"), "check");
    assert_string_equal(qltl_query_get(query, "input"), "m.qltl");
    assert_string_equal(qltl_query_get(query, "output"), "w.json");
    assert_string_equal(qltl_query_get(query, "timeout"), "60");
    assert_string_equal(qltl_query_get(query, "json"), "");
    assert_null(qltl_query_get(query, "trace"));
    qltl_query_set(query, "at", "3");
    assert_string_equal(qltl_query_get(query, "at"), "3");
    assert_true(qltl_query_is_valid(query));
    qltl_query_set(query, "count", "3");
    assert_false(qltl_query_is_valid(query));
    qltl_query_free(query);
}

static void *ask_repeatedly(void *right_answers) {
    qltl_session *session = qltl_session_new();
    for (int round = 0; round < ROUNDS; round++)
        *(int *)right_answers += ends_as(session, expansion_law(""), "refuted") +
                                 ends_as(session, expansion_law("functional"), "proved");
    qltl_session_free(session);
    return NULL;
}

static void sessions_work_on_separate_threads(void **state) {
    (void)state;
    pthread_t threads[THREADS];
    int right_answers[THREADS] = {0};
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, ask_repeatedly, &right_answers[i]), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(right_answers[i], 2 * ROUNDS);
}

static void *cancel(void *session) {
    qltl_session_cancel(session);
    return NULL;
}

static void cancel_from_another_thread(void *session, const char *status, double seconds) {
    (void)status;
    (void)seconds;
    pthread_t thread;
    if (pthread_create(&thread, NULL, cancel, session) == 0)
        pthread_join(thread, NULL);
}

static void a_cancelled_session_goes_on_working(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    qltl_session_on_progress(session, cancel_from_another_thread, session);
    qltl_query *query = endless_query();
    qltl_report *report = qltl_run(session, query);
    qltl_session_on_progress(session, NULL, NULL);
    assert_int_equal(qltl_report_status(report), QLTL_UNKNOWN);
    assert_non_null(strstr(qltl_report_render(session, report, QLTL_JSON), "\"interrupted\""));
    assert_true(ends_as(session, expansion_law(""), "refuted"));
    qltl_report_free(report);

    qltl_session_cancel(session);
    assert_true(ends_as(session, query, "unknown"));
    assert_true(ends_as(session, expansion_law("functional"), "proved"));
    qltl_session_free(session);
}

static void a_line_is_whole_as_soon_as_it_ends(void **state) {
    (void)state;
    /* UTF-16, in which U+010A holds the byte of a line feed. */
    const char stream[] = "\xFF\xFE\r\0\n\0\n\x01\r\0";
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    qltl_lines *lines = qltl_lines_new(ends[0]);
    qltl_line line = {0};
    for (size_t i = 0; i + 1 < sizeof stream; i++) {
        assert_int_equal(write(ends[1], stream + i, 1), 1);
        assert_int_equal(qltl_lines_next(lines, &line),
                         i + 2 < sizeof stream ? QLTL_LINES_WAITING : QLTL_LINE);
    }
    assert_int_equal(line.number, 2);
    assert_int_equal(line.length, 4);
    assert_memory_equal(line.bytes, "\xFF\xFE\n\x01", 4);
    close(ends[1]);
    assert_int_equal(qltl_lines_next(lines, &line), QLTL_LINES_ENDED);
    qltl_lines_free(lines);
    close(ends[0]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_report_outlives_its_query_and_its_session),
        cmocka_unit_test(errors_are_values),
        cmocka_unit_test(a_missing_form_leaves_the_verdict_as_it_is),
        cmocka_unit_test(setting_a_list_replaces_it),
        cmocka_unit_test(a_query_can_be_read_and_changed),
        cmocka_unit_test(sessions_work_on_separate_threads),
        cmocka_unit_test(a_cancelled_session_goes_on_working),
        cmocka_unit_test(a_line_is_whole_as_soon_as_it_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
