#include "solver/context.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* A context that grew past this many constants is not kept, so that a batch's memory stays flat. */
enum { KEPT_CONSTANTS = 1 << 16 };

struct Engine {
    pthread_mutex_t lock; /* keeps an interrupt away from a context that is being replaced */
    Z3_context context;
    atomic_bool is_spoiled; /* Z3_interrupt and failures leave a context unusable */
    size_t holders;
    Z3_ast *literals; /* each constant, then its negation */
    size_t literal_count, literal_capacity;
    uint64_t effort;
};

Engine *engine_new(void) {
    Engine *engine = calloc(1, sizeof *engine);
    if (engine)
        pthread_mutex_init(&engine->lock, NULL);
    return engine;
}

static Z3_context swap_context(Engine *engine, Z3_context context) {
    pthread_mutex_lock(&engine->lock);
    Z3_context previous = engine->context;
    engine->context = context;
    engine->is_spoiled = false;
    pthread_mutex_unlock(&engine->lock);
    return previous;
}

static void drop_context(Engine *engine) {
    Z3_context context = swap_context(engine, NULL);
    for (size_t i = 0; i < engine->literal_count; i++)
        Z3_dec_ref(context, engine->literals[i]);
    free(engine->literals);
    engine->literals = NULL;
    engine->literal_count = engine->literal_capacity = 0;
    if (context)
        Z3_del_context(context);
}

void engine_free(Engine *engine) {
    if (!engine)
        return;
    drop_context(engine);
    pthread_mutex_destroy(&engine->lock);
    free(engine);
}

void engine_interrupt(void *engine) {
    Engine *self = engine;
    pthread_mutex_lock(&self->lock);
    if (self->context) {
        self->is_spoiled = true;
        Z3_interrupt(self->context);
    }
    pthread_mutex_unlock(&self->lock);
}

uint64_t engine_effort(const Engine *engine) {
    return engine->effort;
}

void engine_charge(Engine *engine, uint64_t effort) {
    engine->effort += effort;
}

static void release_hold(void *engine) {
    ((Engine *)engine)->holders--;
}

static void make_context(Engine *engine, Task *task) {
    Z3_config config = Z3_mk_config();
    Z3_context context = config ? Z3_mk_context_rc(config) : NULL;
    if (config)
        Z3_del_config(config);
    if (!context)
        task_stop(task, STOP_MEMORY);
    Z3_set_error_handler(context, NULL);
    swap_context(engine, context);
}

Z3_context engine_context(Engine *engine, Arena *arena) {
    if (!engine->holders && (engine->is_spoiled || engine->literal_count / 2 > KEPT_CONSTANTS))
        drop_context(engine);
    if (!engine->context)
        make_context(engine, arena_task(arena));
    engine->holders++;
    arena_defer(arena, release_hold, engine);
    return engine->context;
}

void engine_check(Engine *engine, Task *task) {
    Z3_error_code code = Z3_get_error_code(engine->context);
    if (code == Z3_OK)
        return;
    engine->is_spoiled = true;
    task_poll(task);
    const char *message = Z3_get_error_msg(engine->context, code);
    if (code == Z3_MEMOUT_FAIL || strstr(message, "memory"))
        task_stop(task, STOP_MEMORY);
    task_bug(task, "Z3 failed: %s", message);
}

static void keep_literal(Engine *engine, Task *task, Z3_ast literal) {
    engine_check(engine, task);
    if (engine->literal_count == engine->literal_capacity) {
        size_t capacity = engine->literal_capacity ? engine->literal_capacity * 2 : 1024;
        Z3_ast *grown = realloc(engine->literals, capacity * sizeof(Z3_ast));
        if (!grown)
            task_stop(task, STOP_MEMORY);
        engine->literals = grown;
        engine->literal_capacity = capacity;
    }
    Z3_inc_ref(engine->context, literal);
    engine->literals[engine->literal_count++] = literal;
}

Z3_ast engine_literal(Engine *engine, Task *task, uint32_t index, bool negated) {
    Z3_context context = engine->context;
    size_t wanted = (size_t)index * 2 + negated;
    for (size_t next; (next = engine->literal_count) <= wanted;)
        keep_literal(engine, task,
                     next % 2 ? Z3_mk_not(context, engine->literals[next - 1])
                              : Z3_mk_const(context, Z3_mk_int_symbol(context, (int)(next / 2)),
                                            Z3_mk_bool_sort(context)));
    return engine->literals[wanted];
}
