#include "verify/system/space.h"

#include <inttypes.h>

enum { MARK_MET = 1, MARK_COUNTED = 2, MARK_STUCK = 4, MARK_DEADLOCK = 8 };
enum { EFFORT_BETWEEN_LOOKS = 256, EFFORT_BETWEEN_REPORTS = 1 << 16 };

Space *space_new(Arena *arena, const VerifyOptions *options) {
    System *system = options->system;
    const bool *is_fair = options->is_fair;
    Space *space = NEW(arena, Space);
    *space = (Space){.arena = arena,
                     .task = arena_task(arena),
                     .options = options,
                     .system = system,
                     .deadlock = options->deadlock,
                     .is_fair = is_fair,
                     .max_worlds = options->max_worlds ? options->max_worlds : UINT64_MAX,
                     .sets = {.arena = arena},
                     .budget = options->most_effort ? options->most_effort : UINT64_MAX};
    for (uint32_t rule = 0; is_fair && rule < system->rule_count; rule++)
        for (uint32_t i = 0; is_fair[rule] && i < system->rules[rule].arity; i++)
            space->is_followed[system->rules[rule].sorts[i]] = true;
    return space;
}

void space_look_up(Space *space) {
    task_poll(space->task);
    if (space->effort > space->budget)
        task_stop(space->task, STOP_TIME);
    if (space->effort >= space->next_report) {
        space->next_report = space->effort + EFFORT_BETWEEN_REPORTS;
        task_progress(space->task, "%" PRIu64 " worlds, %" PRIu64 " transitions",
                      space->size.worlds, space->size.transitions);
    }
    uint64_t left = space->budget - space->effort;
    space->next_look = space->effort + (left < EFFORT_BETWEEN_LOOKS ? left : EFFORT_BETWEEN_LOOKS);
}

void space_give_up(Space *space) {
    task_stop(space->task, STOP_WORLDS);
}

bool space_try(Space *space, uint64_t budget, void (*body)(void *), void *argument) {
    uint64_t outer = space->budget;
    uint64_t own = budget < UINT64_MAX - space->effort ? space->effort + budget : UINT64_MAX;
    space->budget = own < outer ? own : outer;
    bool is_advising = space->is_advising;
    space->next_look = 0;
    Stop stop = task_try(space->task, body, argument);
    space->is_advising = is_advising;
    space->budget = outer;
    if (stop == STOP_TIME && space->effort > own && task_pending(space->task) == STOP_NONE)
        return false;
    if (stop != STOP_NONE)
        task_stop(space->task, stop);
    return true;
}

const World *space_read(Space *space, uint32_t world) {
    if (!space->current || space->current_world != world) {
        space->current = NULL;
        space->current = space->system->read(space->system, world);
        space->current_world = world;
    }
    return space->current;
}

/* Any call on the system may spoil the world that was last read. */
static System *use_system(Space *space) {
    space->current = NULL;
    return space->system;
}

const char *space_world_name(Space *space, uint32_t world) {
    return space->system->world_name(use_system(space), space->arena, world);
}

const char *space_element_name(Space *space, uint32_t world, Sort sort, Element element) {
    return space->system->element_name(use_system(space), space->arena, world, sort, element);
}

Replay space_replay(Space *space, const SystemPath *path) {
    return space->system->replay(use_system(space), space->arena, path);
}

static unsigned marks_of(const Space *space, uint32_t world) {
    return world < space->marks.capacity ? space->marks.items[world] : 0;
}

bool space_has_met(const Space *space, uint32_t world) {
    return marks_of(space, world) & MARK_MET;
}

bool space_is_stuck(const Space *space, uint32_t world) {
    return marks_of(space, world) & MARK_STUCK;
}

bool space_is_deadlock(const Space *space, uint32_t world) {
    return marks_of(space, world) & MARK_DEADLOCK;
}

void space_meet(Space *space, uint32_t world) {
    if (space_has_met(space, world))
        return;
    VEC_RESERVE(space->arena, space->marks, (size_t)world + 1);
    space->marks.items[world] |= MARK_MET;
    space->size.worlds++;
}

static void mark_stuck(Space *space, uint32_t world) {
    space->marks.items[world] |= MARK_STUCK;
    if (space->system->is_end(use_system(space), world)) {
        space->ends++;
        return;
    }
    space->marks.items[world] |= MARK_DEADLOCK;
    space->size.deadlocks++;
    VEC_PUSH(space->arena, space->deadlocks, world);
}

static bool count_steps(Space *space, uint32_t world, const SystemStep *steps, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (space_has_met(space, steps[i].target))
            continue;
        space->is_full = space->size.worlds >= space->max_worlds;
        if (space->is_full)
            return false;
        space_meet(space, steps[i].target);
    }
    space->marks.items[world] |= MARK_COUNTED;
    space->size.transitions += count;
    space->expanded++;
    if (!count)
        mark_stuck(space, world);
    return true;
}

