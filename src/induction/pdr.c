#include "induction/pdr.h"

enum { MOST_CLAUSE_CASES = 200000, MOST_TRIAL_CASES = 1500, MOST_CONFLICTS = 200000 };

typedef struct {
    Cube cube;
    uint32_t frame; /* of a lemma: the last that has it. Of an obligation: where to rule it out */
} Entry;

struct Pdr {
    Arena *arena;
    Instance *instance;
    CubeEncoder *encoder;
    Solver *solver;
    Lit holds, breaks; /* the target */
    Lits switches;     /* by frame: turns its lemmas on. Frame 0 is the start */
    VEC(Entry) lemmas, obligations;
    Lits assumptions;
    uint32_t fixpoint; /* the frame that equals the next, or 0 */
    bool has_failed;
};

static uint32_t last_frame(const Pdr *pdr) {
    return (uint32_t)pdr->switches.count - 1;
}

static void add_frame(Pdr *pdr) {
    VEC_PUSH(pdr->arena, pdr->switches, circuit_input(pdr->instance->circuit));
}

static void assume(Pdr *pdr, Lit lit) {
    VEC_PUSH(pdr->arena, pdr->assumptions, lit);
}

static void assume_frame(Pdr *pdr, uint32_t frame) {
    pdr->assumptions.count = 0;
    for (uint32_t i = frame; i <= (frame ? last_frame(pdr) : 0); i++)
        assume(pdr, pdr->switches.items[i]);
}

static bool is_possible(Pdr *pdr) {
    SolverResult result = pdr->has_failed ? SOLVER_UNDECIDED
                                          : solver_check(pdr->solver, pdr->assumptions.items,
                                                         pdr->assumptions.count, MOST_CONFLICTS);
    pdr->has_failed |= result == SOLVER_UNDECIDED;
    return result != SOLVER_UNSAT;
}

/* Whether the cube can hold with the assumptions. If not, `is_needed` marks the literals to blame,
 * unless it is NULL. */
static bool allows(Pdr *pdr, Cube cube, Side side, bool *is_needed) {
    size_t first = pdr->assumptions.count;
    for (size_t i = 0; i < cube.count; i++)
        assume(pdr, cube_literal(pdr->encoder, cube.items[i], side));
    if (is_possible(pdr))
        return true;
    const Lits *core = solver_core(pdr->solver);
    for (size_t i = 0; is_needed && i < cube.count; i++)
        for (size_t k = 0; k < core->count; k++)
            is_needed[i] |= core->items[k] == pdr->assumptions.items[first + i];
    return false;
}

static bool is_in_frame(Pdr *pdr, Cube cube, uint32_t frame, bool *is_needed) {
    assume_frame(pdr, frame);
    assume(pdr, lit_not(pdr->instance->steps));
    return allows(pdr, cube, BEFORE, is_needed);
}

/* Whether a step leads into the cube from a world of the frame. With `is_trial`, that world is
 * outside the cube, where saying so is cheap. `source` gets it, unless it is NULL. */
static bool is_entered(Pdr *pdr, Cube cube, uint32_t frame, bool is_trial, bool *is_needed,
                       Cube *source) {
    assume_frame(pdr, frame);
    assume(pdr, pdr->instance->follows);
    Lit outside = is_trial && frame ? circuit_input(pdr->instance->circuit) : LIT_TRUE;
    bool is_outside = outside != LIT_TRUE &&
                      cube_forbid(pdr->encoder, pdr->solver, cube, outside, MOST_TRIAL_CASES);
    if (is_outside)
        assume(pdr, outside);
    bool is_allowed = allows(pdr, cube, AFTER, is_needed);
    if (is_allowed && source && !pdr->has_failed)
        *source = cube_of_model(pdr->arena, pdr->encoder, pdr->solver);
    if (is_outside)
        solver_assert(pdr->solver, lit_not(outside));
    return is_allowed;
}

static Cube marked_part(Arena *arena, Cube cube, const bool *is_kept) {
    Cube part = {0};
    for (size_t i = 0; i < cube.count; i++)
        if (is_kept[i])
            VEC_PUSH(arena, part, cube.items[i]);
    return part;
}

/* Drops literals, the last first, for as long as the cube stays out of reach of the frame. */
static Cube generalise(Pdr *pdr, Cube cube, uint32_t frame) {
    for (size_t untried = cube.count; untried && !pdr->has_failed;) {
        Arena *scratch = arena_new(pdr->arena);
        size_t dropped = --untried;
        Cube trial = {0};
        for (size_t i = 0; i < cube.count; i++)
            if (i != dropped)
                VEC_PUSH(scratch, trial, cube.items[i]);
        bool *is_needed = NEW_ARRAY(scratch, bool, trial.count);
        if (!is_in_frame(pdr, trial, 0, is_needed) &&
            !is_entered(pdr, trial, frame - 1, true, is_needed, NULL)) {
            cube = marked_part(pdr->arena, trial, is_needed);
            for (size_t i = 0; i < dropped; i++)
                untried -= !is_needed[i];
        }
        arena_free(scratch);
    }
    return cube;
}

