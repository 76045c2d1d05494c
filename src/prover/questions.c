#include "prover/questions.h"

#include "support/task.h"

#include <stdlib.h>

typedef enum { PART_ROOT, PART_TERM, PART_CLAIM } PartKind;

static uint32_t place_in(const Indices *list, uint32_t item) {
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i] == item)
            return i;
    return NOT_FOUND;
}

static Indices objects_of(Arena *arena, const Objects *objects, Claim claim) {
    Indices bound = {0};
    for (VariableSet rest = pnf_node(objects->pnf, claim.node).support; rest; rest &= rest - 1)
        VEC_PUSH(arena, bound, binding_values(objects, claim.binding)[first_variable(rest)]);
    return bound;
}

/* `seen` gets the objects, and all that they are built from. */
static void add_with_arguments(Arena *arena, const Objects *objects, Indices *seen) {
    for (size_t i = 0; i < seen->count; i++) {
        task_poll(arena_task(arena));
        Object object = object_at(objects, seen->items[i]);
        for (uint32_t j = 0; j < object.arity; j++)
            if (place_in(seen, object.arguments[j]) == NOT_FOUND)
                VEC_PUSH(arena, *seen, object.arguments[j]);
    }
}

static ObjectRef leader_of(const ObjectRef *leaders, ObjectRef root) {
    while (leaders[root] != root)
        root = leaders[root];
    return root;
}

/* Joins the roots of the claim, and returns one of them or NOT_FOUND. */
static ObjectRef join_roots(Arena *arena, const Objects *objects, Claim claim, ObjectRef *leaders) {
    Indices parts = objects_of(arena, objects, claim);
    add_with_arguments(arena, objects, &parts);
    ObjectRef first = NOT_FOUND;
    for (size_t i = 0; i < parts.count; i++) {
        if (object_at(objects, parts.items[i]).function != NOT_FOUND)
            continue;
        first = first == NOT_FOUND ? leader_of(leaders, parts.items[i]) : first;
        leaders[leader_of(leaders, parts.items[i])] = first;
    }
    return first;
}

ClaimGroups questions_group(Arena *arena, const Objects *objects, const Claims *claims,
                            bool with_whole) {
    ObjectRef *leaders = NEW_ARRAY(arena, ObjectRef, objects->list.count);
    ObjectRef *roots = NEW_ARRAY(arena, ObjectRef, claims->count);
    for (ObjectRef ref = 0; ref < objects->list.count; ref++)
        leaders[ref] = ref;
    for (size_t i = 0; i < claims->count; i++)
        roots[i] = join_roots(arena, objects, claims->items[i], leaders);
    ClaimGroups groups = {0};
    Indices done = {0};
    for (size_t i = 0; i < claims->count; i++) {
        if (roots[i] == NOT_FOUND || place_in(&done, leader_of(leaders, roots[i])) != NOT_FOUND)
            continue;
        task_poll(arena_task(arena));
        ObjectRef leader = leader_of(leaders, roots[i]);
        Claims group = {0};
        for (size_t j = 0; j < claims->count; j++)
            if (roots[j] == NOT_FOUND || leader_of(leaders, roots[j]) == leader)
                VEC_PUSH(arena, group, claims->items[j]);
        VEC_PUSH(arena, done, leader);
        VEC_PUSH(arena, groups, group);
    }
    if (!groups.count || (with_whole && groups.count > 1))
        VEC_PUSH(arena, groups, *claims);
    return groups;
}

typedef struct {
    Arena *arena;
    Answers *answers;
    const Objects *objects;
    Question question;
    uint32_t *numbers; /* by object: one more than its number as a part, or 0 */
} Framer;

static uint32_t number_of(Framer *self, PartKind kind, uint32_t symbol, const Indices *arguments);

