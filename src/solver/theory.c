/* What Z3's first-order solver does depends on the terms that its context has held. So that answers
 * depend on the query alone, each theory has a context of its own. Its limits end every call;
 * a thorough one can be long, and is interrupted when the task must stop. */
#include "solver/theory.h"

#include "solver/context.h"

#include <string.h>

/* Rough costs in microseconds; see engine_effort. */
enum { COST_CONTEXT = 12000, COST_CALL = 1500, COST_UNDECIDED = 8000, BYTES_PER_COST = 4 };

/* The bound on instances ends nearly every hopeless call. The resource limit is a last resort, as
 * Z3 4.8.12 can leak memory when it stops there. */
enum { MOST_INSTANCES = 600, RESOURCE_LIMIT = 5000000 };
enum {
    MOST_MODELS = 100,
    MOST_THOROUGH_INSTANCES = 30000,
    THOROUGH_RESOURCES = 3000000,
    RESOURCES_PER_COST = 2
};

struct Theory {
    Arena *arena;
    Engine *payer;
    Context *context;   /* NULL until the first question */
    uint64_t resources; /* Z3's count of its work, after the latest thorough question */
};

typedef struct {
    Theory *theory;
    Z3_solver solver;
    Z3_ast_vector assertions, core;
} Question;

Theory *theory_new(Arena *arena, Engine *engine) {
    Theory *theory = NEW(arena, Theory);
    theory->arena = arena;
    theory->payer = engine;
    return theory;
}

static void check_call(const Theory *theory) {
    context_check(theory->context);
}

static void release_question(void *resource) {
    Question *question = resource;
    Z3_context context = question->theory->context->z3;
    if (question->core)
        Z3_ast_vector_dec_ref(context, question->core);
    if (question->assertions)
        Z3_ast_vector_dec_ref(context, question->assertions);
    if (question->solver)
        Z3_solver_dec_ref(context, question->solver);
}

static Z3_ast_vector keep_vector(const Theory *theory, Z3_ast_vector vector) {
    check_call(theory);
    Z3_ast_vector_inc_ref(theory->context->z3, vector);
    return vector;
}

static void make_solver(Question *question, bool is_thorough) {
    Z3_context context = question->theory->context->z3;
    Z3_solver solver = Z3_mk_simple_solver(context);
    check_call(question->theory);
    Z3_solver_inc_ref(context, solver);
    question->solver = solver;
    context_set_defaults(question->theory->context, solver);
    Z3_params params = Z3_mk_params(context);
    check_call(question->theory);
    Z3_params_inc_ref(context, params);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "ctrl_c"), false);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "auto_config"), false);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "mbqi"), is_thorough);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "mbqi.max_iterations"),
                       MOST_MODELS);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "rlimit"),
                       is_thorough ? THOROUGH_RESOURCES : RESOURCE_LIMIT);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "qi.max_instances"),
                       is_thorough ? MOST_THOROUGH_INSTANCES : MOST_INSTANCES);
    Z3_solver_set_params(context, solver, params);
    check_call(question->theory);
    Z3_params_dec_ref(context, params);
}

static Z3_ast label_of(const Theory *theory, uint32_t place) {
    return context_constant(theory->context, place);
}

static void read_core(Question *question, Arena *arena, Indices *core) {
    const Theory *theory = question->theory;
    Z3_context context = theory->context->z3;
    question->core = keep_vector(theory, Z3_solver_get_unsat_core(context, question->solver));
    for (uint32_t place = 0; place < Z3_ast_vector_size(context, question->assertions); place++)
        for (unsigned i = 0; i < Z3_ast_vector_size(context, question->core); i++)
            if (Z3_ast_vector_get(context, question->core, i) == label_of(theory, place))
                VEC_PUSH(arena, *core, place);
}

static Question *read_question(Theory *theory, Arena *scratch, const char *script,
                               bool is_thorough) {
    if (!theory->context) {
        theory->context = context_new(theory->arena);
        engine_charge(theory->payer, COST_CONTEXT);
    }
    Question *question = NEW(scratch, Question);
    question->theory = theory;
    arena_defer(scratch, release_question, question);
    make_solver(question, is_thorough);
    question->assertions = keep_vector(
        theory, Z3_parse_smtlib2_string(theory->context->z3, script, 0, NULL, NULL, 0, NULL, NULL));
    return question;
}

static void charge_resources(const Question *question) {
    Theory *theory = question->theory;
    Z3_context context = theory->context->z3;
    Z3_stats counts = Z3_solver_get_statistics(context, question->solver);
    check_call(theory);
    Z3_stats_inc_ref(context, counts);
    uint64_t before = theory->resources;
    for (unsigned i = 0; i < Z3_stats_size(context, counts); i++)
        if (strcmp(Z3_stats_get_key(context, counts, i), "rlimit count") == 0 &&
            Z3_stats_is_uint(context, counts, i))
            theory->resources = Z3_stats_get_uint_value(context, counts, i);
    Z3_stats_dec_ref(context, counts);
    engine_charge(theory->payer, COST_CALL + (theory->resources - before) / RESOURCES_PER_COST);
}

bool theory_refutes_thoroughly(Theory *theory, const char *script) {
    Arena *scratch = arena_new(theory->arena);
    Question *question = read_question(theory, scratch, script, true);
    Z3_context context = theory->context->z3;
    for (uint32_t place = 0; place < Z3_ast_vector_size(context, question->assertions); place++) {
        Z3_solver_assert(context, question->solver,
                         Z3_ast_vector_get(context, question->assertions, place));
        check_call(theory);
    }
    Z3_lbool answer = context_solve(theory->context, question->solver);
    charge_resources(question);
    arena_free(scratch);
    return answer == Z3_L_FALSE;
}

bool theory_refutes(Theory *theory, Arena *arena, const char *script, Indices *core) {
    Arena *scratch = arena_new(theory->arena);
    Question *question = read_question(theory, scratch, script, false);
    Z3_context context = theory->context->z3;
    for (uint32_t place = 0; place < Z3_ast_vector_size(context, question->assertions); place++) {
        Z3_ast label = label_of(theory, place);
        Z3_solver_assert_and_track(context, question->solver,
                                   Z3_ast_vector_get(context, question->assertions, place), label);
        check_call(theory);
    }
    Z3_lbool answer = Z3_solver_check(context, question->solver);
    check_call(theory);
    engine_charge(theory->payer, COST_CALL + strlen(script) / BYTES_PER_COST +
                                     (answer == Z3_L_UNDEF ? COST_UNDECIDED : 0));
    if (answer == Z3_L_FALSE)
        read_core(question, arena, core);
    arena_free(scratch);
    return answer == Z3_L_FALSE;
}
