#include "solver/context.h"

#include "support/platform.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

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
    "candidate_models=false clause_proof=false qi.profile_freq=4294967295 mbqi.max_cexs=1 "
    "mbqi.max_cexs_incr=0 mbqi.force_template=10 mbqi.trace=false";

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

static void release_context(void *resource) {
    Context *context = resource;
    for (size_t i = 0; i < context->constants.count; i++)
        Z3_dec_ref(context->z3, context->constants.items[i]);
    if (context->defaults)
        Z3_params_dec_ref(context->z3, context->defaults);
    Z3_del_context(context->z3);
}

Context *context_new(Arena *arena) {
    task_poll(arena_task(arena));
    Context *context = NEW(arena, Context);
    context->arena = arena;
    Z3_config config = Z3_mk_config();
    if (config) {
        Parameter parameter;
        for (const char *list = context_defaults; take_parameter(&list, &parameter);)
            Z3_set_param_value(config, parameter.name, parameter.value);
        context->z3 = Z3_mk_context_rc(config);
        Z3_del_config(config);
    }
    if (!context->z3)
        task_stop(arena_task(arena), STOP_MEMORY);
    Z3_set_error_handler(context->z3, NULL);
    arena_defer(arena, release_context, context);
    return context;
}

void context_check(const Context *context) {
    Task *task = arena_task(context->arena);
    Z3_error_code code = Z3_get_error_code(context->z3);
    if (code == Z3_OK)
        return;
    task_poll(task);
    const char *message = Z3_get_error_msg(context->z3, code);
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

void context_set_defaults(Context *context, Z3_solver solver) {
    Z3_context z3 = context->z3;
    if (!context->defaults) {
        Z3_params defaults = Z3_mk_params(z3);
        context_check(context);
        Z3_params_inc_ref(z3, defaults);
        context->defaults = defaults;
        Z3_param_descrs known = Z3_solver_get_param_descrs(z3, solver);
        context_check(context);
        Z3_param_descrs_inc_ref(z3, known);
        Parameter parameter;
        for (const char *list = solver_defaults; take_parameter(&list, &parameter);)
            set_default(context, known, parameter);
        Z3_param_descrs_dec_ref(z3, known);
    }
    Z3_solver_set_params(z3, solver, context->defaults);
    context_check(context);
}

/* Z3 calls nothing back while it works, so another thread looks at the task meanwhile. */
typedef struct {
    const Task *task;
    Z3_context z3;
    pthread_mutex_t lock;
    pthread_cond_t change;
    bool is_over;
} Lookout;

enum { LOOK_NANOSECONDS = 10000000, LOOKOUT_STACK_BYTES = 256 << 10 };

static void *look_out(void *argument) {
    Lookout *lookout = argument;
    pthread_mutex_lock(&lookout->lock);
    while (!lookout->is_over) {
        if (task_pending(lookout->task) != STOP_NONE)
            Z3_interrupt(lookout->z3);
        platform_condition_wait(&lookout->change, &lookout->lock, LOOK_NANOSECONDS);
    }
    pthread_mutex_unlock(&lookout->lock);
    return NULL;
}

/* If no thread can be had, the solver's own limits still end the call. */
Z3_lbool context_solve(const Context *context, Z3_solver solver) {
    Task *task = arena_task(context->arena);
    Lookout lookout = {.task = task, .z3 = context->z3, .lock = PTHREAD_MUTEX_INITIALIZER};
    platform_condition_init(&lookout.change);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, LOOKOUT_STACK_BYTES);
    pthread_t thread;
    bool is_watched = pthread_create(&thread, &attributes, look_out, &lookout) == 0;
    pthread_attr_destroy(&attributes);
    Z3_lbool answer = Z3_solver_check(context->z3, solver);
    pthread_mutex_lock(&lookout.lock);
    lookout.is_over = true;
    pthread_cond_signal(&lookout.change);
    pthread_mutex_unlock(&lookout.lock);
    if (is_watched)
        pthread_join(thread, NULL);
    pthread_cond_destroy(&lookout.change);
    pthread_mutex_destroy(&lookout.lock);
    task_poll(task);
    context_check(context);
    return answer;
}

Z3_ast context_constant(Context *context, uint32_t index) {
    Z3_context z3 = context->z3;
    VEC_RESERVE(context->arena, context->constants, (size_t)index + 1);
    while (context->constants.count <= index) {
        Z3_symbol name = Z3_mk_int_symbol(z3, (int)context->constants.count);
        Z3_ast constant = Z3_mk_const(z3, name, Z3_mk_bool_sort(z3));
        context_check(context);
        Z3_inc_ref(z3, constant);
        context->constants.items[context->constants.count++] = constant;
    }
    return context->constants.items[index];
}
