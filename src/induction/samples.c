#include "induction/samples.h"

#include <string.h>

enum { WORDS = 64, MOST_DRAWN = 48 * WORDS, MOST_REPEATS = 150, RUN_LENGTH = 24 };
enum { MOST_VISITS = 20000, VISITS_PER_COST = 25, MOST_CONFLICTS = 1000 };

/* A bit for each sample. */
typedef struct {
    uint64_t words[WORDS];
} SampleSet;

struct Samples {
    Arena *arena;
    CubeEncoder *encoder;
    Solver *solver;
    Interner worlds;    /* each a bool for every cell */
    SampleSet *by_cell; /* where it is true */
    uint32_t current;   /* where the run stands, or NOT_FOUND */
    uint32_t repeats;   /* steps since the last new world */
    uint64_t random;
    Lits assumptions;
    bool *cells;

    Element *values; /* for samples_meet, by variable; NOT_FOUND where there is none yet */
    uint32_t visits;
};

Samples *samples_new(Arena *arena, CubeEncoder *encoder) {
    size_t cell_count = encoder->ground[BEFORE].count;
    Samples *samples = NEW(arena, Samples);
    *samples = (Samples){arena,
                         encoder,
                         instance_solver(arena, encoder->instance),
                         .by_cell = NEW_ARRAY(arena, SampleSet, cell_count),
                         .current = NOT_FOUND,
                         .cells = NEW_ARRAY(arena, bool, cell_count),
                         .values = NEW_ARRAY(arena, Element, encoder->choices.count)};
    for (size_t variable = 0; variable < encoder->choices.count; variable++)
        samples->values[variable] = NOT_FOUND;
    return samples;
}

uint32_t samples_draw_below(Samples *samples, size_t bound) {
    samples->random = samples->random * UINT64_C(6364136223846793005) + 1442695040888963407U;
    return (uint32_t)((samples->random >> 33) % bound);
}

static void assume(Samples *samples, Lit lit) {
    VEC_PUSH(samples->arena, samples->assumptions, lit);
}

/* The assumptions from `first_wish` on are dropped, one of each clash, until the rest can hold. */
static bool solve_with_wishes(Samples *samples, size_t first_wish) {
    Lits *assumptions = &samples->assumptions;
    for (;;) {
        SolverResult result =
            solver_check(samples->solver, assumptions->items, assumptions->count, MOST_CONFLICTS);
        if (result != SOLVER_UNSAT)
            return result == SOLVER_SAT;
        const Lits *core = solver_core(samples->solver);
        size_t place = assumptions->count;
        while (place > first_wish && core->count &&
               assumptions->items[place - 1] != core->items[core->count - 1])
            place--;
        if (place == first_wish || !core->count)
            return false;
        assumptions->items[place - 1] = assumptions->items[--assumptions->count];
    }
}

bool samples_are_full(const Samples *samples) {
    return intern_count(&samples->worlds) == 64 * WORDS;
}

void samples_add(Samples *samples, Solver *solver, Side side) {
    if (samples_are_full(samples))
        return;
    const Lits *ground = &samples->encoder->ground[side];
    for (size_t cell = 0; cell < ground->count; cell++)
        samples->cells[cell] = solver_value(solver, ground->items[cell]);
    engine_charge(samples->encoder->instance->engine,
                  circuit_size(samples->encoder->instance->circuit) / (4 * VISITS_PER_COST));
    bool is_new;
    uint32_t index = samples->current =
        intern(samples->arena, &samples->worlds, samples->cells, ground->count, &is_new);
    for (size_t cell = 0; is_new && cell < ground->count; cell++)
        samples->by_cell[cell].words[index / 64] |= (uint64_t)samples->cells[cell] << index % 64;
    samples->repeats = is_new ? 0 : samples->repeats;
}

