#include "support/task.h"

#include "support/limits.h"
#include "support/platform.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* A stack costs addresses only: pages are touched as deep formulas need them. Where addresses are
 * capped it takes a share of them, or whatever can still be had. Its last part is reserved for Z3
 * and Jansson, which do not poll. */
enum { FULL_STACK_BYTES = 256 << 20, LEAST_STACK_BYTES = 4 << 20, STACKS_PER_CAP = 4 };
enum { FULL_RESERVE_BYTES = 16 << 20, RESERVES_PER_STACK = 3 };
enum { TICK_NANOSECONDS = 10000000, TICKS_PER_PROGRESS = 20, STATUS_BYTES = 160 };

struct Task {
    Arena *arena;
    jmp_buf *handler;
    Stop reason;
    bool cancel_was_raised;
    size_t stack_bytes;
    uintptr_t stack_floor;
    Inputs inputs;
    Diagnostics diagnostics;
    size_t error_count;

    atomic_int pending;
    atomic_bool cancelled;

    /* The worker writes these under the lock, and the watcher reads them under it. */
    pthread_mutex_t lock;
    pthread_cond_t finished;
    bool is_running;
    double started, seconds;
    size_t memory_bytes, resident_at_start;
    char status[STATUS_BYTES];
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

bool task_can_allocate(const Task *task, size_t bytes) {
    return !task->memory_bytes || bytes <= task->memory_bytes;
}

static void stop_for_memory(Task *task) {
    task_stop(task, STOP_MEMORY);
}

Task *task_new(void) {
    Task *task = calloc(1, sizeof *task);
    if (!task)
        return NULL;
    static const ArenaPolicy policy = {task_can_allocate, stop_for_memory};
    task->arena = arena_new_root(task, &policy);
    if (!task->arena) {
        free(task);
        return NULL;
    }
    platform_condition_init(&task->finished);
    pthread_mutex_init(&task->lock, NULL);
    task->started = now();
    return task;
}

void task_free(Task *task) {
    if (!task)
        return;
    arena_free(task->arena);
    pthread_cond_destroy(&task->finished);
    pthread_mutex_destroy(&task->lock);
    free(task);
}

Arena *task_arena(Task *task) {
    return task->arena;
}

Stop task_try(Task *task, void (*body)(void *), void *argument) {
    jmp_buf handler;
    jmp_buf *outer = task->handler;
    task->handler = &handler;
    if (setjmp(handler) == 0) {
        body(argument);
        task->reason = STOP_NONE;
    }
    task->handler = outer;
    return task->reason;
}

void task_stop(Task *task, Stop reason) {
    task->reason = reason;
    task->cancel_was_raised |= reason == STOP_CANCELLED;
    longjmp(*task->handler, 1);
}

typedef struct {
    Task *task;
    void (*body)(void *);
    void *argument;
    Stop result;
} Work;

static void *work_on_thread(void *argument) {
    Work *work = argument;
    Task *task = work->task;
    size_t reserve = task->stack_bytes / RESERVES_PER_STACK;
    if (reserve > FULL_RESERVE_BYTES)
        reserve = FULL_RESERVE_BYTES;
    task->stack_floor = (uintptr_t)__builtin_frame_address(0) - task->stack_bytes + reserve;
    work->result = task_try(task, work->body, work->argument);
    task->stack_floor = 0;
    pthread_mutex_lock(&task->lock);
    task->is_running = false;
    pthread_mutex_unlock(&task->lock);
    pthread_cond_signal(&task->finished);
    return NULL;
}

/* Resident memory counts Z3 and Jansson too, which arenas cannot see. */
static void enforce_limits(Task *task, const Watch *watch) {
    if (watch->cancel && atomic_exchange(watch->cancel, false)) {
        task->cancelled = true;
        task->pending = STOP_CANCELLED;
    } else if (task->pending == STOP_NONE) {
        if (task->seconds > 0 && now() - task->started >= task->seconds)
            task->pending = STOP_TIME;
        else if (task->memory_bytes &&
                 platform_resident_bytes() > task->resident_at_start + task->memory_bytes)
            task->pending = STOP_MEMORY;
    }
}

static void watch_until_done(Task *task, const Watch *watch) {
    double began = now();
    pthread_mutex_lock(&task->lock);
    for (unsigned tick = 1; task->is_running; tick++) {
        enforce_limits(task, watch);
        platform_condition_wait(&task->finished, &task->lock, TICK_NANOSECONDS);
        if (watch->progress && tick % TICKS_PER_PROGRESS == 0 && task->is_running) {
            char status[STATUS_BYTES];
            memcpy(status, task->status, sizeof status);
            pthread_mutex_unlock(&task->lock);
            watch->progress(watch->listener, status, now() - began);
            pthread_mutex_lock(&task->lock);
        }
    }
    pthread_mutex_unlock(&task->lock);
}

static size_t wanted_stack_bytes(void) {
    size_t share = platform_address_cap() / STACKS_PER_CAP;
    if (share >= FULL_STACK_BYTES)
        return FULL_STACK_BYTES;
    return share > LEAST_STACK_BYTES ? share - share % LEAST_STACK_BYTES : LEAST_STACK_BYTES;
}

static bool start_worker(pthread_t *worker, Work *work) {
    for (size_t bytes = wanted_stack_bytes(); bytes >= LEAST_STACK_BYTES; bytes /= 2) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        work->task->stack_bytes = bytes;
        bool has_started = pthread_attr_setstacksize(&attributes, bytes) == 0 &&
                           pthread_create(worker, &attributes, work_on_thread, work) == 0;
        pthread_attr_destroy(&attributes);
        if (has_started)
            return true;
    }
    return false;
}

