#include "search/attempt.h"

#include "search/decode.h"
#include "search/race.h"
#include "search/witness.h"
#include "support/limits.h"

#include <math.h>

enum {
    SMALL_ENCODING = 4000, /* gates; up to here fewer laps save less than a second try costs */
    AFFORDABLE_ENCODING = 1000000,
    LAP_GROWTH = 4,
    GATES_PER_CONFLICT = 64,       /* sending so many estimated gates costs about one conflict */
    GATES_PER_BLOCKED_PATH = 1000, /* ruling out one path costs about as much as these */
};

static double estimate(const Attempt *attempt, double laps) {
    return search_estimate(attempt->search, attempt->shape, laps);
}

/* All the laps, if they cost little more than these. */
static double round_up(const Attempt *attempt, double laps) {
    double exact = estimate(attempt, INFINITY);
    bool is_close = exact <= SMALL_ENCODING || exact <= 2 * estimate(attempt, laps);
    return is_close && exact <= LIMIT_GATES ? INFINITY : laps;
}

Attempt *attempt_new(Search *search, Shape shape) {
    Arena *arena = arena_new(search->work);
    Attempt *attempt = NEW(arena, Attempt);
    *attempt = (Attempt){.search = search,
                         .arena = arena,
                         .shape = shape,
                         .most_elements = UINT32_MAX,
                         .most_facts = UINT32_MAX};
    attempt->laps = round_up(attempt, search->given ? 0 : 1);
    if (search->needed_laps && estimate(attempt, INFINITY) <= AFFORDABLE_ENCODING)
        attempt->laps = INFINITY;
    return attempt;
}

void attempt_free(Attempt *attempt) {
    if (attempt)
        arena_free(attempt->arena);
}

static void assert_element_bounds(Attempt *attempt) {
    const Frame *frame = attempt->solving->encoding.frame;
    uint32_t most = attempt->most_elements;
    if (most == UINT32_MAX)
        return;
    Lits present = {0};
    for (uint32_t position = 0; position < frame->shape.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++)
            for (Element element = 0; element < frame_room(frame, sort); element++)
                VEC_PUSH(frame->arena, present, frame->positions[position].present[sort][element]);
    const Lit *more_than = circuit_count(frame->circuit, present.items, present.count, most + 1);
    solver_assert(attempt->solving->solver, lit_not(more_than[most]));
    if (attempt->fewest_elements)
        solver_assert(attempt->solving->solver, more_than[attempt->fewest_elements - 1]);
}

void attempt_bound_elements(Attempt *attempt, uint32_t fewest, uint32_t most) {
    attempt->fewest_elements = fewest;
    attempt->most_elements = most;
    if (attempt->solving)
        assert_element_bounds(attempt);
}

static void assert_fact_bound(Attempt *attempt) {
    const Frame *frame = attempt->solving->encoding.frame;
    const Signature *signature = attempt->search->problem->signature;
    uint32_t most = attempt->most_facts;
    if (most == UINT32_MAX)
        return;
    Lits facts = {0};
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        for (size_t i = first_free_predicate(attempt->search, position);
             i < signature->predicates.count; i++) {
            const Lit *rows = frame->positions[position].facts[i];
            size_t count = rows ? frame_rows(frame, &signature->predicates.items[i], NULL) : 0;
            for (size_t row = 0; row < count; row++)
                VEC_PUSH(frame->arena, facts, rows[row]);
        }
    }
    const Lit *more_than = circuit_count(frame->circuit, facts.items, facts.count, most + 1);
    solver_assert(attempt->solving->solver, lit_not(more_than[most]));
}

void attempt_bound_free_facts(Attempt *attempt, uint32_t most) {
    attempt->most_facts = most;
    if (attempt->solving)
        assert_fact_bound(attempt);
}

static void build(Attempt *attempt) {
    attempt->solving = solving_new(attempt->search, attempt->arena, attempt->shape, attempt->laps);
    for (size_t i = 0; i < attempt->blocked.count; i++)
        solver_add_clause(attempt->solving->solver, attempt->blocked.items[i].items,
                          attempt->blocked.items[i].count);
    assert_element_bounds(attempt);
    assert_fact_bound(attempt);
    if (attempt->keeps_places)
        solver_assert(
            attempt->solving->solver,
            lit_not(attempt->solving->encoding.choices[attempt->shape.length - 1].renames));
}

void attempt_block(Attempt *attempt) {
    const Lits *decisions = &attempt->solving->encoding.frame->decisions;
    Lits clause = {0};
    for (size_t i = 0; i < decisions->count; i++)
        VEC_PUSH(attempt->arena, clause,
                 decisions->items[i] ^ solver_value(attempt->solving->solver, decisions->items[i]));
    VEC_PUSH(attempt->arena, attempt->blocked, clause);
    solver_add_clause(attempt->solving->solver, clause.items, clause.count);
}

static bool take_solution(Attempt *attempt, OwnedWitness *found) {
    *found = decode_witness(attempt->solving);
    if (witness_confirm(attempt->search, &found->witness))
        return true;
    if (attempt->solving->encoding.is_exact)
        task_bug(search_task(attempt->search), "the evaluator rejects the solver's witness");
    arena_free(found->arena);
    /* A given model has few enough paths for ruling them out one by one to pay. */
    if (attempt->search->given)
        attempt_block(attempt);
    return false;
}

static double more_laps(const Attempt *attempt) {
    return round_up(attempt, fmax(1, attempt->laps * LAP_GROWTH));
}

static void add_laps(Attempt *attempt) {
    double laps = more_laps(attempt);
    double worth = fmin(LIMIT_GATES, (double)attempt->blocked.count * GATES_PER_BLOCKED_PATH);
    if (attempt->search->given && !(estimate(attempt, laps) <= worth))
        return;
    arena_free(attempt->solving->arena);
    attempt->solving = NULL;
    attempt->laps = laps;
    attempt->search->needed_laps |= isinf(laps) && !attempt->search->given;
}

/* False when the prover settles the search first. */
static bool prepare(Attempt *attempt) {
    Search *search = attempt->search;
    if (attempt->solving)
        return true;
    if (race_catch_up(search))
        return false;
    if (attempt->shape.length <= LIMIT_LENGTH && estimate(attempt, attempt->laps) <= LIMIT_GATES) {
        build(attempt);
        return true;
    }
    if (race_finish(search))
        return false;
    VEC_PUSH(search->arena, search->outcome.notes,
             arena_format(search->arena,
                          "going on would need an encoding of more than %d gates or %d "
                          "positions; lower --size or --length",
                          LIMIT_GATES, LIMIT_LENGTH));
    task_stop(search_task(search), STOP_MEMORY);
}

SolvingResult attempt_solve(Attempt *attempt, OwnedWitness *found) {
    for (; prepare(attempt); add_laps(attempt)) {
        SolvingResult result = solving_run(attempt->solving, LIT_TRUE, INFINITY);
        if (result != SOLVING_FOUND || take_solution(attempt, found))
            return result;
        Lit settled = attempt->solving->encoding.goal.settled;
        if (settled == LIT_TRUE)
            continue;
        /* Only a short cut, so it may cost no more than the next encoding. */
        result = solving_run(attempt->solving, settled,
                             estimate(attempt, more_laps(attempt)) / GATES_PER_CONFLICT);
        if (result == SOLVING_OVERTAKEN ||
            (result == SOLVING_FOUND && take_solution(attempt, found)))
            return result;
    }
    return SOLVING_OVERTAKEN;
}
