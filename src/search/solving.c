#include "search/solving.h"

#include "encodings/bounded/cases.h"
#include "encodings/bounded/lemmas.h"
#include "search/race.h"

#include <math.h>

enum {
    FIRST_CONFLICTS = 100,
    MOST_CONFLICTS = 1 << 20,
    PREMISE_CONFLICTS = 50000,
    GATES_PER_EFFORT = 8,
    WIDE_ROOM = 6,
};

static size_t send_constraints(Solver *solver, const Frame *frame, size_t sent) {
    while (sent < frame->constraints.count)
        solver_assert(solver, frame->constraints.items[sent++]);
    return sent;
}

/* A search that has got as far as such worlds seldom has a witness. */
static bool is_wide(const Search *search, Shape shape) {
    bool is_wide = false;
    for (Sort sort = 0; sort < signature_sort_count(search->problem->signature); sort++)
        is_wide |= shape.sizes[sort] >= WIDE_ROOM;
    return is_wide && !search->given && !search->patterns;
}

Solving *solving_new(Search *search, Arena *parent, Shape shape, double laps) {
    Arena *arena = arena_new(parent);
    Solving *solving = NEW(arena, Solving);
    *solving = (Solving){
        .search = search, .arena = arena, .encoding = search_encode(search, arena, shape, laps)};
    const Frame *frame = solving->encoding.frame;
    uint32_t gates = circuit_size(frame->circuit);
    search->outcome.gates = gates > search->outcome.gates ? gates : search->outcome.gates;
    engine_charge(search->engine, gates / GATES_PER_EFFORT);

    solving->solver = solver_new(arena, search->engine, frame->circuit);
    if (is_wide(search, shape))
        solver_expect_unsat(solving->solver);
    solver_assert(solving->solver, solving->encoding.goal.goal);
    solving->sent = send_constraints(solving->solver, frame, 0);
    VEC_PUSH(arena, solving->cases, LIT_TRUE);
    return solving;
}

typedef struct {
    Search *search;
    Solver *solver;
    size_t sent;
    bool is_overtaken;
} Judge;

static bool rules_out(void *state, const Frame *frame, Lit lit) {
    Judge *judge = state;
    judge->is_overtaken = judge->is_overtaken || race_catch_up(judge->search);
    if (judge->is_overtaken)
        return false;
    if (!judge->solver)
        judge->solver = solver_new(frame->arena, judge->search->engine, frame->circuit);
    judge->sent = send_constraints(judge->solver, frame, judge->sent);
    return solver_check(judge->solver, &lit, 1, PREMISE_CONFLICTS) == SOLVER_UNSAT;
}

static bool can_help(const Solving *solving) {
    return solving->encoding.goal.encoder && !solving->is_helped;
}

/* False when the prover settles the search meanwhile. */
static bool help(Solving *solving) {
    Judge judge = {.search = solving->search};
    Encoder *encoder = solving->encoding.goal.encoder;
    Arena *scratch = arena_new(solving->arena);
    /* The worlds of a given model may be far too large to range over freely. */
    if (!solving->search->given)
        add_lemmas(encoder, scratch, (Referee){rules_out, &judge});
    arena_free(scratch);
    solving->sent = send_constraints(solving->solver, solving->encoding.frame, solving->sent);
    solving->cases = split_goal(encoder);
    solving->is_helped = solving->search->needed_help = true;
    return !judge.is_overtaken;
}

/* Tries each open case once, and drops those that have no solution under the assumption. */
static bool try_cases(Solving *solving, Lits *open, Lit assumption, uint32_t conflicts) {
    for (size_t i = open->count; i-- > 0;) {
        Lit assumed[2];
        size_t count = 0;
        if (open->items[i] != LIT_TRUE)
            assumed[count++] = open->items[i];
        if (assumption != LIT_TRUE)
            assumed[count++] = assumption;
        SolverResult result = solver_check(solving->solver, assumed, count, conflicts);
        if (result == SOLVER_SAT)
            return true;
        if (result == SOLVER_UNSAT)
            open->items[i] = open->items[--open->count];
    }
    return false;
}

static Lits open_cases(const Solving *solving) {
    const Lits *cases = &solving->cases;
    return (Lits){arena_copy(solving->arena, cases->items, cases->count, sizeof(Lit)), cases->count,
                  cases->count};
}

SolvingResult solving_run(Solving *solving, Lit assumption, double patience) {
    Search *search = solving->search;
    if (search->needed_help && can_help(solving) && !help(solving))
        return SOLVING_OVERTAKEN;
    Lits open = open_cases(solving);
    for (uint32_t conflicts = FIRST_CONFLICTS;; conflicts *= conflicts < MOST_CONFLICTS ? 4 : 1) {
        if (search_is_overdue(search))
            return SOLVING_OVERTAKEN;
        bool must_pause = can_help(solving) || race_is_on(search) || search->deadline ||
                          open.count > 1 || !isinf(patience);
        if (try_cases(solving, &open, assumption, must_pause ? conflicts : 0))
            return SOLVING_FOUND;
        if (!open.count)
            return SOLVING_NONE;
        if (race_catch_up(search))
            return SOLVING_OVERTAKEN;
        if (conflicts >= patience)
            return SOLVING_GAVE_UP;
        if (can_help(solving)) {
            if (!help(solving))
                return SOLVING_OVERTAKEN;
            open = open_cases(solving);
        }
    }
}