Stop task_run(Task *task, const Watch *watch, void (*body)(void *), void *argument) {
    Work work = {task, body, argument, STOP_NONE};
    pthread_t worker;
    task->is_running = true;
    if (!start_worker(&worker, &work))
        return STOP_MEMORY;
    watch_until_done(task, watch ? watch : &(Watch){0});
    pthread_join(worker, NULL);
    return work.result;
}

void task_limit(Task *task, double seconds, size_t megabytes) {
    size_t resident = megabytes ? platform_resident_bytes() : 0;
    pthread_mutex_lock(&task->lock);
    task->started = now();
    task->seconds = seconds;
    task->memory_bytes = megabytes << 20;
    task->resident_at_start = resident;
    /* A cancellation that no poll has acted on yet must not be lost. */
    if (task->pending != STOP_CANCELLED || task->cancel_was_raised)
        task->pending = STOP_NONE;
    task->cancel_was_raised = false;
    pthread_mutex_unlock(&task->lock);
}

void task_poll(Task *task) {
    Stop pending = task_pending(task);
    if (pending != STOP_NONE)
        task_stop(task, pending);
    if ((uintptr_t)__builtin_frame_address(0) < task->stack_floor)
        task_fail(task, NO_PLACE, "the input is nested too deeply%s; split it into smaller parts",
                  task->stack_bytes < FULL_STACK_BYTES
                      ? " for the memory that this process may use (see ulimit -v)"
                      : "");
}

Stop task_pending(const Task *task) {
    return (Stop)atomic_load_explicit(&task->pending, memory_order_relaxed);
}

bool task_was_cancelled(const Task *task) {
    return task->cancelled;
}

double task_seconds(const Task *task) {
    return now() - task->started;
}

void task_progress(Task *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pthread_mutex_lock(&task->lock);
    vsnprintf(task->status, sizeof task->status, format, arguments);
    pthread_mutex_unlock(&task->lock);
    va_end(arguments);
}

PRINTF_LIKE(4, 0)
static void record(Task *task, bool is_warning, Place place, const char *format,
                   va_list arguments) {
    Diagnostic diagnostic = {is_warning, arena_vformat(task->arena, format, arguments),
                             place_locate(task->arena, place)};
    VEC_PUSH(task->arena, task->diagnostics, diagnostic);
    task->error_count += !is_warning;
}

void task_error(Task *task, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(task, false, place, format, arguments);
    va_end(arguments);
    if (task->error_count >= LIMIT_DIAGNOSTICS)
        task_fail(task, NO_PLACE, "stopped after %d errors", LIMIT_DIAGNOSTICS);
}

void task_warn(Task *task, Place place, const char *format, ...) {
    if (task->diagnostics.count - task->error_count >= LIMIT_DIAGNOSTICS)
        return;
    va_list arguments;
    va_start(arguments, format);
    record(task, true, place, format, arguments);
    va_end(arguments);
}

void task_stop_if_errors(Task *task) {
    if (task->error_count)
        task_stop(task, STOP_INPUT);
}

void task_fail(Task *task, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(task, false, place, format, arguments);
    va_end(arguments);
    task_stop(task, STOP_INPUT);
}

void task_bug(Task *task, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(task->arena, format, arguments);
    va_end(arguments);
    task_error(task, NO_PLACE, "internal error: %s; please report this query", cause);
    task_stop(task, STOP_INTERNAL);
}

Inputs *task_inputs(Task *task) {
    return &task->inputs;
}

Diagnostics *task_diagnostics(Task *task) {
    return &task->diagnostics;
}

Diagnostics task_take_diagnostics(Task *task) {
    Diagnostics taken = task->diagnostics;
    task->diagnostics = (Diagnostics){0};
    task->error_count = 0;
    return taken;
}
