/* Sets of the world's elements are tried, the small ones first. Where no sample has elements like
 * these, literals are dropped greedily, in several orders. */
#include "induction/separation.h"

enum { MOST_ELEMENTS = 6, MOST_SETS = 3000, MOST_SHRINKINGS = 12, ORDERS = 4 };

typedef struct {
    Arena *arena;
    const CubeEncoder *encoder;
    Samples *samples;
    Cube world;
    Indices elements; /* those that the world has, as variables */
    bool *is_chosen;  /* by variable */
    uint32_t sets, shrinkings;
    Cube best;
    size_t best_weight;
} Separation;

static Cube copy_of(Arena *arena, Cube cube) {
    return (Cube){arena_copy(arena, cube.items, cube.count, sizeof(Literal)), cube.count,
                  cube.count};
}

/* A short clause is more likely to be true beyond the samples, and beyond this size. */
static size_t weight_of(const Separation *separation, Cube cube) {
    const CubeEncoder *encoder = separation->encoder;
    bool *is_used = NEW_ARRAY(separation->arena, bool, encoder->choices.count);
    size_t weight = 0;
    for (size_t i = 0; i < cube.count; i++) {
        const Atom *atom = &encoder->atoms[cube.items[i].atom];
        weight += atom->kind == ATOM_OF_EQUALITY     ? 2
                  : atom->kind == ATOM_OF_QUANTIFIER ? 6
                                                     : 4 + cube.items[i].is_negated;
        for (uint32_t k = 0; k < atom->arity; k++) {
            uint32_t variable = cube_variable(encoder, cube.items[i], k);
            weight += is_used[variable] ? 0 : 3;
            is_used[variable] = true;
        }
    }
    return weight;
}

/* Order 0 drops the last literals first; the others are random. */
static Cube shrink(const Separation *separation, Cube cube, uint32_t order) {
    uint32_t *turns = NEW_ARRAY(separation->arena, uint32_t, cube.count);
    for (uint32_t i = 0; i < cube.count; i++) {
        uint32_t place = order ? samples_draw_below(separation->samples, i + 1) : i;
        turns[i] = turns[place];
        turns[place] = i;
    }
    bool *is_dropped = NEW_ARRAY(separation->arena, bool, cube.count);
    Cube part = copy_of(separation->arena, cube);
    for (size_t turn = cube.count;;) {
        if (turn)
            is_dropped[turns[turn - 1]] = true;
        part.count = 0;
        for (size_t i = 0; i < cube.count; i++)
            if (!is_dropped[i])
                part.items[part.count++] = cube.items[i];
        if (!turn--)
            return part;
        is_dropped[turns[turn]] = !samples_meet(separation->samples, part);
    }
}

static void try_cube(Separation *separation, Cube cube) {
    if (samples_meet(separation->samples, cube))
        return;
    separation->shrinkings++;
    for (uint32_t order = 0; order < ORDERS; order++) {
        Cube part = shrink(separation, cube, order);
        size_t weight = weight_of(separation, part);
        if (weight < separation->best_weight) {
            separation->best = part;
            separation->best_weight = weight;
        }
    }
}

static void try_chosen(Separation *separation) {
    Cube part = {0};
    for (size_t i = 0; i < separation->world.count; i++) {
        Literal literal = separation->world.items[i];
        bool is_inside = true;
        for (uint32_t k = 0; k < separation->encoder->atoms[literal.atom].arity; k++)
            is_inside &= separation->is_chosen[cube_variable(separation->encoder, literal, k)];
        if (is_inside)
            VEC_PUSH(separation->arena, part, literal);
    }
    separation->sets++;
    try_cube(separation, part);
}

/* Chooses `count` more of the elements from `first` on. */
static void try_sets(Separation *separation, size_t first, size_t count) {
    if (!count) {
        try_chosen(separation);
        return;
    }
    for (size_t i = first; i < separation->elements.count && separation->sets < MOST_SETS &&
                           separation->shrinkings < MOST_SHRINKINGS;
         i++) {
        separation->is_chosen[separation->elements.items[i]] = true;
        try_sets(separation, i + 1, count - 1);
        separation->is_chosen[separation->elements.items[i]] = false;
    }
}

static bool find_lightest(Separation *separation) {
    separation->best_weight = SIZE_MAX;
    separation->sets = 0;
    /* So many elements need about as many literals, so a larger set cannot be lighter. */
    for (size_t count = 0; count <= MOST_ELEMENTS && 6 * count < separation->best_weight; count++) {
        separation->shrinkings = 0;
        try_sets(separation, 0, count);
    }
    if (separation->best_weight == SIZE_MAX)
        try_cube(separation, separation->world);
    return separation->best_weight < SIZE_MAX;
}

bool separate_from_samples(Arena *arena, const CubeEncoder *encoder, Samples *samples, Cube world,
                           Cube *cube) {
    Arena *scratch = arena_new(arena);
    Separation separation = {scratch, encoder, samples, world,
                             .is_chosen = NEW_ARRAY(scratch, bool, encoder->choices.count)};
    for (size_t i = 0; i < world.count; i++)
        if (encoder->atoms[world.items[i].atom].kind == ATOM_OF_PRESENCE)
            VEC_PUSH(scratch, separation.elements, cube_variable(encoder, world.items[i], 0));
    bool is_found = !samples_meet(samples, world) && !samples_add_start(samples, world) &&
                    find_lightest(&separation);
    while (is_found && samples_add_start(samples, separation.best))
        is_found = !samples_are_full(samples) && !samples_meet(samples, world) &&
                   samples_meet(samples, separation.best) && find_lightest(&separation);
    *cube = copy_of(arena, separation.best);
    arena_free(scratch);
    return is_found;
}
