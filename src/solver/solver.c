/* Z3 gets nothing but clauses over numbered constants. Its SAT solver then skips preprocessing,
 * and what it does depends on the clauses alone, not on what the context held before. */
#include "solver/solver.h"

#include "solver/clauses.h"
#include "solver/context.h"

#include <string.h>

/* Rough costs in microseconds; see engine_effort. */
enum { COST_SOLVER = 300, COST_CLAUSE = 3, COST_CHECK = 120, COST_FLUSH = 110, COST_CONFLICT = 10 };
enum { PROPAGATIONS_PER_COST = 12, VARIABLES_PER_COST = 4 };

/* Both logics lead to the same SAT solver. QF_BV costs more to set up, but skips three rewriters
 * and so takes clauses twice as fast; `ignore_solver1` keeps its non-incremental half out. */
enum { MANY_CLAUSE_WORDS = 1500 };

struct Solver {
    Arena *arena;
    Engine *engine;
    Z3_context context;
    Z3_solver z3;
    bool is_large;
    Z3_model model;
    Clauses clauses;
    Indices waiting; /* clauses that go to Z3 with the next check, each after its length */
    VEC(Z3_ast) terms;
    uint32_t conflict_bound;
    uint64_t search_cost;
    VEC(bool) values; /* by gate, as far as they were asked for */
    Lits assumptions, core;
};

static void check_call(const Solver *solver) {
    engine_check(solver->engine, arena_task(solver->arena));
}

static void forget_model(Solver *solver) {
    if (solver->model)
        Z3_model_dec_ref(solver->context, solver->model);
    solver->model = NULL;
    solver->values.count = 0;
}

static void release_solver(void *resource) {
    Solver *solver = resource;
    forget_model(solver);
    Z3_solver_dec_ref(solver->context, solver->z3);
}

static Z3_ast term_of(Solver *solver, ClauseLit lit) {
    return engine_literal(solver->engine, arena_task(solver->arena), lit / 2, lit % 2);
}

/* Z3's rewriter leaves a clause alone if it is in this order: positive literals
 * and then negative ones, each by number. Any other it sorts by term id, which depends on what the
 * context held before. */
static void order_clause(Solver *solver, const ClauseLit *sorted, size_t count) {
    VEC_RESERVE(solver->arena, solver->terms, count);
    size_t kept = 0;
    for (ClauseLit sign = 0; sign < 2; sign++)
        for (size_t i = 0; i < count; i++)
            if (sorted[i] % 2 == sign)
                solver->terms.items[kept++] = term_of(solver, sorted[i]);
}

static void queue_clause(void *sink, const ClauseLit *lits, size_t count) {
    Solver *solver = sink;
    VEC_PUSH(solver->arena, solver->waiting, (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(solver->arena, solver->waiting, lits[i]);
}

static void send_clause(Solver *solver, const ClauseLit *lits, size_t count) {
    task_poll(arena_task(solver->arena));
    order_clause(solver, lits, count);
    Z3_ast clause = count == 0   ? Z3_mk_false(solver->context)
                    : count == 1 ? solver->terms.items[0]
                                 : Z3_mk_or(solver->context, (unsigned)count, solver->terms.items);
    check_call(solver);
    Z3_solver_assert(solver->context, solver->z3, clause);
    check_call(solver);
    engine_charge(solver->engine, COST_CLAUSE);
}

static void configure(Solver *solver, uint32_t conflicts) {
    Z3_context context = solver->context;
    Z3_params params = Z3_mk_params(context);
    check_call(solver);
    Z3_params_inc_ref(context, params);
    /* Z3 would otherwise install its own SIGINT handler during each check. */
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "ctrl_c"), false);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "max_conflicts"),
                       conflicts ? conflicts : UINT32_MAX);
    /* Compacting a model costs several times more than making it. */
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "compact"), false);
    if (solver->is_large)
        Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "ignore_solver1"), true);
    Z3_solver_set_params(context, solver->z3, params);
    check_call(solver);
    Z3_params_dec_ref(context, params);
    solver->conflict_bound = conflicts;
}