/* It is wished that a rule applies and that most elements are present, which refutes more. */
bool samples_add_start(Samples *samples, Cube cube) {
    CubeEncoder *encoder = samples->encoder;
    samples->assumptions.count = 0;
    assume(samples, encoder->instance->is_start);
    for (size_t i = 0; i < cube.count; i++)
        assume(samples, cube_literal(encoder, cube.items[i], BEFORE));
    if (!solve_with_wishes(samples, samples->assumptions.count))
        return false;
    assume(samples, encoder->instance->steps);
    for (size_t i = encoder->tables.count; i-- > 0;) {
        AtomKind kind = encoder->atoms[i].kind;
        const AtomTable *table = &encoder->tables.items[i];
        for (size_t row = 0; row < table->rows; row++) {
            Lit holds = encoder->ground[BEFORE].items[2 * (table->first_row + row)];
            if (kind == ATOM_OF_PRESENCE)
                assume(samples, holds ^ !samples_draw_below(samples, 6));
            else if (kind <= ATOM_OF_PREDICATE && samples_draw_below(samples, table->rows) < 4)
                assume(samples, holds ^ samples_draw_below(samples, 2));
        }
    }
    if (solve_with_wishes(samples, 1 + cube.count))
        samples_add(samples, samples->solver, BEFORE);
    return true;
}

static void assume_current_world(Samples *samples) {
    const CubeEncoder *encoder = samples->encoder;
    const bool *cells = samples->worlds.keys.items[samples->current].bytes;
    for (size_t i = 0; i < encoder->tables.count && encoder->atoms[i].kind != ATOM_OF_QUANTIFIER;
         i++) {
        const AtomTable *table = &encoder->tables.items[i];
        for (size_t row = table->first_row; row < table->first_row + table->rows; row++)
            assume(samples, encoder->ground[BEFORE].items[2 * row] ^ !cells[2 * row]);
    }
}

static bool applies(Samples *samples, uint32_t index) {
    const Instance *instance = samples->encoder->instance;
    const RewriteRule *rule = &instance->rules->items[index];
    samples->assumptions.count = 0;
    assume(samples, instance->choice->selected[index]);
    assume(samples, instance->follows);
    assume_current_world(samples);
    size_t first_wish = samples->assumptions.count;
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        uint32_t room = frame_room(instance->frame, rule->names.items[name].sort);
        assume(samples, instance->choice->matched[index][name][samples_draw_below(samples, room)]);
    }
    return solve_with_wishes(samples, first_wish);
}

static bool take_step(Samples *samples) {
    size_t count = samples->encoder->instance->rules->count;
    for (size_t tries = 0; tries < 3 * count; tries++) {
        if (applies(samples, samples_draw_below(samples, count))) {
            samples_add(samples, samples->solver, AFTER);
            return true;
        }
    }
    return false;
}

/* A run that ends goes on from a new start, or from any world met so far. */
void samples_draw(Samples *samples, uint32_t count) {
    for (; count && samples->repeats < MOST_REPEATS && intern_count(&samples->worlds) < MOST_DRAWN;
         count--) {
        samples->repeats++;
        if (samples->current == NOT_FOUND)
            samples_add_start(samples, (Cube){0});
        else if (!samples_draw_below(samples, RUN_LENGTH) || !take_step(samples))
            samples->current = samples_draw_below(samples, 2)
                                   ? NOT_FOUND
                                   : samples_draw_below(samples, intern_count(&samples->worlds));
    }
}

/* Whether the variables that have no value can get some with which the literals hold in one of
 * these samples. */
static bool extends(Samples *samples, const Literal *literals, size_t count, const SampleSet *set) {
    if (!count || ++samples->visits > MOST_VISITS)
        return !count;
    const CubeEncoder *encoder = samples->encoder;
    for (uint32_t k = 0; k < encoder->atoms[literals->atom].arity; k++) {
        Element *value = &samples->values[cube_variable(encoder, *literals, k)];
        if (*value != NOT_FOUND)
            continue;
        bool is_met = false;
        for (*value = 0; !is_met && *value < encoder->tables.items[literals->atom].rooms[k];
             ++*value)
            is_met = extends(samples, literals, count, set);
        *value = NOT_FOUND;
        return is_met;
    }
    const SampleSet *holds = &samples->by_cell[cube_cell(encoder, *literals, samples->values)];
    SampleSet both;
    uint64_t any = 0;
    for (size_t i = 0; 64 * i < intern_count(&samples->worlds); i++)
        any |= both.words[i] = set->words[i] & holds->words[i];
    return any && extends(samples, literals + 1, count - 1, &both);
}

bool samples_meet(Samples *samples, Cube cube) {
    task_poll(arena_task(samples->arena));
    if (!intern_count(&samples->worlds))
        return false;
    SampleSet all;
    memset(&all, 0xFF, sizeof all);
    samples->visits = 0;
    bool is_met = extends(samples, cube.items, cube.count, &all);
    engine_charge(samples->encoder->instance->engine, samples->visits / VISITS_PER_COST);
    return is_met;
}
