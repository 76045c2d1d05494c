#include "prover/sketch.h"

#include "prover/congruence.h"
#include "support/limits.h"

enum { MOST_OBJECTS = 256, MOST_FOLDED = 40, STRAND_BITS = 64 };

/* The positions at which a tracked strand has members. */
typedef struct {
    uint32_t birth, death;
    uint64_t bit;
} Life;

typedef struct {
    Sketch *sketch;
    Arena *arena;
    Objects *objects;
    const Signature *signature;
    const Life *lives; /* by object; for heads alone */
    uint32_t position;
    const Moment *moment;
    Indices present;
    Congruence *congruence;
    Element *elements; /* by object, or NOT_FOUND */
    World *world;
} Builder;

static bool is_tracked_head(const Objects *objects, ObjectRef ref) {
    return object_at(objects, ref).is_tracked && object_at(objects, ref).strand == ref;
}

static Life *find_lives(const Sketch *sketch) {
    const Objects *objects = sketch->abstraction->objects;
    bool never_dies = sketch->style.keeps_alive || steps_are(objects->pnf, STEP_TOTAL);
    Life *lives = NEW_ARRAY(sketch->arena, Life, objects->list.count);
    for (ObjectRef ref = 0, count = 0; ref < objects->list.count; ref++) {
        task_poll(arena_task(sketch->arena));
        Life *life = &lives[ref];
        for (uint32_t at = 0; is_tracked_head(objects, ref) && at < sketch->length; at++) {
            if (!moment_needs(&sketch->moments[at], object_at(objects, ref).present))
                continue;
            life->birth = life->death ? life->birth : at;
            life->death = at >= sketch->loop_start || never_dies ? sketch->length : at + 1;
        }
        if (life->death && objects->pnf->semantics.finite && life->death > sketch->loop_start)
            life->death = sketch->loop_start;
        life->birth = life->birth < sketch->loop_start ? life->birth : sketch->loop_start;
        life->bit = life->death ? (uint64_t)1 << count++ % STRAND_BITS : 0;
    }
    return lives;
}

static bool is_present(const Builder *self, ObjectRef ref, const bool *is_earlier_present) {
    Object object = object_at(self->objects, ref);
    bool has_arguments = object.function != NOT_FOUND;
    for (uint32_t i = 0; i < object.arity; i++)
        has_arguments &= is_earlier_present[object.arguments[i]];
    if (has_arguments || (object.function != NOT_FOUND && object.strand != ref))
        return has_arguments;
    if (is_tracked_head(self->objects, ref))
        return self->position >= self->lives[ref].birth && self->position < self->lives[ref].death;
    const Pnf *pnf = self->objects->pnf;
    bool is_unasked_sort = ref == object.sort && pnf->variables.count == pnf->context_count;
    return !is_unasked_sort && moment_needs(self->moment, object.present);
}

static bool should_join(const Builder *self, ObjectRef earlier, ObjectRef later) {
    Object first = object_at(self->objects, earlier);
    Object second = object_at(self->objects, later);
    unsigned fold = self->sketch->style.fold;
    if (first.sort != second.sort)
        return false;
    /* The head of a sort says no more than that there is an element. */
    if (earlier == first.sort || fold == FOLD_ALL)
        return true;
    if (first.is_tracked && first.strand == second.strand)
        return fold != FOLD_NOTHING ||
               moment_needs(self->moment, object_at(self->objects, first.strand).single);
    bool is_loose = !first.is_tracked || !second.is_tracked || second.enclosing == first.strand ||
                    second.function != NOT_FOUND;
    return is_loose && fold == FOLD_STRANDS_AND_LOOSE;
}

static void join_objects(Builder *self) {
    const Indices *present = &self->present;
    for (size_t i = 0; i < self->objects->links.count; i++) {
        Link link = self->objects->links.items[i];
        if (moment_needs(self->moment, link.holds) &&
            congruence_leader(self->congruence, link.first) != NOT_FOUND &&
            congruence_leader(self->congruence, link.second) != NOT_FOUND)
            congruence_join(self->congruence, link.first, link.second);
    }
    for (size_t i = 0; i < present->count && present->count <= MOST_FOLDED; i++) {
        bool is_joined = false;
        for (size_t j = i + 1; j < present->count && !is_joined; j++)
            is_joined = should_join(self, present->items[i], present->items[j]) &&
                        congruence_join(self->congruence, present->items[i], present->items[j]);
    }
}

