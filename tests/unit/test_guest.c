/* The library inside a host that has its own ideas about Jansson, Z3 and stacks. */
#include "qltl/batch.h"

#include <jansson.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <z3.h>

#include <cmocka.h>

enum { SMALL_STACK_BYTES = 64 << 10, JSON_DEPTH = 2000, FORMULA_DEPTH = 20000 };

static qltl_report *answer(qltl_session *session, const char *json) {
    qltl_query *query = qltl_query_from_json(json, strlen(json));
    qltl_report *report = qltl_run(session, query);
    qltl_query_free(query);
    return report;
}

static const char *const QUERIES[] = {
    "{\"command\": \"equiv\", \"formulas\": [\"?p U ?q\", \"?q | (?p & O (?p U ?q))\"]}",
    "{\"command\": \"valid\", \"formulas\": [\"s(e) = t(e) -> []* s(e) = t(e)\"], "
    "\"morphisms\": [\"functional\"], \"length\": 1, \"size\": 1}",
    "{\"command\": \"valid\", \"formulas\": [\"x = y & y = z & O B(x) -> O B(z)\"], "
    "\"length\": 1, \"size\": 1}"};

static void a_late_cancel_can_be_withdrawn(void **state) {
    (void)state;
    qltl_session *session = qltl_session_new();
    for (int withdraws = 0; withdraws < 2; withdraws++) {
        qltl_session_cancel(session);
        if (withdraws)
            qltl_session_clear_cancel(session);
        qltl_report *report = answer(session, QUERIES[0]);
        assert_string_equal(qltl_report_verdict(report), withdraws ? "refuted" : "unknown");
        qltl_report_free(report);
    }
    qltl_session_clear_cancel(NULL);
    qltl_session_free(session);
}

/* Its blocks are none that `free` would take. */
static atomic_long live_blocks, all_blocks;

static void *host_malloc(size_t bytes) {
    char *block = malloc(bytes + alignof(max_align_t));
    live_blocks++;
    all_blocks++;
    return block ? block + alignof(max_align_t) : NULL;
}

static void host_free(void *block) {
    live_blocks--;
    free((char *)block - alignof(max_align_t));
}

static void jansson_may_have_the_hosts_allocator(void **state) {
    (void)state;
    json_set_alloc_funcs(host_malloc, host_free);
    qltl_session *session = qltl_session_new();
    qltl_report *report = answer(session, QUERIES[0]);
    for (qltl_format format = QLTL_TEXT; format <= QLTL_SMT2; format++)
        assert_non_null(qltl_report_render(session, report, format));
    qltl_report_free(report);
    qltl_session_free(session);
    json_set_alloc_funcs(malloc, free);
    assert_true(all_blocks > 0);
    assert_int_equal(live_blocks, 0);
}

/* The reports without their statistics. */
static json_t *answer_all(void) {
    json_t *reports = json_array();
    qltl_session *session = qltl_session_new();
    for (size_t i = 0; i < sizeof QUERIES / sizeof *QUERIES; i++) {
        qltl_report *report = answer(session, QUERIES[i]);
        assert_string_equal(qltl_report_verdict(report), i ? "proved" : "refuted");
        json_t *value = json_loads(qltl_report_render(session, report, QLTL_JSON), 0, NULL);
        json_object_del(value, "stats");
        json_array_append_new(reports, value);
        qltl_report_free(report);
    }
    qltl_session_free(session);
    return reports;
}

static void global_parameters_of_z3_change_nothing(void **state) {
    (void)state;
    static const char *const settings[][2] = {{"proof", "true"},
                                              {"rlimit", "1"},
                                              {"timeout", "1"},
                                              {"model", "false"},
                                              {"auto_config", "false"},
                                              {"smtlib2_compliant", "true"},
                                              {"solver.timeout", "1"},
                                              {"sat.max_conflicts", "0"},
                                              {"sat.random_seed", "1"},
                                              {"sat.phase", "always_true"},
                                              {"smt.max_conflicts", "0"},
                                              {"smt.random_seed", "7"},
                                              {"smt.ematching", "false"},
                                              {"smt.qi.max_instances", "0"},
                                              {"smt.qi.eager_threshold", "0.0"},
                                              {"smt.relevancy", "0"}};
    json_t *expected = answer_all();
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        Z3_global_param_set(settings[i][0], settings[i][1]);
    json_t *reports = answer_all();
    Z3_string kept = "";
    assert_true(Z3_global_param_get("rlimit", &kept));
    assert_string_equal(kept, "1");
    Z3_global_param_reset_all();
    assert_true(json_equal(reports, expected));
    json_decref(reports);
    json_decref(expected);
}

static char *repeat(char *end, char character, size_t count) {
    return (char *)memset(end, character, count) + count;
}

/* Each function that takes a query, a report or a saved report. Gives NULL if all went well. */
static void *use_deep_query(void *text) {
    qltl_session *session = qltl_session_new();
    qltl_query *batch = qltl_query_new("batch");
    qltl_query *query = qltl_query_from_line(batch, &(qltl_line){text, strlen(text), 1});
    bool is_well = qltl_query_is_valid(query) && qltl_query_get(query, "command") &&
                   qltl_query_deadline(query) > 0;
    qltl_report *reports[] = {qltl_run(session, query), qltl_query_abandon(query, QLTL_HUNG)};
    for (size_t i = 0; i < 2; i++) {
        const char *saved = qltl_report_render(session, reports[i], QLTL_JSON_LINE);
        qltl_status status = QLTL_ERROR;
        is_well = is_well && saved && qltl_query_recall(query, saved, strlen(saved), &status) &&
                  status == (i ? QLTL_UNKNOWN : QLTL_YES);
        qltl_report_free(reports[i]);
    }
    qltl_query_free(query);
    qltl_query_free(batch);
    qltl_session_free(session);
    return is_well ? NULL : text;
}

static void deep_input_is_safe_on_a_small_stack(void **state) {
    (void)state;
    static char text[2 * JSON_DEPTH + FORMULA_DEPTH + 100];
    char *end = stpcpy(text, "{\"command\": \"sat\", \"id\": ");
    end = repeat(repeat(end, '[', JSON_DEPTH), ']', JSON_DEPTH);
    stpcpy(repeat(stpcpy(end, ", \"formulas\": [\""), '!', FORMULA_DEPTH), "p\"]}");
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    /* Some systems give no stack as small as that. */
    for (size_t bytes = SMALL_STACK_BYTES; pthread_attr_setstacksize(&attributes, bytes) != 0;)
        bytes *= 2;
    pthread_t thread;
    void *failure = text;
    assert_int_equal(pthread_create(&thread, &attributes, use_deep_query, text), 0);
    pthread_join(thread, &failure);
    pthread_attr_destroy(&attributes);
    assert_null(failure);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_late_cancel_can_be_withdrawn),
                                       cmocka_unit_test(jansson_may_have_the_hosts_allocator),
                                       cmocka_unit_test(global_parameters_of_z3_change_nothing),
                                       cmocka_unit_test(deep_input_is_safe_on_a_small_stack)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