static void enter_lemma(Pdr *pdr, Entry lemma) {
    pdr->has_failed |= !cube_forbid(pdr->encoder, pdr->solver, lemma.cube,
                                    pdr->switches.items[lemma.frame], MOST_CLAUSE_CASES);
}

static void learn(Pdr *pdr, Entry lemma) {
    lemma.cube = generalise(pdr, lemma.cube, lemma.frame);
    while (lemma.frame < last_frame(pdr) &&
           !is_entered(pdr, lemma.cube, lemma.frame, true, NULL, NULL))
        lemma.frame++;
    enter_lemma(pdr, lemma);
    VEC_PUSH(pdr->arena, pdr->lemmas, lemma);
}

/* A cube that fits into a first world leads to the target's failure by steps and by dropping
 * elements, and universal clauses survive both. So then no such clauses can show the target. */
static void work_on_obligation(Pdr *pdr) {
    Entry obligation = pdr->obligations.items[pdr->obligations.count - 1];
    bool *is_needed = NEW_ARRAY(pdr->arena, bool, obligation.cube.count);
    Cube source = {0};
    if (!obligation.frame || is_in_frame(pdr, obligation.cube, 0, NULL)) {
        pdr->has_failed = true;
    } else if (is_entered(pdr, obligation.cube, obligation.frame - 1, false, is_needed, &source)) {
        VEC_PUSH(pdr->arena, pdr->obligations, (Entry){source, obligation.frame - 1});
    } else {
        if (is_in_frame(pdr, marked_part(pdr->arena, obligation.cube, is_needed), 0, NULL))
            is_in_frame(pdr, obligation.cube, 0, is_needed);
        pdr->obligations.count--;
        learn(pdr, (Entry){marked_part(pdr->arena, obligation.cube, is_needed), obligation.frame});
    }
}

static void propagate(Pdr *pdr) {
    for (uint32_t frame = 1; frame < last_frame(pdr) && !pdr->fixpoint; frame++) {
        bool is_left_behind = false;
        for (size_t i = 0; i < pdr->lemmas.count; i++) {
            Entry *lemma = &pdr->lemmas.items[i];
            if (lemma->frame != frame)
                continue;
            if (is_entered(pdr, lemma->cube, frame, false, NULL, NULL)) {
                is_left_behind = true;
                continue;
            }
            lemma->frame++;
            enter_lemma(pdr, *lemma);
        }
        pdr->fixpoint = is_left_behind ? 0 : frame;
    }
}

Pdr *pdr_new(Arena *arena, Instance *instance, CubeEncoder *encoder, Lit known, Claim target) {
    Pdr *pdr = NEW(arena, Pdr);
    *pdr = (Pdr){arena,
                 instance,
                 encoder,
                 instance_solver(arena, instance),
                 .holds = target.has_time ? LIT_TRUE : instance_holds(instance, target),
                 .breaks = instance_breaks(instance, target)};
    solver_assert(pdr->solver, known);
    VEC_PUSH(arena, pdr->switches, instance->is_start);
    assume_frame(pdr, 0);
    assume(pdr, circuit_or(instance->circuit, lit_not(pdr->holds), pdr->breaks));
    pdr->has_failed |= is_possible(pdr);
    solver_assert(pdr->solver, pdr->holds);
    add_frame(pdr);
    return pdr;
}

PdrState pdr_advance(Pdr *pdr) {
    assume_frame(pdr, last_frame(pdr));
    assume(pdr, pdr->breaks);
    if (pdr->obligations.count) {
        work_on_obligation(pdr);
    } else if (!is_possible(pdr)) {
        add_frame(pdr);
        propagate(pdr);
    } else if (!pdr->has_failed) {
        VEC_PUSH(pdr->arena, pdr->obligations,
                 (Entry){cube_of_model(pdr->arena, pdr->encoder, pdr->solver), last_frame(pdr)});
    }
    return pdr->has_failed ? PDR_FAILED : pdr->fixpoint ? PDR_SUCCEEDED : PDR_WORKING;
}

Cubes pdr_unreachable(const Pdr *pdr) {
    Cubes cubes = {0};
    for (size_t i = 0; i < pdr->lemmas.count; i++)
        if (pdr->lemmas.items[i].frame > pdr->fixpoint)
            VEC_PUSH(pdr->arena, cubes, pdr->lemmas.items[i].cube);
    return cubes;
}