static Element add_element(Builder *self, Sort sort) {
    Origins *origins = &self->sketch->origins[self->position][sort];
    VEC_PUSH(self->sketch->arena, *origins, (Origin){0});
    Arena *arena = self->sketch->arena;
    return names_add(arena, &self->world->elements[sort],
                     arena_format(arena, "%c%zu", 'a' + sort % 26, origins->count - 1));
}

static void add_elements(Builder *self) {
    Element *of_leaders = NEW_ARRAY(self->arena, Element, self->objects->list.count);
    for (size_t i = 0; i < self->present.count; i++) {
        ObjectRef ref = self->present.items[i];
        Object object = object_at(self->objects, ref);
        Element *element = &of_leaders[congruence_leader(self->congruence, ref)];
        if (!*element)
            *element = 1 + add_element(self, object.sort);
        self->elements[ref] = *element - 1;
        Origin *origin = &self->sketch->origins[self->position][object.sort].items[*element - 1];
        VEC_PUSH(self->sketch->arena, origin->objects, ref);
        for (ObjectRef head = object.strand; head != NOT_FOUND;
             head = object_at(self->objects, head).enclosing) {
            origin->strands |= self->lives[head].bit;
        }
    }
}

/* The row of objects as elements; false if one is absent. */
static bool find_row(const Builder *self, const ObjectRef *objects, uint32_t arity, Element *row) {
    for (uint32_t i = 0; i < arity; i++)
        if ((row[i] = self->elements[objects[i]]) == NOT_FOUND)
            return false;
    return true;
}

static void add_spares(Builder *self, Element *spares) {
    for (Sort sort = 0; sort < signature_sort_count(self->signature); sort++)
        spares[sort] = NOT_FOUND;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < self->signature->functions.count; i++) {
            Sort sort = self->signature->functions.items[i].result;
            if (spares[sort] != NOT_FOUND ||
                !world_row_count(self->world, &self->signature->functions.items[i]) ||
                (self->sketch->style.fill != FILL_SPARE && world_size(self->world, sort)))
                continue;
            spares[sort] = add_element(self, sort);
            has_grown = true;
        }
    }
}

/* A function that gives its first argument is preserved by every step. */
static Element open_result(Builder *self, const Symbol *symbol, const Element *row, Element spare) {
    if (spare != NOT_FOUND)
        return spare;
    if (self->sketch->style.fill == FILL_ANY)
        return chance_below(&self->sketch->chance, world_size(self->world, symbol->result));
    return symbol->arity && symbol->arguments[0] == symbol->result ? row[0] : 0;
}

static bool add_functions(Builder *self) {
    Element spares[LIMIT_SORTS];
    add_spares(self, spares);
    World *world = self->world;
    for (size_t i = 0; i < self->signature->functions.count; i++) {
        const Symbol *symbol = &self->signature->functions.items[i];
        size_t rows = world_row_count(world, symbol);
        if (rows > LIMIT_SIZE)
            return false;
        uint32_t sizes[LIMIT_ARITY];
        Element row[LIMIT_ARITY] = {0};
        world_argument_sizes(world, symbol, sizes);
        world->functions[i] = NEW_ARRAY(self->sketch->arena, Element, rows);
        for (size_t at = 0; at < rows; at++, row_advance(row, sizes, symbol->arity))
            world->functions[i][at] = open_result(self, symbol, row, spares[symbol->result]);
    }
    for (size_t i = 0; i < self->present.count; i++) {
        Object object = object_at(self->objects, self->present.items[i]);
        Element row[LIMIT_ARITY] = {0};
        if (object.function != NOT_FOUND && find_row(self, object.arguments, object.arity, row))
            world->functions[object.function][world_row_index(
                world, &self->signature->functions.items[object.function], row)] =
                self->elements[self->present.items[i]];
    }
    return true;
}

