/* A pair *fits* if its target is in every strand that its source is in. Then the step gives no
 * strand a member that the abstraction knows nothing of. */
#include "prover/sketch_steps.h"

#include "model/structure.h"
#include "support/task.h"

enum { MOST_REPAIRS = 200 };

/* One sort of one transition. Side 0 is the source and side 1 the target. */
typedef struct {
    Sketch *sketch;
    unsigned properties;
    Tuples *pairs;
    const Origins *sides[2];
    bool *is_paired[2];
} Pairing;

static bool fits(const Pairing *self, const Element *pair) {
    return !(self->sides[0]->items[pair[0]].strands & ~self->sides[1]->items[pair[1]].strands);
}

static bool is_free(const Pairing *self, const Element *pair) {
    return !(self->properties & STEP_FUNCTIONAL && self->is_paired[0][pair[0]]) &&
           !(self->properties & STEP_INJECTIVE && self->is_paired[1][pair[1]]);
}

static bool are_namesakes(const Pairing *self, const Element *pair) {
    const Indices *first = &self->sides[0]->items[pair[0]].objects;
    const Indices *second = &self->sides[1]->items[pair[1]].objects;
    for (size_t i = 0; i < first->count; i++)
        for (size_t j = 0; j < second->count; j++)
            if (first->items[i] == second->items[j])
                return true;
    return !first->count && !second->count;
}

static void add_pair(Pairing *self, const Element *pair) {
    tuples_insert(self->sketch->arena, self->pairs, pair);
    self->is_paired[0][pair[0]] = self->is_paired[1][pair[1]] = true;
}

/* Gives an element a partner on the other side, which is in one of the `wanted` strands if any. */
static void find_partner(Pairing *self, unsigned side, Element element, uint64_t wanted) {
    const Origins *others = self->sides[!side];
    Element best[2] = {element, element};
    int best_merit = -1;
    uint32_t first = chance_below(&self->sketch->chance, (uint32_t)others->count);
    for (uint32_t i = 0; i < others->count; i++) {
        Element pair[2] = {element, element};
        pair[!side] = (first + i) % (uint32_t)others->count;
        int merit =
            4 * is_free(self, pair) + 2 * fits(self, pair) + !self->is_paired[!side][pair[!side]];
        if (merit > best_merit && (!wanted || others->items[pair[!side]].strands & wanted)) {
            best_merit = merit;
            best[!side] = pair[!side];
        }
    }
    if (best_merit >= 0)
        add_pair(self, best);
}

static void add_chosen_pairs(Pairing *self) {
    unsigned style = self->sketch->style.pairs;
    for (Element pair[2] = {0}; pair[0] < self->sides[0]->count; pair[0]++) {
        for (pair[1] = 0; pair[1] < self->sides[1]->count; pair[1]++) {
            bool is_chosen = style == PAIR_ALL ||
                             (style == PAIR_NAMESAKES && are_namesakes(self, pair)) ||
                             (style == PAIR_SOME && chance_below(&self->sketch->chance, 2));
            if (is_chosen && fits(self, pair) && is_free(self, pair))
                add_pair(self, pair);
        }
    }
}

/* A member of a strand needs an origin in it, unless the strand begins there. */
static void add_origins(Pairing *self) {
    uint64_t *reached = NEW_ARRAY(self->sketch->arena, uint64_t, self->sides[1]->count);
    for (size_t i = 0; i < self->pairs->count; i++)
        reached[tuples_row(self->pairs, i)[1]] |=
            self->sides[0]->items[tuples_row(self->pairs, i)[0]].strands;
    for (Element element = 0; element < self->sides[1]->count; element++) {
        Origin origin = self->sides[1]->items[element];
        for (uint64_t rest = origin.strands & ~reached[element]; rest; rest &= rest - 1)
            find_partner(self, 1, element, rest & -rest);
    }
}

static void pair_sort(Sketch *sketch, Transition *step, Sort sort, unsigned properties) {
    Pairing self = {
        .sketch = sketch,
        .properties = properties,
        .pairs = &step->pairs[sort],
        .sides = {&sketch->origins[step->from][sort], &sketch->origins[step->to][sort]}};
    for (unsigned side = 0; side < 2; side++)
        self.is_paired[side] = NEW_ARRAY(sketch->arena, bool, self.sides[side]->count);
    add_chosen_pairs(&self);
    add_origins(&self);
    for (unsigned side = 0; side < 2; side++)
        for (Element element = 0; element < self.sides[side]->count; element++)
            if (properties & (side ? STEP_SURJECTIVE : STEP_TOTAL) &&
                !self.is_paired[side][element])
                find_partner(&self, side, element, 0);
    sketch->effort += self.sides[0]->count * self.sides[1]->count / 8;
}

static bool keep_breach(void *kept, const Breach *breach) {
    *(Breach *)kept = *breach;
    return false;
}

static bool add_step(Sketch *sketch, uint32_t from, uint32_t to, unsigned properties) {
    Arena *arena = sketch->arena;
    Model *model = sketch->model;
    task_poll(arena_task(arena));
    model_add_transition(arena, model, arena_format(arena, "C%u", from), from, to);
    Transition *step = &model->transitions.items[from];
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        pair_sort(sketch, step, sort, properties);
    Breach breach;
    for (unsigned repairs = 0; !transition_preserves(arena, model, step, keep_breach, &breach);) {
        if (++repairs > MOST_REPAIRS)
            return false;
        sketch->effort++;
        tuples_insert(arena,
                      &step->pairs[model->signature->functions.items[breach.function].result],
                      (Element[]){breach.from_result, breach.to_result});
    }
    return !properties || !(properties & ~transition_properties(arena, model, step));
}

bool sketch_steps(Sketch *sketch, unsigned properties) {
    uint32_t *steps = NEW_ARRAY(sketch->arena, uint32_t, sketch->length);
    Trace trace = {steps, sketch->length, sketch->loop_start};
    for (uint32_t position = 0; position < trace.length; position++) {
        steps[position] = position;
        if (!add_step(sketch, position, trace_next(&trace, position), properties))
            return false;
    }
    model_add_trace(sketch->arena, sketch->model, "sigma", trace);
    return true;
}
