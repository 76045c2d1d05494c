/* Runs each cmocka test inside a task. */
#ifndef QLTL_TESTS_HARNESS_H
#define QLTL_TESTS_HARNESS_H

#include "logic/problem.h"
#include "solver/engine.h"

#include <setjmp.h>

#include <cmocka.h>

typedef struct {
    Task *task;
    Arena *arena;
    Engine *engine;
} Fixture;

typedef struct {
    void (*body)(Fixture *fixture);
} TaskTest;

void run_task_test(void **state);

/* An entry of a CMUnitTest array for `void body(Fixture *)`. A stop of the task fails the test. */
#define TASK_TEST(body)                                                                            \
    {                                                                                              \
#body, run_task_test, NULL, NULL, &(TaskTest) {                                            \
            body                                                                                   \
        }                                                                                          \
    }

/* Runs `body`, which must stop on bad input, and returns its diagnostics. */
Diagnostics expect_errors(Fixture *fixture, void (*body)(void *), void *argument);

/* A number from the environment, for running a seeded test longer or with another seed. */
uint64_t test_setting(const char *name, uint64_t fallback);

#endif