static void add_open_facts(Builder *self, uint32_t predicate, const Tuples *denied) {
    const Symbol *symbol = &self->signature->predicates.items[predicate];
    size_t rows = world_row_count(self->world, symbol);
    uint32_t sizes[LIMIT_ARITY];
    Element row[LIMIT_ARITY] = {0};
    world_argument_sizes(self->world, symbol, sizes);
    for (size_t at = 0; at < rows && rows <= LIMIT_SIZE;
         at++, row_advance(row, sizes, symbol->arity))
        if (!tuples_contain(denied, row) &&
            (self->sketch->style.facts == FACTS_TRUE || chance_below(&self->sketch->chance, 2)))
            tuples_insert(self->sketch->arena, &self->world->facts[predicate], row);
}

static void add_facts(Builder *self) {
    bool is_guessing = self->sketch->style.facts != FACTS_FALSE;
    World denials = is_guessing ? world_new(self->arena, self->signature) : (World){0};
    for (size_t i = 0; i < self->moment->claims.count; i++) {
        Claim claim = self->moment->claims.items[i];
        PnfNode node = pnf_node(self->objects->pnf, claim.node);
        bool is_true = node.kind == PNF_PREDICATE;
        if (!(is_true || (is_guessing && node.kind == PNF_NOT_PREDICATE)) ||
            node.symbol >= self->signature->predicates.count)
            continue;
        Element row[LIMIT_ARITY] = {0};
        for (uint32_t j = 0; j < node.arity; j++)
            row[j] = objects_term(self->objects, node.arguments[j], claim.binding);
        if (find_row(self, row, node.arity, row))
            tuples_insert(is_true ? self->sketch->arena : self->arena,
                          &(is_true ? self->world : &denials)->facts[node.symbol], row);
    }
    for (uint32_t i = 0; is_guessing && i < self->signature->predicates.count; i++)
        if (self->signature->predicates.items[i].arity)
            add_open_facts(self, i, &denials.facts[i]);
}

static bool add_world(Builder *self) {
    Sketch *sketch = self->sketch;
    size_t object_count = self->objects->list.count;
    bool *is_here = NEW_ARRAY(self->arena, bool, object_count);
    self->elements = NEW_ARRAY(self->position ? self->arena : sketch->arena, Element, object_count);
    for (ObjectRef ref = 0; ref < object_count; ref++) {
        self->elements[ref] = NOT_FOUND;
        if ((is_here[ref] = is_present(self, ref, is_here)))
            VEC_PUSH(self->arena, self->present, ref);
    }
    if (self->present.count > MOST_OBJECTS)
        return false;
    Claims about_objects = {0};
    for (size_t i = 0; i < self->moment->claims.count; i++) {
        PnfNode node = pnf_node(self->objects->pnf, self->moment->claims.items[i].node);
        if (node.support || node.arity)
            VEC_PUSH(self->arena, about_objects, self->moment->claims.items[i]);
    }
    self->congruence = congruence_new(self->arena, self->objects, &about_objects);
    congruence_include(self->congruence, &self->present);
    join_objects(self);
    sketch->effort += congruence_effort(self->congruence) + self->present.count + object_count / 16;

    model_add_world(sketch->arena, sketch->model,
                    arena_format(sketch->arena, "w%u", self->position));
    self->world = &sketch->model->worlds.items[self->position];
    sketch->origins[self->position] =
        NEW_ARRAY(sketch->arena, Origins, signature_sort_count(self->signature));
    add_elements(self);
    if (!self->position)
        sketch->first = self->elements;
    if (!add_functions(self))
        return false;
    add_facts(self);
    return true;
}

bool sketch_worlds(Sketch *sketch) {
    const Life *lives = find_lives(sketch);
    sketch->origins = NEW_ARRAY(sketch->arena, Origins *, sketch->length);
    bool is_made = true;
    for (uint32_t position = 0; is_made && position < sketch->length; position++) {
        task_poll(arena_task(sketch->arena));
        Builder builder = {.sketch = sketch,
                           .arena = arena_new(sketch->arena),
                           .objects = sketch->abstraction->objects,
                           .signature = sketch->model->signature,
                           .lives = lives,
                           .position = position,
                           .moment = &sketch->moments[position]};
        is_made = add_world(&builder);
        arena_free(builder.arena);
    }
    return is_made;
}