static uint32_t object_number(Framer *self, ObjectRef ref) {
    task_poll(arena_task(self->arena));
    if (self->numbers[ref])
        return self->numbers[ref] - 1;
    Object object = object_at(self->objects, ref);
    uint32_t number;
    if (object.function == NOT_FOUND) {
        const uint32_t key[] = {PART_ROOT, object.sort, (uint32_t)self->question.roots.count};
        number = intern(self->answers->arena, &self->answers->parts, key, sizeof key, NULL);
        VEC_PUSH(self->arena, self->question.roots, ref);
    } else {
        number = number_of(self, PART_TERM, object.function,
                           &(Indices){(ObjectRef *)object.arguments, object.arity, object.arity});
    }
    self->numbers[ref] = number + 1;
    return number;
}

static uint32_t number_of(Framer *self, PartKind kind, uint32_t symbol, const Indices *arguments) {
    uint32_t *key = NEW_ARRAY(self->arena, uint32_t, 2 + arguments->count);
    key[0] = kind;
    key[1] = symbol;
    for (size_t i = 0; i < arguments->count; i++)
        key[2 + i] = object_number(self, arguments->items[i]);
    return intern(self->answers->arena, &self->answers->parts, key,
                  (2 + arguments->count) * sizeof *key, NULL);
}

/* The negative claims come last, as a lemma concludes with the negation of its last claim. */
static int compare_claims(const void *left, const void *right) {
    const Claim *first = left;
    const Claim *second = right;
    if (first->node % 2 != second->node % 2)
        return first->node % 2 ? 1 : -1;
    if (first->node != second->node)
        return first->node < second->node ? 1 : -1;
    return (first->binding > second->binding) - (first->binding < second->binding);
}

Question question_new(Arena *arena, Answers *answers, const Objects *objects,
                      const Claims *claims) {
    Framer self = {.arena = arena, .answers = answers, .objects = objects};
    self.numbers = NEW_ARRAY(arena, uint32_t, objects->list.count);
    Claim *sorted = arena_copy(arena, claims->items, claims->count, sizeof *sorted);
    qsort(sorted, claims->count, sizeof *sorted, compare_claims);
    self.question.claims = (Claims){sorted, claims->count, claims->count};
    for (size_t i = 0; i < claims->count; i++) {
        Indices bound = objects_of(arena, objects, sorted[i]);
        uint32_t number = number_of(&self, PART_CLAIM, sorted[i].node, &bound);
        VEC_PUSH(arena, self.question.parts, number);
    }
    for (size_t i = 0; i < self.question.roots.count; i++)
        VEC_PUSH(arena, self.question.parts, self.numbers[self.question.roots.items[i]] - 1);
    return self.question;
}

static bool includes(const Indices *whole, const Indices *parts) {
    for (size_t i = 0; i < parts->count; i++)
        if (place_in(whole, parts->items[i]) == NOT_FOUND)
            return false;
    return true;
}

uint32_t question_refutation(const Answers *answers, const Question *question, bool *is_needed) {
    for (size_t i = 0; i < answers->refuted.count; i++) {
        const Refutable *known = &answers->refuted.items[i];
        if (!includes(&question->parts, &known->parts))
            continue;
        for (size_t j = 0; j < known->parts.count; j++)
            is_needed[place_in(&question->parts, known->parts.items[j])] = true;
        return known->refutation;
    }
    return NOT_FOUND;
}

bool question_is_open(const Answers *answers, const Question *question) {
    for (size_t i = 0; i < answers->open.count; i++)
        if (includes(&answers->open.items[i], &question->parts))
            return true;
    return false;
}

size_t question_open(Answers *answers, const Question *question) {
    Indices parts = question->parts;
    parts.items = arena_copy(answers->arena, parts.items, parts.count, sizeof *parts.items);
    VEC_PUSH(answers->arena, answers->open, parts);
    return answers->open.count - 1;
}

void question_refute(Answers *answers, const Question *question, size_t opened,
                     const bool *is_needed, uint32_t refutation) {
    Refutable found = {.refutation = refutation};
    for (size_t i = 0; i < question->parts.count; i++)
        if (is_needed[i])
            VEC_PUSH(answers->arena, found.parts, question->parts.items[i]);
    VEC_PUSH(answers->arena, answers->refuted, found);
    answers->open.count = opened;
}
