#include "commands/dispatch.h"

#include "report/saving.h"

#include <time.h>

typedef struct {
    Answer *answer;
    Arena *arena; /* for the result */
    Engine *engine;
} Work;

static void call_command(void *argument) {
    const Work *work = argument;
    saving_check_files(work->answer->query);
    work->answer->query->command->answer(work->answer, work->arena, work->engine);
}

static double clock_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void poll_task(void *task) {
    task_poll(task);
}

void dispatch(Answer *answer, Engine *engine) {
    Task *task = arena_task(answer->arena);
    const Query *query = answer->query;
    double started = clock_seconds();
    bool is_timed = command_takes(query->command, OPTION_TIMEOUT);
    task_limit(task, is_timed ? query_number(query, OPTION_TIMEOUT) : 0,
               (size_t)query_number(query, OPTION_MEMORY));
    Work work = {answer, arena_new(answer->arena), engine};
    Stop stop = task_try(task, call_command, &work);
    if (stop != STOP_NONE) {
        /* It may hold solvers, which must not outlive this use of the engine. */
        arena_free(work.arena);
        answer->report = (Report){0};
        answer->has_report = false;
        answer->stop = stop;
    }
    /* A cancellation that came too late to matter must not end the writing of the answer. */
    task_try(task, poll_task, task);
    task_limit(task, 0, 0);
    answer_keep_diagnostics(answer);
    answer->seconds = clock_seconds() - started;
}
