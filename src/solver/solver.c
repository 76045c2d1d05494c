/* Each solver is a CaDiCaL of its own, so what it does depends on its clauses alone. */
#include "solver/solver.h"

#include "solver/clauses.h"
#include "solver/sat.h"

#include <stdlib.h>

/* Rough costs in microseconds; see engine_effort. */
enum { COST_SOLVER = 60, COST_CHECK = 3, COST_CONFLICT = 15 };
enum { WORDS_PER_COST = 10, DECISIONS_PER_COST = 5, VARIABLES_PER_COST = 20 };

struct Solver {
    Arena *arena;
    Engine *engine;
    Sat *sat; /* NULL until the first check */
    SatPhase phase;
    Clauses clauses;
    Indices waiting;  /* clauses that go with the next check, each after its length */
    VEC(bool) values; /* by gate, as far as they were asked for */
    Lits assumptions, core;
    Indices assumed; /* the assumptions as literals of the clauses */
};

static void queue_clause(void *sink, const ClauseLit *lits, size_t count) {
    Solver *solver = sink;
    VEC_PUSH(solver->arena, solver->waiting, (uint32_t)count);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(solver->arena, solver->waiting, lits[i]);
}

Solver *solver_new(Arena *arena, Engine *engine, const Circuit *circuit) {
    Solver *solver = NEW(arena, Solver);
    solver->arena = arena;
    solver->engine = engine;
    solver->clauses =
        (Clauses){.arena = arena, .circuit = circuit, .emit = queue_clause, .sink = solver};
    return solver;
}

void solver_prefer_false(Solver *solver) {
    solver->phase = SAT_ALWAYS_FALSE;
}

void solver_expect_unsat(Solver *solver) {
    solver->phase = SAT_FIRST_TRUE;
}

void solver_assert(Solver *solver, Lit lit) {
    clauses_assert(&solver->clauses, lit);
}

void solver_add_clause(Solver *solver, const Lit *lits, size_t count) {
    clauses_add(&solver->clauses, lits, count);
}

static void release_sat(void *sat) {
    sat_free(sat);
}

static void start(Solver *solver) {
    /* With either of these set, a second CaDiCaL would end the process. */
    if (getenv("CADICAL_API_TRACE") || getenv("CADICALAPITRACE"))
        task_fail(arena_task(solver->arena), NO_PLACE,
                  "the SAT solver cannot trace its calls here; unset CADICAL_API_TRACE and "
                  "CADICALAPITRACE");
    solver->sat = sat_new(solver->phase);
    if (!solver->sat)
        task_stop(arena_task(solver->arena), STOP_MEMORY);
    arena_defer(solver->arena, release_sat, solver->sat);
    engine_charge(solver->engine, COST_SOLVER);
}

static bool must_stop(const void *task) {
    return task_pending(task) != STOP_NONE;
}

static uint64_t cost_of(const SatQuestion *question, SatAnswer answer) {
    return COST_CHECK + question->clause_words / WORDS_PER_COST + answer.conflicts * COST_CONFLICT +
           answer.decisions / DECISIONS_PER_COST +
           (answer.verdict == SAT_YES ? question->variable_count / VARIABLES_PER_COST : 0);
}

SolverResult solver_check(Solver *solver, const Lit *assumptions, size_t count,
                          uint32_t conflicts) {
    Task *task = arena_task(solver->arena);
    solver->values.count = solver->assumptions.count = solver->assumed.count = 0;
    for (size_t i = 0; i < count; i++) {
        VEC_PUSH(solver->arena, solver->assumed, clauses_use(&solver->clauses, assumptions[i]));
        VEC_PUSH(solver->arena, solver->assumptions, assumptions[i]);
    }
    if (!solver->sat)
        start(solver);
    SatQuestion question = {.variable_count = solver->clauses.variable_count,
                            .clauses = solver->waiting.items,
                            .clause_words = solver->waiting.count,
                            .assumptions = solver->assumed.items,
                            .assumption_count = count,
                            .conflicts = conflicts,
                            .must_stop = must_stop,
                            .watched = task};
    SatAnswer answer = sat_solve(solver->sat, &question);
    solver->waiting.count = 0;
    task_poll(task);
    if (answer.verdict == SAT_OUT_OF_MEMORY)
        task_stop(task, STOP_MEMORY);
    if (answer.verdict == SAT_UNDECIDED && !conflicts)
        task_bug(task, "the SAT solver gave up");
    engine_charge(solver->engine, cost_of(&question, answer));
    return answer.verdict == SAT_YES  ? SOLVER_SAT
           : answer.verdict == SAT_NO ? SOLVER_UNSAT
                                      : SOLVER_UNDECIDED;
}

static bool input_value(Solver *solver, uint32_t gate) {
    uint32_t variable = clauses_variable(&solver->clauses, gate);
    return variable != NOT_FOUND && sat_value(solver->sat, variable);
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

const Lits *solver_core(Solver *solver) {
    solver->core.count = 0;
    for (size_t i = 0; i < solver->assumptions.count; i++)
        if (sat_blames(solver->sat, solver->assumed.items[i]))
            VEC_PUSH(solver->arena, solver->core, solver->assumptions.items[i]);
    return &solver->core;
}
