/* <qltl/witness.h> must show exactly the witness of the JSON report. */
#include "qltl/witness.h"

#include <jansson.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static json_t *member(const json_t *object, const char *key, const char *inner_key) {
    return json_object_get(json_object_get(object, key), inner_key);
}

static void assert_table(qltl_table table, const json_t *rows) {
    assert_int_equal(qltl_table_rows(table), json_array_size(rows));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        assert_int_equal(qltl_table_columns(table), json_is_array(row) ? json_array_size(row) : 1);
        for (size_t column = 0; column < qltl_table_columns(table); column++)
            assert_string_equal(
                qltl_table_element_name(table, i, column),
                json_string_value(json_is_array(row) ? json_array_get(row, column) : row));
    }
    assert_null(qltl_table_element_name(table, json_array_size(rows), 0));
    assert_null(qltl_table_element_name(table, 0, qltl_table_columns(table)));
}

static void assert_position(const qltl_witness *witness, size_t position, const json_t *model) {
    static const char *const keys[] = {"elements", "functions", "predicates", "counterparts"};
    const json_t *world = member(model, "worlds", qltl_witness_world(witness, position));
    const json_t *step = member(model, "transitions", qltl_witness_transition(witness, position));
    for (qltl_table_kind kind = QLTL_ELEMENTS; kind <= QLTL_COUNTERPARTS; kind++) {
        const json_t *tables =
            json_object_get(kind == QLTL_COUNTERPARTS ? step : world, keys[kind]);
        assert_int_equal(qltl_witness_tables(witness, kind), json_object_size(tables));
        qltl_table table = {witness, kind, 0, position};
        for (; table.index < json_object_size(tables); table.index++)
            assert_table(table, json_object_get(tables, qltl_table_name(table)));
        assert_null(qltl_table_name(table));
    }
}

static void assert_assignment(const qltl_witness *witness, const json_t *assignment) {
    assert_int_equal(qltl_witness_tables(witness, QLTL_ASSIGNMENT), json_object_size(assignment));
    for (size_t i = 0; i < json_object_size(assignment); i++) {
        qltl_table variable = {witness, QLTL_ASSIGNMENT, i, 0};
        qltl_table sort = {witness, QLTL_ELEMENTS, qltl_table_sort(variable, 0), 0};
        const char *value =
            json_string_value(json_object_get(assignment, qltl_table_name(variable)));
        assert_string_equal(qltl_table_element_name(variable, 0, 0), value);
        assert_string_equal(qltl_table_element_name(sort, qltl_table_element(variable, 0, 0), 0),
                            value);
    }
}

static void assert_witness(const qltl_witness *witness, const json_t *expected) {
    json_t *model = json_object_get(expected, "model");
    const json_t *trace =
        json_object_iter_value(json_object_iter(json_object_get(model, "traces")));
    const json_t *prefix = json_object_get(trace, "prefix");
    const json_t *loop = json_object_get(trace, "loop");
    size_t loop_start = json_array_size(prefix);
    size_t length = loop_start + json_array_size(loop);
    assert_int_equal(qltl_witness_loop_start(witness), loop_start);
    assert_int_equal(qltl_witness_length(witness), length);
    for (size_t i = 0; i < length; i++) {
        assert_string_equal(qltl_witness_transition(witness, i),
                            json_string_value(i < loop_start
                                                  ? json_array_get(prefix, i)
                                                  : json_array_get(loop, i - loop_start)));
        assert_position(witness, i, model);
    }
    assert_null(qltl_witness_world(witness, length));
    assert_int_equal(qltl_witness_is_open(witness),
                     json_is_true(json_object_get(expected, "open")));
    assert_assignment(witness, json_object_get(expected, "assignment"));
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(qltl_witness_value(witness, i),
                         json_is_true(json_array_get(json_object_get(expected, "values"), i)));
    assert_int_equal(qltl_witness_is_minimal(witness),
                     json_is_true(json_object_get(expected, "minimal")));
}

static void compare(const char *json, size_t count) {
    qltl_session *session = qltl_session_new();
    qltl_query *query = qltl_query_from_json(json, strlen(json));
    qltl_report *report = qltl_run(session, query);
    qltl_query_free(query);
    qltl_session_free(session);
    json_t *root = json_loads(qltl_report_render(NULL, report, QLTL_JSON), 0, NULL);
    for (size_t i = 0; i < count; i++) {
        assert_non_null(qltl_report_witness(report, i));
        assert_int_equal(qltl_witness_is_finite(qltl_report_witness(report, i)),
                         json_is_true(member(root, "query", "ltlf")));
        assert_witness(qltl_report_witness(report, i),
                       i ? json_array_get(json_object_get(root, "witnesses"), i)
                         : json_object_get(root, "witness"));
    }
    assert_null(qltl_report_witness(report, count));
    json_decref(root);
    qltl_report_free(report);
}

static void witnesses_of_a_search(void **state) {
    (void)state;
    compare("{\"command\": \"equiv\", \"formulas\": [\"O ?p\", \"A ?p\"], \"count\": 3}", 3);
    compare("{\"command\": \"sat\", \"formulas\": [\"s(e) != t(e) & on & L(t(e), e) & "
            "O [] (!on & s(e) = t(e))\"]}",
            1);
    compare("{\"command\": \"sat\", \"formulas\": [\"f(x, u) != f(y, u) & u != v & v != w & w != u "
            "& f(x, v) = c\"], \"length\": 1, \"signature\": {\"sorts\": [\"P\", \"Q\"], "
            "\"functions\": {\"f\": {\"args\": [\"P\", \"Q\"], \"result\": \"P\"}, "
            "\"c\": {\"args\": [], \"result\": \"P\"}}}, "
            "\"context\": {\"w\": \"Q\"}}",
            1);
}

static void a_failed_check_starts_where_it_was_asked(void **state) {
    (void)state;
    compare("{\"command\": \"check\", \"model\": \"examples/models/running.json\", "
            "\"formulas\": [\"s(e) != s(e)\"], \"at\": 1}",
            1);
}

static void no_witness_is_an_empty_one(void **state) {
    (void)state;
    compare("{\"command\": \"valid\", \"formulas\": [\"p | !p\"]}", 0);
    compare("{\"command\": \"valid\"}", 0);
    const qltl_witness *none = qltl_report_witness(NULL, 0);
    assert_int_equal(qltl_witness_length(none), 0);
    assert_int_equal(qltl_witness_tables(none, QLTL_FACTS), 0);
    assert_int_equal(qltl_table_element((qltl_table){none, QLTL_FACTS, 0, 0}, 0, 0), QLTL_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(witnesses_of_a_search),
                                       cmocka_unit_test(a_failed_check_starts_where_it_was_asked),
                                       cmocka_unit_test(no_witness_is_an_empty_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
