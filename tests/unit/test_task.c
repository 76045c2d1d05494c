#include "search/search.h"
#include "support/harness.h"
#include "support/random.h"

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

/* The first search's arena still holds the interrupted context. */
static void an_engine_works_after_an_interrupt(Fixture *fixture) {
    const Problem *problem = problem_from_text(
        fixture->arena, "[] (s(e) = t(e)) & O O (t(e) = n) & A A (s(e) != n) & [] B(n)", NULL, NULL,
        (Semantics){.morphisms = STEP_FUNCTIONAL});
    SearchOptions options = {
        .goal = GOAL_SATISFY, .bounds = {3, (uint32_t[]){2, 2}}, .prove = true, .count = 1};
    for (unsigned round = 0; round < 2; round++) {
        assert_int_equal(search_run(fixture->arena, fixture->engine, problem, &options).verdict,
                         VERDICT_UNSATISFIABLE);
        engine_interrupt(fixture->engine);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(limits_stop_a_task),
                                       TASK_TEST(children_are_released_first),
                                       TASK_TEST(an_engine_works_after_an_interrupt)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
