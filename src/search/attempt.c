#include "search/attempt.h"

#include "support/limits.h"

#include <math.h>

enum {
    SMALL_ENCODING = 4000, /* gates; up to here fewer laps save less than a second try costs */
    LAP_GROWTH = 4,
    FIRST_CONFLICTS = 500,
    MOST_CONFLICTS = 1 << 20,
    GATES_PER_EFFORT = 8,
    GATES_PER_BLOCKED_PATH = 1000, /* ruling out one path costs about as much as these */
};

static double estimate(const Attempt *attempt, double laps) {
    return hunt_estimate(attempt->hunt, attempt->shape, laps);
}

/* All the laps, if they cost little more than these. */
static double round_up(const Attempt *attempt, double laps) {
    double exact = estimate(attempt, INFINITY);
    bool is_close = exact <= SMALL_ENCODING || exact <= 2 * estimate(attempt, laps);
    return is_close && exact <= LIMIT_GATES ? INFINITY : laps;
}

Attempt *attempt_new(Hunt *hunt, Shape shape) {
    Arena *arena = arena_new(hunt->work);
    Attempt *attempt = NEW(arena, Attempt);
    *attempt = (Attempt){.hunt = hunt, .arena = arena, .shape = shape, .most_elements = UINT32_MAX};
    attempt->laps = round_up(attempt, hunt->given ? 0 : 1);
    return attempt;
}

void attempt_free(Attempt *attempt) {
    if (attempt)
        arena_free(attempt->arena);
}

static void assert_element_bounds(Attempt *attempt) {
    const Frame *frame = attempt->encoding.frame;
    uint32_t most = attempt->most_elements;
    if (most == UINT32_MAX)
        return;
    Lits present = {0};
    for (uint32_t position = 0; position < frame->shape.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++)
            for (Element element = 0; element < frame_room(frame, sort); element++)
                VEC_PUSH(frame->arena, present, frame->positions[position].present[sort][element]);
    const Lit *more_than = circuit_count(frame->circuit, present.items, present.count, most + 1);
    solver_assert(attempt->solver, lit_not(more_than[most]));
    if (attempt->fewest_elements)
        solver_assert(attempt->solver, more_than[attempt->fewest_elements - 1]);
}

void attempt_bound_elements(Attempt *attempt, uint32_t fewest, uint32_t most) {
    attempt->fewest_elements = fewest;
    attempt->most_elements = most;
    if (attempt->built)
        assert_element_bounds(attempt);
}

static void build(Attempt *attempt) {
    Hunt *hunt = attempt->hunt;
    attempt->built = arena_new(attempt->arena);
    attempt->encoding = hunt_encode(hunt, attempt->built, attempt->shape, attempt->laps);
    const Frame *frame = attempt->encoding.frame;
    uint32_t gates = circuit_size(frame->circuit);
    hunt->outcome.gates = gates > hunt->outcome.gates ? gates : hunt->outcome.gates;
    engine_charge(hunt->engine, gates / GATES_PER_EFFORT);

    Solver *solver = attempt->solver = solver_new(attempt->built, hunt->engine, frame->circuit);
    solver_assert(solver, attempt->encoding.goal.goal);
    for (size_t i = 0; i < frame->constraints.count; i++)
        solver_assert(solver, frame->constraints.items[i]);
    for (size_t i = 0; i < attempt->blocked.count; i++)
        solver_add_clause(solver, attempt->blocked.items[i].items, attempt->blocked.items[i].count);
    assert_element_bounds(attempt);
}

void attempt_block(Attempt *attempt) {
    const Lits *decisions = &attempt->encoding.frame->decisions;
    Lits clause = {0};
    for (size_t i = 0; i < decisions->count; i++)
        VEC_PUSH(attempt->arena, clause,
                 decisions->items[i] ^ solver_value(attempt->solver, decisions->items[i]));
    VEC_PUSH(attempt->arena, attempt->blocked, clause);
    solver_add_clause(attempt->solver, clause.items, clause.count);
}

/* ATTEMPT_FOUND means a solution here, which may be spurious. */
static AttemptResult run_solver(Attempt *attempt, Lit assumption) {
    Hunt *hunt = attempt->hunt;
    for (uint32_t conflicts = FIRST_CONFLICTS;; conflicts *= conflicts < MOST_CONFLICTS ? 2 : 1) {
        SolverResult result = solver_check(attempt->solver, &assumption, assumption != LIT_TRUE,
                                           hunt->prover ? conflicts : 0);
        if (result != SOLVER_UNDECIDED)
            return result == SOLVER_SAT ? ATTEMPT_FOUND : ATTEMPT_NONE;
        if (race_catch_up(hunt))
            return ATTEMPT_OVERTAKEN;
    }
}

static bool take_solution(Attempt *attempt, Catch *found) {
    *found = decode_witness(attempt->hunt, &attempt->encoding, attempt->solver);
    if (witness_confirm(attempt->hunt, &found->witness))
        return true;
    if (attempt->encoding.is_exact)
        task_bug(hunt_task(attempt->hunt), "the evaluator rejects the solver's witness");
    arena_free(found->arena);
    /* A given model has few enough paths for ruling them out one by one to pay. */
    if (attempt->hunt->given)
        attempt_block(attempt);
    return false;
}

static void add_laps(Attempt *attempt) {
    double laps = round_up(attempt, fmax(1, attempt->laps * LAP_GROWTH));
    double worth = fmin(LIMIT_GATES, (double)attempt->blocked.count * GATES_PER_BLOCKED_PATH);
    if (attempt->hunt->given && !(estimate(attempt, laps) <= worth))
        return;
    arena_free(attempt->built);
    attempt->built = NULL;
    attempt->laps = laps;
}

/* False when the prover settles the search first. */
static bool prepare(Attempt *attempt) {
    Hunt *hunt = attempt->hunt;
    if (attempt->built)
        return true;
    if (race_catch_up(hunt))
        return false;
    if (attempt->shape.length <= LIMIT_LENGTH && estimate(attempt, attempt->laps) <= LIMIT_GATES) {
        build(attempt);
        return true;
    }
    if (race_finish(hunt))
        return false;
    VEC_PUSH(hunt->arena, hunt->outcome.notes,
             arena_format(hunt->arena,
                          "going on would need an encoding of more than %d gates or %d "
                          "positions; lower --size or --length",
                          LIMIT_GATES, LIMIT_LENGTH));
    task_stop(hunt_task(hunt), STOP_MEMORY);
}

AttemptResult attempt_solve(Attempt *attempt, Catch *found) {
    for (; prepare(attempt); add_laps(attempt)) {
        AttemptResult result = run_solver(attempt, LIT_TRUE);
        if (result != ATTEMPT_FOUND || take_solution(attempt, found))
            return result;
        Lit settled = attempt->encoding.goal.settled;
        result = settled == LIT_TRUE ? ATTEMPT_NONE : run_solver(attempt, settled);
        if (result == ATTEMPT_OVERTAKEN ||
            (result == ATTEMPT_FOUND && take_solution(attempt, found)))
            return result;
    }
    return ATTEMPT_OVERTAKEN;
}
