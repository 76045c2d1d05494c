#include "support/harness.h"

#include "support/proofs.h"

#include <stdlib.h>

typedef struct {
    const TaskTest *test;
    Fixture fixture;
} Call;

static void call_body(void *argument) {
    Call *call = argument;
    call->test->body(&call->fixture);
    expect_no_rejection(call->fixture.task, "a query of this test");
}

void run_task_test(void **state) {
    Task *task = task_new();
    Engine *engine = engine_new();
    assert_non_null(task);
    assert_non_null(engine);
    Call call = {*state, {task, task_arena(task), engine}};
    /* Not task_run: cmocka's assertions must stay on its own thread. */
    Stop stop = task_try(task, call_body, &call);
    Diagnostics diagnostics = task_take_diagnostics(task);
    for (size_t i = 0; stop != STOP_NONE && i < diagnostics.count; i++)
        print_error("%s\n", diagnostics.items[i].message);
    task_free(task);
    engine_free(engine);
    assert_int_equal(stop, STOP_NONE);
}

Diagnostics expect_errors(Fixture *fixture, void (*body)(void *), void *argument) {
    assert_int_equal(task_run(fixture->task, NULL, body, argument), STOP_INPUT);
    Diagnostics diagnostics = task_take_diagnostics(fixture->task);
    assert_true(diagnostics.count > 0);
    return diagnostics;
}

uint64_t test_setting(const char *name, uint64_t fallback) {
    const char *value = getenv(name);
    return value ? strtoull(value, NULL, 10) : fallback;
}