Solver *solver_new(Arena *arena, Engine *engine, const Circuit *circuit) {
    Solver *solver = NEW(arena, Solver);
    solver->arena = arena;
    solver->engine = engine;
    solver->context = engine_context(engine, arena);
    solver->clauses =
        (Clauses){.arena = arena, .circuit = circuit, .emit = queue_clause, .sink = solver};
    return solver;
}

/* Made at the first check, when its size and its first bound are known: setting parameters is
 * cheap only before Z3 has built the solver. */
static void start(Solver *solver, uint32_t conflicts) {
    solver->is_large = solver->waiting.count >= MANY_CLAUSE_WORDS;
    solver->z3 = Z3_mk_solver_for_logic(
        solver->context,
        Z3_mk_string_symbol(solver->context, solver->is_large ? "QF_BV" : "QF_FD"));
    check_call(solver);
    Z3_solver_inc_ref(solver->context, solver->z3);
    arena_defer(solver->arena, release_solver, solver);
    configure(solver, conflicts);
    engine_charge(solver->engine, COST_SOLVER);
}

static void send_waiting(Solver *solver) {
    const Indices *waiting = &solver->waiting;
    engine_charge(solver->engine, waiting->count ? COST_FLUSH : 0);
    for (size_t i = 0; i < waiting->count; i += 1 + waiting->items[i])
        send_clause(solver, waiting->items + i + 1, waiting->items[i]);
    solver->waiting.count = 0;
}

void solver_assert(Solver *solver, Lit lit) {
    clauses_assert(&solver->clauses, lit);
}

void solver_add_clause(Solver *solver, const Lit *lits, size_t count) {
    clauses_add(&solver->clauses, lits, count);
}

static void charge_search(Solver *solver) {
    Z3_context context = solver->context;
    Z3_stats statistics = Z3_solver_get_statistics(context, solver->z3);
    check_call(solver);
    Z3_stats_inc_ref(context, statistics);
    uint64_t conflicts = 0;
    uint64_t propagations = 0;
    for (unsigned i = 0; i < Z3_stats_size(context, statistics); i++) {
        const char *key = Z3_stats_get_key(context, statistics, i);
        if (strcmp(key, "sat conflicts") == 0)
            conflicts += Z3_stats_get_uint_value(context, statistics, i);
        else if (strncmp(key, "sat propagations", strlen("sat propagations")) == 0)
            propagations += Z3_stats_get_uint_value(context, statistics, i);
    }
    Z3_stats_dec_ref(context, statistics);
    uint64_t cost = conflicts * COST_CONFLICT + propagations / PROPAGATIONS_PER_COST;
    /* Z3's counters have 32 bits and can wrap. */
    uint64_t growth = cost > solver->search_cost ? cost - solver->search_cost : 0;
    engine_charge(solver->engine, COST_CHECK + growth);
    solver->search_cost = cost;
}

static void explain_undecided(Solver *solver) {
    Task *task = arena_task(solver->arena);
    task_poll(task);
    const char *reason = Z3_solver_get_reason_unknown(solver->context, solver->z3);
    if (strstr(reason, "memory") || strstr(reason, "alloc"))
        task_stop(task, STOP_MEMORY);
    if (!solver->conflict_bound)
        task_bug(task, "Z3 gave up: %s", reason);
}

SolverResult solver_check(Solver *solver, const Lit *assumptions, size_t count,
                          uint32_t conflicts) {
    forget_model(solver);
    solver->assumptions.count = 0;
    for (size_t i = 0; i < count; i++) {
        clauses_use(&solver->clauses, assumptions[i]);
        VEC_PUSH(solver->arena, solver->assumptions, assumptions[i]);
    }
    if (!solver->z3)
        start(solver, conflicts);
    else if (conflicts != solver->conflict_bound)
        configure(solver, conflicts);
    send_waiting(solver);
    VEC_RESERVE(solver->arena, solver->terms, count);
    for (size_t i = 0; i < count; i++)
        solver->terms.items[i] = term_of(solver, clauses_use(&solver->clauses, assumptions[i]));

    Z3_lbool answer = Z3_solver_check_assumptions(solver->context, solver->z3, (unsigned)count,
                                                  solver->terms.items);
    check_call(solver);
    /* No answer is trusted that an interrupt may have touched. */
    task_poll(arena_task(solver->arena));
    if (answer == Z3_L_UNDEF)
        explain_undecided(solver);
    charge_search(solver);
    return answer == Z3_L_TRUE    ? SOLVER_SAT
           : answer == Z3_L_FALSE ? SOLVER_UNSAT
                                  : SOLVER_UNDECIDED;
}

