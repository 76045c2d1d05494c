#include "solver/context.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* A context that grew past this many constants is not kept, so that a batch's memory stays flat. */
enum { KEPT_CONSTANTS = 1 << 16 };

/* Held by the engine while it is current, and by each arena that uses it. */
typedef struct {
    Z3_context z3;
    size_t holders;
    Z3_ast *literals; /* each constant, then its negation */
    size_t literal_count, literal_capacity;
} Context;

struct Engine {
    pthread_mutex_t lock; /* keeps an interrupt away from a context that is being replaced */
    Context *context;
    atomic_bool is_spoiled; /* Z3_interrupt and failures leave a context unusable */
    uint64_t effort;
};

Engine *engine_new(void) {
    Engine *engine = calloc(1, sizeof *engine);
    if (engine)
        pthread_mutex_init(&engine->lock, NULL);
    return engine;
}

static void release_context(void *resource) {
    Context *context = resource;
    if (!context || --context->holders)
        return;
    for (size_t i = 0; i < context->literal_count; i++)
        Z3_dec_ref(context->z3, context->literals[i]);
    Z3_del_context(context->z3);
    free(context->literals);
    free(context);
}

static void replace_context(Engine *engine, Context *context) {
    pthread_mutex_lock(&engine->lock);
    Context *previous = engine->context;
    engine->context = context;
    engine->is_spoiled = false;
    pthread_mutex_unlock(&engine->lock);
    release_context(previous);
}

void engine_free(Engine *engine) {
    if (!engine)
        return;
    replace_context(engine, NULL);
    pthread_mutex_destroy(&engine->lock);
    free(engine);
}

void engine_interrupt(void *engine) {
    Engine *self = engine;
    pthread_mutex_lock(&self->lock);
    if (self->context) {
        self->is_spoiled = true;
        Z3_interrupt(self->context->z3);
    }
    pthread_mutex_unlock(&self->lock);
}

uint64_t engine_effort(const Engine *engine) {
    return engine->effort;
}

void engine_charge(Engine *engine, uint64_t effort) {
    engine->effort += effort;
}

static Context *new_context(Task *task) {
    Context *context = calloc(1, sizeof *context);
    Z3_config config = context ? Z3_mk_config() : NULL;
    if (config) {
        context->z3 = Z3_mk_context_rc(config);
        Z3_del_config(config);
    }
    if (!config || !context->z3) {
        free(context);
        task_stop(task, STOP_MEMORY);
    }
    Z3_set_error_handler(context->z3, NULL);
    context->holders = 1;
    return context;
}

Z3_context engine_context(Engine *engine, Arena *arena) {
    /* Read first: if the interrupt is meant for this work, the poll ends it. */
    bool is_spoiled = engine->is_spoiled;
    task_poll(arena_task(arena));
    const Context *context = engine->context;
    if (is_spoiled ||
        (context && context->holders == 1 && context->literal_count / 2 > KEPT_CONSTANTS))
        replace_context(engine, NULL);
    if (!engine->context)
        replace_context(engine, new_context(arena_task(arena)));
    engine->context->holders++;
    arena_defer(arena, release_context, engine->context);
    return engine->context->z3;
}

void engine_check(Engine *engine, Task *task) {
    Z3_error_code code = Z3_get_error_code(engine->context->z3);
    if (code == Z3_OK)
        return;
    engine->is_spoiled = true;
    task_poll(task);
    const char *message = Z3_get_error_msg(engine->context->z3, code);
    if (code == Z3_MEMOUT_FAIL || strstr(message, "memory"))
        task_stop(task, STOP_MEMORY);
    task_bug(task, "Z3 failed: %s", message);
}

static void add_literal(Engine *engine, Task *task) {
    Context *context = engine->context;
    size_t next = context->literal_count;
    if (next == context->literal_capacity) {
        size_t capacity = next ? next * 2 : 1024;
        Z3_ast *grown = realloc(context->literals, capacity * sizeof(Z3_ast));
        if (!grown)
            task_stop(task, STOP_MEMORY);
        context->literals = grown;
        context->literal_capacity = capacity;
    }
    Z3_context z3 = context->z3;
    Z3_ast literal =
        next % 2 ? Z3_mk_not(z3, context->literals[next - 1])
                 : Z3_mk_const(z3, Z3_mk_int_symbol(z3, (int)(next / 2)), Z3_mk_bool_sort(z3));
    engine_check(engine, task);
    Z3_inc_ref(z3, literal);
    context->literals[context->literal_count++] = literal;
}

Z3_ast engine_literal(Engine *engine, Task *task, uint32_t index, bool negated) {
    size_t wanted = (size_t)index * 2 + negated;
    while (engine->context->literal_count <= wanted)
        add_literal(engine, task);
    return engine->context->literals[wanted];
}
