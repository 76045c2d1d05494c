#include "prover/congruence.h"

#include "support/task.h"

enum { COMPARISONS_PER_EFFORT = 64 };

/* A claim, or an application with its result. Objects are known by their places among the terms. */
typedef struct {
    PnfKind kind;
    uint32_t symbol, result;
    bool is_negated, is_left_out;
    Indices arguments;
} Row;

struct Congruence {
    Arena *arena;
    Objects *objects;
    Claims given;
    Interner terms;
    VEC(Row) claims, applications;
    uint32_t *classes; /* by term */
    uint64_t comparisons;
};

static uint32_t place_of(Congruence *self, ObjectRef ref) {
    task_poll(arena_task(self->arena));
    bool is_new;
    uint32_t place = intern(self->arena, &self->terms, &ref, sizeof ref, &is_new);
    Object object = object_at(self->objects, ref);
    if (!is_new || object.function == NOT_FOUND)
        return place;
    Row row = {.symbol = object.function, .result = place};
    for (uint32_t i = 0; i < object.arity; i++)
        VEC_PUSH(self->arena, row.arguments, place_of(self, object.arguments[i]));
    VEC_PUSH(self->arena, self->applications, row);
    return place;
}

static void add_claim(Congruence *self, Claim claim) {
    PnfNode node = pnf_node(self->objects->pnf, claim.node & ~1U);
    Row row = {.kind = node.kind, .symbol = node.symbol, .is_negated = claim.node & 1U};
    if (node.kind <= PNF_PREDICATE) {
        for (uint32_t i = 0; i < node.arity; i++)
            VEC_PUSH(self->arena, row.arguments,
                     place_of(self, objects_term(self->objects, node.arguments[i], claim.binding)));
    } else {
        row.symbol = claim.node / 2;
        const ObjectRef *values = binding_values(self->objects, claim.binding);
        for (VariableSet rest = node.support; rest; rest &= rest - 1)
            VEC_PUSH(self->arena, row.arguments, place_of(self, values[first_variable(rest)]));
    }
    VEC_PUSH(self->arena, self->claims, row);
}

static bool merge(Congruence *self, uint32_t first, uint32_t second) {
    uint32_t kept = self->classes[first];
    uint32_t replaced = self->classes[second];
    for (uint32_t term = 0; kept != replaced && term < intern_count(&self->terms); term++)
        if (self->classes[term] == replaced)
            self->classes[term] = kept;
    return kept != replaced;
}

static bool are_alike(Congruence *self, const Row *first, const Row *second) {
    self->comparisons++;
    bool is_alike = first->kind == second->kind && first->symbol == second->symbol;
    for (size_t i = 0; is_alike && i < first->arguments.count; i++)
        is_alike =
            self->classes[first->arguments.items[i]] == self->classes[second->arguments.items[i]];
    return is_alike;
}

static bool is_equation(const Row *row) {
    return row->kind == PNF_EQUAL && !row->is_negated;
}

static void close_under_functions(Congruence *self) {
    const Row *rows = self->applications.items;
    for (bool has_merged = true; has_merged;) {
        has_merged = false;
        for (size_t i = 0; i < self->applications.count; i++) {
            task_poll(arena_task(self->arena));
            for (size_t j = 0; j < i; j++)
                if (are_alike(self, &rows[i], &rows[j]))
                    has_merged |= merge(self, rows[j].result, rows[i].result);
        }
    }
}

static void find_classes(Congruence *self) {
    for (uint32_t term = 0; term < intern_count(&self->terms); term++)
        self->classes[term] = term;
    for (size_t i = 0; i < self->claims.count; i++) {
        const Row *row = &self->claims.items[i];
        if (is_equation(row) && !row->is_left_out)
            merge(self, row->arguments.items[0], row->arguments.items[1]);
    }
    close_under_functions(self);
}

/* An inequation is its own opponent. */
static bool are_opposed(Congruence *self, const Row *denied, const Row *opponent) {
    if (denied->kind != PNF_EQUAL)
        return !opponent->is_negated && are_alike(self, denied, opponent);
    const uint32_t *sides = denied->arguments.items;
    return denied == opponent && self->classes[sides[0]] == self->classes[sides[1]];
}

/* False if no claim is denied by another. */
static bool find_opponents(Congruence *self, const Row **denied, const Row **opponent) {
    for (size_t i = 0; i < self->claims.count; i++) {
        task_poll(arena_task(self->arena));
        *denied = &self->claims.items[i];
        for (size_t j = 0; (*denied)->is_negated && j < self->claims.count; j++) {
            *opponent = &self->claims.items[j];
            if (are_opposed(self, *denied, *opponent))
                return true;
        }
    }
    return false;
}

void congruence_include(Congruence *congruence, const Indices *objects) {
    for (size_t i = 0; i < objects->count; i++)
        place_of(congruence, objects->items[i]);
    congruence->classes = NEW_ARRAY(congruence->arena, uint32_t, intern_count(&congruence->terms));
    find_classes(congruence);
}

Congruence *congruence_new(Arena *arena, Objects *objects, const Claims *claims) {
    Congruence *self = NEW(arena, Congruence);
    *self = (Congruence){.arena = arena, .objects = objects, .given = *claims};
    for (size_t i = 0; i < claims->count; i++)
        add_claim(self, claims->items[i]);
    congruence_include(self, &(Indices){0});
    return self;
}

Claims congruence_clash(Congruence *congruence) {
    const Row *denied;
    const Row *opponent;
    Claims clash = {0};
    if (!find_opponents(congruence, &denied, &opponent))
        return clash;
    for (size_t i = 0; i < congruence->claims.count; i++) {
        Row *row = &congruence->claims.items[i];
        if (is_equation(row)) {
            row->is_left_out = true;
            find_classes(congruence);
            row->is_left_out = are_opposed(congruence, denied, opponent);
        }
        if (is_equation(row) ? !row->is_left_out : row == denied || row == opponent)
            VEC_PUSH(congruence->arena, clash, congruence->given.items[i]);
    }
    return clash;
}

bool congruence_join(Congruence *congruence, ObjectRef first, ObjectRef second) {
    uint32_t *before = arena_copy(congruence->arena, congruence->classes,
                                  intern_count(&congruence->terms), sizeof *before);
    if (!merge(congruence, place_of(congruence, first), place_of(congruence, second)))
        return true;
    close_under_functions(congruence);
    if (!find_opponents(congruence, &(const Row *){0}, &(const Row *){0}))
        return true;
    congruence->classes = before;
    return false;
}

ObjectRef congruence_leader(const Congruence *congruence, ObjectRef object) {
    uint32_t place = intern_find(&congruence->terms, &object, sizeof object);
    if (place == NOT_FOUND)
        return NOT_FOUND;
    return *(const ObjectRef *)congruence->terms.keys.items[congruence->classes[place]].bytes;
}

uint64_t congruence_effort(const Congruence *congruence) {
    return congruence->claims.count / 4 + congruence->comparisons / COMPARISONS_PER_EFFORT;
}