/* What a step of a system with rules costs grows with the world, which may grow for ever. */
static uint64_t step_cost(Space *space, uint32_t world) {
    if (space->budget == UINT64_MAX || space->system->listed_worlds)
        return 1;
    uint64_t size = 0;
    for (Sort sort = 0; sort < signature_sort_count(space->system->signature); sort++)
        size += world_size(space_read(space, world), sort);
    return 1 + size / 4 + size * size / 64;
}

/* The number of the system's steps, or NOT_FOUND at the limit on worlds. */
static uint32_t ask_system(Space *space, uint32_t world, bool with_pairs,
                           const SystemStep **steps) {
    space_meet(space, world);
    bool is_counted = marks_of(space, world) & MARK_COUNTED;
    if (space->is_full && !is_counted)
        return NOT_FOUND;
    uint64_t cost = step_cost(space, world);
    uint32_t count = space->system->successors(use_system(space), world, with_pairs, steps);
    space_spend(space, cost * (count + 1));
    return is_counted || count_steps(space, world, *steps, count) ? count : NOT_FOUND;
}

const Indices *space_targets(Space *space, uint32_t world) {
    const SystemStep *steps = NULL;
    uint32_t count = ask_system(space, world, false, &steps);
    if (count == NOT_FOUND)
        return NULL;
    VEC_RESERVE(space->arena, space->targets, count);
    for (uint32_t i = 0; i < count; i++)
        space->targets.items[i] = steps[i].target;
    space->targets.count = count;
    return &space->targets;
}

/* Fills in the image of each of `size` elements. */
static void write_images(Space *space, const Tuples *pairs, ElementSet *images, uint32_t size) {
    for (uint32_t i = 0; i < size; i++)
        images[i] = SET_EMPTY;
    const Element *cells = pairs->cells.items;
    Indices *clones = &space->targets;
    for (size_t row = 0, end; row < pairs->count; row = end) {
        Element source = cells[row * 2];
        for (end = row + 1; end < pairs->count && cells[end * 2] == source;)
            end++;
        images[source] = cells[row * 2 + 1];
        if (end == row + 1)
            continue;
        space->has_clones = true;
        clones->count = 0;
        for (size_t i = row; i < end; i++)
            VEC_PUSH(space->arena, *clones, cells[i * 2 + 1]);
        images[source] = set_of(&space->sets, (Members){clones->items, (uint32_t)clones->count});
    }
}

/* `offsets` has one for each sort, and then the relation's length. */
static uint32_t intern_relation(Space *space, const SystemStep *step, const uint32_t *offsets) {
    uint32_t sort_count = signature_sort_count(space->system->signature);
    VEC_RESERVE(space->arena, space->scratch, offsets[sort_count]);
    uint32_t *words = space->scratch.items;
    for (Sort sort = 0; sort < sort_count; sort++) {
        words[sort] = offsets[sort];
        if (space->is_followed[sort])
            write_images(space, &step->pairs[sort], words + offsets[sort],
                         offsets[sort + 1] - offsets[sort]);
    }
    return intern(space->arena, &space->relations, words, offsets[sort_count] * sizeof *words,
                  NULL);
}

static uint32_t intern_match(Space *space, const SystemStep *step) {
    if (!space->is_fair || !space->is_fair[step->rule])
        return NOT_FOUND;
    uint32_t arity = space->system->rules[step->rule].arity;
    VEC_RESERVE(space->arena, space->scratch, arity + 1);
    uint32_t *words = space->scratch.items;
    words[0] = step->rule;
    for (uint32_t i = 0; i < arity; i++)
        words[i + 1] = step->match[i];
    return intern(space->arena, &space->matches, words, (arity + 1) * sizeof *words, NULL);
}

static Steps find_steps(Space *space, uint32_t world) {
    uint32_t sort_count = signature_sort_count(space->system->signature);
    uint32_t offsets[LIMIT_SORTS + 1];
    offsets[0] = sort_count;
    for (Sort sort = 0; sort < sort_count; sort++)
        offsets[sort + 1] =
            offsets[sort] +
            (space->is_followed[sort] ? world_size(space_read(space, world), sort) : 0);
    bool follows = offsets[sort_count] > sort_count;
    const SystemStep *given = NULL;
    uint32_t count = ask_system(space, world, follows || space->is_fair, &given);
    if (count == NOT_FOUND)
        return (Steps){0};
    Step *steps = NEW_ARRAY(space->arena, Step, count ? count : 1);
    for (uint32_t i = 0; i < count; i++)
        steps[i] = (Step){given[i].target,
                          follows ? intern_relation(space, &given[i], offsets) : RELATION_IDENTITY,
                          intern_match(space, &given[i])};
    if (!count && (space->deadlock != DEADLOCK_IGNORE || !space_is_deadlock(space, world)))
        steps[count++] = (Step){world, RELATION_IDENTITY, NOT_FOUND};
    return (Steps){steps, count};
}

Steps space_steps(Space *space, uint32_t world) {
    if (world >= space->steps.capacity || !space->steps.items[world].items) {
        VEC_RESERVE(space->arena, space->steps, (size_t)world + 1);
        space->steps.items[world] = find_steps(space, world);
    }
    return space->steps.items[world];
}
