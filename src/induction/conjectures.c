#include "induction/conjectures.h"

#include "induction/separation.h"

enum { MOST_CONFLICTS = 200000, FIRST_SAMPLES = 200, SAMPLES_PER_CONJECTURE = 20 };
enum { TARGET = 0 };

typedef struct {
    Cube cube; /* the clause is its negation */
    Lit is_assumed;
    bool is_refuted, is_supported;
    Indices support; /* if it is supported: no step breaks it where these hold */
} Conjecture;

struct Conjectures {
    Arena *arena;
    CubeEncoder *encoder;
    Solver *solver;
    Samples *samples;
    Lit breaks_target;
    VEC(Conjecture) list;
    Indices needed; /* the target, its support, theirs, and so on */
    Lits assumptions;
    bool has_failed;
};

Conjectures *conjectures_new(Arena *arena, CubeEncoder *encoder, Lit known, Statement target) {
    Instance *instance = encoder->instance;
    Conjectures *all = NEW(arena, Conjectures);
    *all = (Conjectures){arena, encoder, instance_solver_up_to_renaming(arena, instance),
                         samples_new(arena, encoder),
                         .breaks_target = instance_breaks(instance, target)};
    Lit holds = target.has_time ? LIT_TRUE : instance_holds(instance, target);
    Lit fails_at_once[] = {instance->is_start,
                           circuit_or(instance->circuit, lit_not(holds), all->breaks_target)};
    solver_assert(all->solver, known);
    all->has_failed = solver_check(all->solver, fails_at_once, 2, MOST_CONFLICTS) != SOLVER_UNSAT;
    solver_assert(all->solver, holds);
    VEC_PUSH(arena, all->list, (Conjecture){.is_assumed = LIT_TRUE});
    samples_draw(all->samples, all->has_failed ? 0 : FIRST_SAMPLES);
    return all;
}

/* Lists the needed conjectures up to the first that lacks support, which it returns. */
static Conjecture *find_unsupported(Conjectures *all, Arena *scratch) {
    bool *is_listed = NEW_ARRAY(scratch, bool, all->list.count);
    all->needed.count = 0;
    VEC_PUSH(all->arena, all->needed, TARGET);
    for (size_t i = 0; i < all->needed.count; i++) {
        Conjecture *conjecture = &all->list.items[all->needed.items[i]];
        for (size_t k = 0; k < conjecture->support.count; k++) {
            uint32_t index = conjecture->support.items[k];
            conjecture->is_supported &= !all->list.items[index].is_refuted;
            if (!is_listed[index])
                VEC_PUSH(all->arena, all->needed, index);
            is_listed[index] = true;
        }
        if (!conjecture->is_supported)
            return conjecture;
    }
    return NULL;
}

/* Whether a step breaks the conjecture where those of its support hold, but for the one in place
 * `spared`. If none does, the support is cut down to what the solver blames. */
static bool can_break(Conjectures *all, Conjecture *conjecture, size_t spared) {
    Indices *support = &conjecture->support;
    Lits *assumptions = &all->assumptions;
    assumptions->count = 0;
    VEC_PUSH(all->arena, *assumptions,
             conjecture == all->list.items ? all->breaks_target : all->encoder->instance->follows);
    for (size_t i = 0; i < conjecture->cube.count; i++)
        VEC_PUSH(all->arena, *assumptions,
                 cube_literal(all->encoder, conjecture->cube.items[i], AFTER));
    for (size_t i = 0; i < support->count; i++)
        if (i != spared)
            VEC_PUSH(all->arena, *assumptions, all->list.items[support->items[i]].is_assumed);
    SolverResult result =
        solver_check(all->solver, assumptions->items, assumptions->count, MOST_CONFLICTS);
    all->has_failed |= result == SOLVER_UNDECIDED;
    if (result != SOLVER_UNSAT)
        return true;
    const Lits *core = solver_core(all->solver);
    size_t kept = 0;
    for (size_t i = 0; i < support->count; i++)
        for (size_t k = 0; k < core->count; k++)
            if (core->items[k] == all->list.items[support->items[i]].is_assumed)
                support->items[kept++] = support->items[i];
    support->count = kept;
    return false;
}

/* The conjecture itself comes first, and then the short ones; the last are the first to go. */
static void offer_all_as_support(Conjectures *all, Conjecture *conjecture) {
    enum { LONGEST = 12 };
    conjecture->support.count = 0;
    for (size_t rank = 0; rank <= LONGEST; rank++) {
        for (uint32_t i = TARGET + 1; i < all->list.count; i++) {
            const Conjecture *other = &all->list.items[i];
            size_t length = other->cube.count < LONGEST ? other->cube.count : LONGEST;
            if (!other->is_refuted && rank == (other == conjecture ? 0 : length))
                VEC_PUSH(all->arena, conjecture->support, i);
        }
    }
}

/* Every member of a support needs a support in turn, so fewer are worth some questions. */
static void trim_support(Conjectures *all, Conjecture *conjecture) {
    for (size_t place = conjecture->support.count; place-- > 0 && !all->has_failed;)
        if (place < conjecture->support.count &&
            &all->list.items[conjecture->support.items[place]] != conjecture)
            can_break(all, conjecture, place);
    conjecture->is_supported = true;
}

static void refute(Conjectures *all, Conjecture *conjecture) {
    conjecture->is_refuted = true;
    solver_assert(all->solver, lit_not(conjecture->is_assumed));
}

/* A world that fits into a sample satisfies every universal invariant, and so does the next. If
 * that one breaks the target, no clauses can show it. */
static void answer_step(Conjectures *all, Conjecture *broken, Arena *scratch) {
    Cube world = cube_of_model(scratch, all->encoder, all->solver);
    Cube cube;
    if (separate_from_samples(all->arena, all->encoder, all->samples, world, &cube)) {
        Lit is_assumed = circuit_input(all->encoder->instance->circuit);
        all->has_failed |= !cube_forbid(all->encoder, all->solver, cube, is_assumed);
        VEC_PUSH(all->arena, all->list, (Conjecture){.cube = cube, .is_assumed = is_assumed});
    } else if (broken == all->list.items) {
        all->has_failed = true;
        return;
    } else {
        samples_add(all->samples, all->solver, AFTER);
        refute(all, broken);
    }
    samples_draw(all->samples, SAMPLES_PER_CONJECTURE);
    for (size_t i = TARGET + 1; i < all->list.count; i++)
        if (!all->list.items[i].is_refuted && samples_meet(all->samples, all->list.items[i].cube))
            refute(all, &all->list.items[i]);
}

ConjectureState conjectures_advance(Conjectures *all) {
    if (all->has_failed || samples_are_full(all->samples))
        return CONJECTURES_FAILED;
    Arena *scratch = arena_new(all->arena);
    Conjecture *conjecture = find_unsupported(all, scratch);
    if (conjecture) {
        offer_all_as_support(all, conjecture);
        if (!can_break(all, conjecture, NOT_FOUND))
            trim_support(all, conjecture);
        else if (!all->has_failed)
            answer_step(all, conjecture, scratch);
    }
    arena_free(scratch);
    return conjecture ? CONJECTURES_OPEN : CONJECTURES_INDUCTIVE;
}

Cubes conjectures_needed(const Conjectures *all) {
    Cubes cubes = {0};
    for (size_t i = TARGET + 1; i < all->needed.count; i++)
        VEC_PUSH(all->arena, cubes, all->list.items[all->needed.items[i]].cube);
    return cubes;
}
