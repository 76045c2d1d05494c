#include "verify/witness.h"

#include "verify/path_judge.h"
#include "verify/product/short_lassos.h"

enum { GUESSED_LASSOS = 1000 };

typedef struct {
    Replay replay;
    Witness witness;
    Evaluator *evaluator;
} Draft;

/* A finite route is closed by an identity step. */
static Draft draft_of(const Inquiry *inquiry, Arena *scratch, const Route *route, Origin origin) {
    const Problem *problem = inquiry->problem;
    uint32_t count = (uint32_t)route->moves.count;
    uint32_t *steps = NEW_ARRAY(inquiry->arena, uint32_t, count + 1);
    uint32_t *worlds = NEW_ARRAY(scratch, uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        Move move = route->moves.items[i];
        worlds[i] = move.world;
        steps[i] = space_is_stuck(inquiry->space, move.world) ? STEP_STUTTER : move.step;
    }
    worlds[count] = route->last_world;
    steps[count] = STEP_STUTTER;
    SystemPath path = {origin.start, steps, count + route->is_finite,
                       route->is_finite ? count : route->loop_start};
    while (route->is_finite && path.loop_start && steps[path.loop_start - 1] == STEP_STUTTER)
        path.length = path.loop_start--;

    Draft draft = {.replay = space_replay(inquiry->space, &path)};
    draft.witness = (Witness){.model = draft.replay.model,
                              .trace = draft.replay.trace,
                              .assignment = arena_copy(inquiry->arena, origin.values,
                                                       origin.values ? problem->context_count : 0,
                                                       sizeof(Element)),
                              .minimal = route->is_finite,
                              .is_open = route->is_finite};
    uint32_t length = draft.replay.trace.length;
    uint32_t *stored = NEW_ARRAY(scratch, uint32_t, length);
    for (uint32_t i = 0; i < length; i++)
        stored[i] = worlds[trace_position(&(Trace){steps, path.length, path.loop_start}, i)];
    if (problem->constructs & CONSTRUCT_PATHS)
        draft.witness.paths = path_judge_new(inquiry->walk, problem, &draft.replay, stored);
    draft.evaluator =
        evaluator_new(scratch, draft.replay.model, &draft.witness.trace, problem->semantics.carry);
    evaluator_on_paths(draft.evaluator, draft.witness.paths);
    return draft;
}

static bool meets_assumptions(const Inquiry *inquiry, const Draft *draft) {
    return evaluate_assumptions(draft->evaluator, inquiry->problem, 0, draft->witness.assignment);
}

/* What a witness of a deadlock speaks of. */
static const Problem *without_formula(const Inquiry *inquiry, Origin origin) {
    Problem *problem = arena_copy(inquiry->arena, inquiry->problem, 1, sizeof *problem);
    problem->formula_count = 0;
    if (!origin.values)
        problem->context_count = 0;
    return problem;
}

static bool confirms(const Inquiry *inquiry, Draft *draft, Showing showing) {
    bool value = showing.value;
    const Element *values = draft->witness.assignment;
    const Formula *claim = inquiry->problem->formulas[0];
    draft->witness.truths[0] = value;
    return evaluate(draft->evaluator, showing.shown, 0, values) == value &&
           evaluate(draft->evaluator, claim, 0, values) == value;
}

void witness_keep(const Pursuit *pursuit, Route route, Showing showing, Findings *findings) {
    const Inquiry *inquiry = pursuit->inquiry;
    Arena *scratch = arena_new(pursuit->arena);
    Origin origin = pursuit_origin(pursuit, &route);
    Draft draft = draft_of(inquiry, scratch, &route, origin);
    if (route.is_finite && pursuit->product && !meets_assumptions(inquiry, &draft)) {
        route = pursuit_go_on(pursuit, route, PRODUCT_CONTINUATION);
        draft = draft_of(inquiry, scratch, &route, origin);
        draft.witness.minimal = false;
    }
    if (!meets_assumptions(inquiry, &draft) ||
        (!origin.seeks_deadlock && !confirms(inquiry, &draft, showing)))
        task_bug(inquiry->space->task, "the evaluator rejects the trace that verify found");
    arena_free(scratch);

    findings->outcome.witnesses.count = 0;
    VEC_PUSH(inquiry->arena, findings->outcome.witnesses, draft.witness);
    findings->source = (WitnessSource){origin.start, draft.replay, origin.seeks_deadlock,
                                       origin.seeks_deadlock ? without_formula(inquiry, origin)
                                                             : inquiry->problem};
    if (!showing.value)
        findings->outcome.verdict = VERDICT_FAILS;
}

typedef struct {
    const Pursuit *pursuit;
    Showing showing;
    size_t first, end; /* the roots of one start */
    size_t root;       /* the one that was found */
} Guess;

static bool is_witness(void *argument, const Route *lasso) {
    Guess *guess = argument;
    const Pursuit *pursuit = guess->pursuit;
    const Origin *origins = pursuit->origins.items;
    Arena *scratch = arena_new(pursuit->arena);
    Draft draft = draft_of(pursuit->inquiry, scratch, lasso, origins[guess->first]);
    for (guess->root = guess->first; guess->root < guess->end; guess->root++) {
        draft.witness.assignment = origins[guess->root].values;
        if (!origins[guess->root].seeks_deadlock && meets_assumptions(pursuit->inquiry, &draft) &&
            confirms(pursuit->inquiry, &draft, guess->showing))
            break;
    }
    arena_free(scratch);
    return guess->root < guess->end;
}

bool witness_guess(const Pursuit *pursuit, Showing showing, Route *route) {
    const System *system = pursuit->inquiry->options->system;
    const Origin *origins = pursuit->origins.items;
    Guess guess = {pursuit, showing, 0, 0, 0};
    for (; guess.first < pursuit->origins.count; guess.first = guess.end) {
        uint32_t start = origins[guess.first].start;
        while (guess.end < pursuit->origins.count && origins[guess.end].start == start)
            guess.end++;
        if (short_lassos_find(pursuit->arena, pursuit->inquiry->space, system->starts[start].world,
                              GUESSED_LASSOS / system->start_count, is_witness, &guess, route)) {
            route->root = guess.root;
            return true;
        }
    }
    return false;
}
