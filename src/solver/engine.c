#include "solver/context.h"

#include <jansson.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A context that grew past this many constants is not kept, so that a batch's memory stays flat. */
enum { KEPT_CONSTANTS = 1 << 16 };

/* Z3 takes every parameter that we do not set from its global ones, which the host may have
 * changed. So contexts and solvers are given Z3's own defaults for whatever limits, steers or logs
 * a search. */
static const char context_defaults[] =
    "proof=false model=true model_validate=false dump_models=false timeout=4294967295 rlimit=0 "
    "auto_config=true trace=false type_check=false debug_ref_count=false smtlib2_compliant=false";

static const char solver_defaults[] =
    "timeout=4294967295 max_memory=4294967295 max_steps=4294967295 max_conflicts=4294967295 "
    "restart.max=4294967295 threads=1 random_seed=0 relevancy=2 case_split=1 phase_selection=3 "
    "phase_caching_on=400 phase_caching_off=100 restart_strategy=1 restart_factor=1.1 "
    "delay_units=false lemma_gc_strategy=0 dack=1 dack.eq=false dack.factor=0.1 dack.threshold=10 "
    "induction=false theory_case_split=false theory_aware_branching=false ematching=true "
    "macro_finder=false quasi_macros=false restricted_quasi_macros=false refine_inj_axioms=true "
    "pull_nested_quantifiers=false q.lift_ite=0 qi.eager_threshold=10.0 qi.lazy_threshold=20.0 "
    "qi.max_multi_patterns=0 qi.quick_checker=0 qi.profile=false core.minimize=false "
    "core.validate=false core.extend_patterns=false core.extend_nonlocal_patterns=false "
    "candidate_models=false clause_proof=false";

typedef struct {
    char name[32], value[16];
} Parameter;

/* Takes the next from such a list; false at its end. */
static bool take_parameter(const char **list, Parameter *parameter) {
    int length = 0;
    bool is_there =
        sscanf(*list, " %31[^=]=%15s%n", parameter->name, parameter->value, &length) == 2;
    *list += length;
    return is_there;
}

/* Held by the engine while it is current, and by each arena that uses it. */
typedef struct {
    Z3_context z3;
    size_t holders;
    Z3_params defaults; /* for solvers; NULL until one is made */
    Z3_ast *literals;   /* each constant, then its negation */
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
    if (context->defaults)
        Z3_params_dec_ref(context->z3, context->defaults);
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
        Parameter parameter;
        for (const char *list = context_defaults; take_parameter(&list, &parameter);)
            Z3_set_param_value(config, parameter.name, parameter.value);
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

/* Jansson reads numbers whatever the locale. */
static double number_in(const char *text) {
    json_t *value = json_loads(text, JSON_DECODE_ANY, NULL);
    double number = json_number_value(value);
    json_decref(value);
    return number;
}

/* A parameter that this version of Z3 lacks is left out, as it would be refused. */
static void set_default(const Context *context, Z3_param_descrs known, Parameter parameter) {
    Z3_context z3 = context->z3;
    Z3_symbol name = Z3_mk_string_symbol(z3, parameter.name);
    Z3_param_kind kind = Z3_param_descrs_get_kind(z3, known, name);
    if (kind == Z3_PK_BOOL)
        Z3_params_set_bool(z3, context->defaults, name, strcmp(parameter.value, "true") == 0);
    else if (kind == Z3_PK_UINT)
        Z3_params_set_uint(z3, context->defaults, name, (unsigned)number_in(parameter.value));
    else if (kind == Z3_PK_DOUBLE)
        Z3_params_set_double(z3, context->defaults, name, number_in(parameter.value));
}

void engine_set_defaults(Engine *engine, Task *task, Z3_solver solver) {
    Context *context = engine->context;
    Z3_context z3 = context->z3;
    if (!context->defaults) {
        Z3_params defaults = Z3_mk_params(z3);
        engine_check(engine, task);
        Z3_params_inc_ref(z3, defaults);
        context->defaults = defaults;
        Z3_param_descrs known = Z3_solver_get_param_descrs(z3, solver);
        engine_check(engine, task);
        Z3_param_descrs_inc_ref(z3, known);
        Parameter parameter;
        for (const char *list = solver_defaults; take_parameter(&list, &parameter);)
            set_default(context, known, parameter);
        Z3_param_descrs_dec_ref(z3, known);
    }
    Z3_solver_set_params(z3, solver, context->defaults);
    engine_check(engine, task);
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