static bool input_value(Solver *solver, uint32_t gate) {
    uint32_t variable = clauses_variable(&solver->clauses, gate);
    if (variable == NOT_FOUND)
        return false;
    Z3_context context = solver->context;
    if (!solver->model) {
        Z3_model model = Z3_solver_get_model(context, solver->z3);
        check_call(solver);
        Z3_model_inc_ref(context, model);
        solver->model = model;
        engine_charge(solver->engine, solver->clauses.variable_count / VARIABLES_PER_COST);
    }
    Z3_app constant = Z3_to_app(context, term_of(solver, variable * 2));
    Z3_ast value =
        Z3_model_get_const_interp(context, solver->model, Z3_get_app_decl(context, constant));
    return value && Z3_get_bool_value(context, value) == Z3_L_TRUE;
}

static bool known_value(const Solver *solver, Lit lit) {
    return solver->values.items[lit_gate(lit)] != lit_is_negated(lit);
}

static bool gate_value(Solver *solver, uint32_t number) {
    Gate gate = circuit_gate(solver->clauses.circuit, number);
    if (gate.kind == GATE_INPUT)
        return input_value(solver, number);
    if (gate.kind == GATE_CHOICE) {
        for (uint32_t i = 0; i < gate.count; i += 2)
            if (known_value(solver, gate.operands[i]) && known_value(solver, gate.operands[i + 1]))
                return true;
        return false;
    }
    for (uint32_t i = 0; i < gate.count; i++)
        if (!known_value(solver, gate.operands[i]))
            return false;
    return true;
}

bool solver_value(Solver *solver, Lit lit) {
    if (lit_gate(lit) >= solver->values.count &&
        circuit_gate(solver->clauses.circuit, lit_gate(lit)).kind == GATE_INPUT)
        return input_value(solver, lit_gate(lit)) != lit_is_negated(lit);
    while (solver->values.count <= lit_gate(lit))
        VEC_PUSH(solver->arena, solver->values, gate_value(solver, (uint32_t)solver->values.count));
    return known_value(solver, lit);
}

/* Z3 4.8.12 returns an empty core when a fixed literal is assumed along with its negation. */
static bool blame_opposite_assumptions(Solver *solver, Arena *scratch) {
    Interner seen = {0};
    for (size_t i = 0; i < solver->assumptions.count; i++) {
        Lit opposite = lit_not(solver->assumptions.items[i]);
        if (intern_find(&seen, &opposite, sizeof opposite) != NOT_FOUND) {
            VEC_PUSH(solver->arena, solver->core, opposite);
            VEC_PUSH(solver->arena, solver->core, lit_not(opposite));
            return true;
        }
        intern(scratch, &seen, &solver->assumptions.items[i], sizeof(Lit), NULL);
    }
    return false;
}

static void read_core(Solver *solver, Arena *scratch) {
    Z3_context context = solver->context;
    Z3_ast_vector core = Z3_solver_get_unsat_core(context, solver->z3);
    check_call(solver);
    Z3_ast_vector_inc_ref(context, core);
    /* The engine keeps the literals alive, so their addresses name them. */
    Interner blamed = {0};
    for (unsigned i = 0; i < Z3_ast_vector_size(context, core); i++)
        intern(scratch, &blamed, &(Z3_ast){Z3_ast_vector_get(context, core, i)}, sizeof(Z3_ast),
               NULL);
    Z3_ast_vector_dec_ref(context, core);
    for (size_t i = 0; i < solver->assumptions.count; i++) {
        Lit assumption = solver->assumptions.items[i];
        Z3_ast term = term_of(solver, clauses_use(&solver->clauses, assumption));
        if (intern_find(&blamed, &term, sizeof term) != NOT_FOUND)
            VEC_PUSH(solver->arena, solver->core, assumption);
    }
}

const Lits *solver_core(Solver *solver) {
    Arena *scratch = arena_new(solver->arena);
    solver->core.count = 0;
    if (!blame_opposite_assumptions(solver, scratch))
        read_core(solver, scratch);
    arena_free(scratch);
    return &solver->core;
}
