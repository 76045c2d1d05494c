#include "support/harness.h"

#include <string.h>

static void spin(void *task) {
    for (;;)
        task_poll(task);
}

static void hoard(void *task) {
    for (;;) {
        memset(arena_alloc(task_arena(task), 1 << 20, 1), 1, 1 << 20);
        task_poll(task);
    }
}

static void limits_stop_a_task(Fixture *fixture) {
    task_limit(fixture->task, 0.01, 0);
    assert_int_equal(task_run(fixture->task, NULL, spin, fixture->task), STOP_TIME);
    task_limit(fixture->task, 0, 16);
    assert_int_equal(task_run(fixture->task, NULL, hoard, fixture->task), STOP_MEMORY);
    task_limit(fixture->task, 0, 0);
    atomic_bool cancel = true;
    assert_int_equal(task_run(fixture->task, &(Watch){.cancel = &cancel}, spin, fixture->task),
                     STOP_CANCELLED);
    assert_true(task_was_cancelled(fixture->task));
    assert_false(cancel);
}

typedef struct {
    char order[4];
    size_t count;
} Log;

static void release_outer(void *log) {
    ((Log *)log)->order[((Log *)log)->count++] = 'o';
}

static void release_inner(void *log) {
    ((Log *)log)->order[((Log *)log)->count++] = 'i';
}

static void children_are_released_first(Fixture *fixture) {
    Log log = {0};
    Arena *outer = arena_new(fixture->arena);
    arena_defer(arena_new(outer), release_inner, &log);
    arena_defer(outer, release_outer, &log);
    arena_free(outer);
    assert_string_equal(log.order, "io");
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(limits_stop_a_task),
                                       TASK_TEST(children_are_released_first)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
