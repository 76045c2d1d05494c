#include "proof/ltl_json.h"

#include "support/task.h"

#include <string.h>

static const struct {
    const char *name;
    size_t least, most; /* operands */
} kinds[] = {[LTL_ATOM] = {"atom", 1, 1},
             [LTL_AND] = {"and", 2, SIZE_MAX},
             [LTL_NEXT] = {"next", 1, 1},
             [LTL_UNTIL] = {"until", 2, 2}};

static void mark_all(int32_t *numbers, const LtlRef *refs, size_t count) {
    for (size_t i = 0; i < count; i++)
        numbers[refs[i] / 2] = 1;
}

/* By node: its number in the list, or 0 if it is not written. */
static int32_t *number_formulas(Arena *arena, const LtlArgument *argument, const Indices *extra) {
    uint32_t count = ltl_node_count(argument->formulas);
    int32_t *numbers = NEW_ARRAY(arena, int32_t, count);
    numbers[LTL_TRUE] = 1;
    if (extra)
        mark_all(numbers, extra->items, extra->count);
    for (size_t i = 0; i < argument->traps.count; i++) {
        const LtlTrap *trap = &argument->traps.items[i];
        mark_all(numbers, &trap->eventuality, 1);
        for (size_t j = 0; j < trap->states.count; j++)
            mark_all(numbers, trap->states.items[j].items, trap->states.items[j].count);
    }
    for (uint32_t i = count; i-- > 0;) {
        LtlNode node = ltl_node(argument->formulas, 2 * i);
        if (numbers[i] && node.kind != LTL_ATOM)
            mark_all(numbers, node.operands, node.count);
    }
    int32_t written = 0;
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = numbers[i] ? ++written : 0;
    return numbers;
}

static int32_t number_of(const int32_t *numbers, LtlRef ref) {
    return ref % 2 ? -numbers[ref / 2] : numbers[ref / 2];
}

static void write_references(Arena *arena, json_t *list, const int32_t *numbers, const LtlRef *refs,
                             size_t count) {
    task_poll(arena_task(arena));
    for (size_t i = 0; i < count; i++)
        jsonbuild_add(arena, list, json_integer(number_of(numbers, refs[i])));
}

static void write_trap(Arena *arena, json_t *object, const int32_t *numbers, const LtlTrap *trap) {
    if (trap->eventuality > LTL_FALSE)
        jsonbuild_set(arena, object, "eventuality",
                      json_integer(number_of(numbers, trap->eventuality)));
    json_t *states = jsonbuild_set(arena, object, "states", json_array());
    for (size_t i = 0; i < trap->states.count; i++)
        write_references(arena, jsonbuild_add(arena, states, json_array()), numbers,
                         trap->states.items[i].items, trap->states.items[i].count);
}

void ltl_argument_write(Arena *arena, json_t *object, const LtlArgument *argument, Indices *extra) {
    const int32_t *numbers = number_formulas(arena, argument, extra);
    json_t *formulas = jsonbuild_set(arena, object, "formulas", json_array());
    for (uint32_t i = 1; i < ltl_node_count(argument->formulas); i++) {
        if (!numbers[i])
            continue;
        LtlNode node = ltl_node(argument->formulas, 2 * i);
        json_t *item = jsonbuild_add(arena, formulas, json_array());
        jsonbuild_add(arena, item, json_string(kinds[node.kind].name));
        if (node.kind == LTL_ATOM)
            jsonbuild_add(arena, item, json_integer(node.operands[0]));
        else
            write_references(arena, item, numbers, node.operands, node.count);
    }
    json_t *traps = jsonbuild_set(arena, object, "traps", json_array());
    for (size_t i = 0; i < argument->traps.count; i++)
        write_trap(arena, jsonbuild_add(arena, traps, json_object()), numbers,
                   &argument->traps.items[i]);
    for (size_t i = 0; extra && i < extra->count; i++)
        extra->items[i] = (uint32_t)number_of(numbers, extra->items[i]);
}

typedef struct {
    Arena *arena;
    JsonFile *file;
    LtlFormulas *formulas;
    Indices listed, operands;
} Reader;

static const char not_a_reference[] = "expected the number of an earlier formula, from 1 to %zu, "
                                      "with a minus sign to negate it";

/* NOT_FOUND if the value names no formula. */
static LtlRef referred_to(const json_t *value, const Indices *listed) {
    json_int_t number = json_integer_value(value);
    json_int_t count = (json_int_t)listed->count;
    if (!number || number > count || number < -count)
        return NOT_FOUND;
    return number > 0 ? listed->items[number - 1] : ltl_not(listed->items[-number - 1]);
}

LtlRef ltl_reference_read(Arena *arena, JsonFile *file, const json_t *array, size_t index,
                          const Indices *listed) {
    task_poll(arena_task(arena));
    LtlRef ref = referred_to(json_array_get(array, index), listed);
    if (ref == NOT_FOUND)
        task_fail(arena_task(arena), jsonfile_item_place(file, array, index), not_a_reference,
                  listed->count);
    return ref;
}

static void read_references(Reader *self, const json_t *array, size_t first, Indices *refs) {
    for (size_t i = first; i < json_array_size(array); i++)
        VEC_PUSH(self->arena, *refs,
                 ltl_reference_read(self->arena, self->file, array, i, &self->listed));
}

static _Noreturn void refuse_item(Reader *self, const json_t *array, size_t index,
                                  const char *wanted) {
    task_fail(arena_task(self->arena), jsonfile_item_place(self->file, array, index), "expected %s",
              wanted);
}

static const json_t *list_member(Reader *self, const json_t *object, const char *key) {
    const json_t *list = json_object_get(object, key);
    if (!json_is_array(list))
        task_fail(arena_task(self->arena),
                  list ? jsonfile_member_place(self->file, object, key)
                       : jsonfile_place(self->file, object),
                  "expected a list under the key \"%s\"", key);
    return list;
}

static LtlKind kind_of(const json_t *item) {
    const char *name = json_string_value(json_array_get(item, 0));
    size_t count = json_array_size(item) - 1;
    for (LtlKind kind = LTL_ATOM; name && kind <= LTL_UNTIL; kind++)
        if (!strcmp(name, kinds[kind].name) && count >= kinds[kind].least &&
            count <= kinds[kind].most)
            return kind;
    return LTL_CONSTANT;
}

static LtlRef read_formula(Reader *self, const json_t *list, size_t index) {
    const json_t *item = json_array_get(list, index);
    LtlKind kind = kind_of(item);
    if (kind == LTL_CONSTANT)
        refuse_item(self, list, index,
                    "[\"atom\", n], [\"and\", f, g, ...], [\"next\", f] or [\"until\", f, g]");
    if (kind == LTL_ATOM) {
        const json_t *value = json_array_get(item, 1);
        json_int_t number = json_integer_value(value);
        if (!json_is_integer(value) || number < 0 || number > UINT32_MAX)
            refuse_item(self, item, 1, "the number of an atom, from 0 to 4294967295");
        return ltl_atom(self->formulas, (uint32_t)number);
    }
    self->operands.count = 0;
    read_references(self, item, 1, &self->operands);
    const LtlRef *operands = self->operands.items;
    return kind == LTL_AND    ? ltl_all(self->formulas, operands, self->operands.count)
           : kind == LTL_NEXT ? ltl_next(self->formulas, operands[0])
                              : ltl_until(self->formulas, operands[0], operands[1], true);
}

static LtlTrap read_trap(Reader *self, const json_t *list, size_t index) {
    task_poll(arena_task(self->arena));
    const json_t *object = json_array_get(list, index);
    if (!json_is_object(object))
        refuse_item(self, list, index, "a trap, which is an object");
    const json_t *eventuality = json_object_get(object, "eventuality");
    LtlTrap trap = {.eventuality =
                        eventuality ? referred_to(eventuality, &self->listed) : LTL_FALSE};
    if (trap.eventuality == NOT_FOUND)
        task_fail(arena_task(self->arena), jsonfile_member_place(self->file, object, "eventuality"),
                  not_a_reference, self->listed.count);
    const json_t *states = list_member(self, object, "states");
    for (size_t i = 0; i < json_array_size(states); i++) {
        if (!json_is_array(json_array_get(states, i)))
            refuse_item(self, states, i, "a state, which is a list of formulas");
        LtlState state = {0};
        read_references(self, json_array_get(states, i), 0, &state);
        VEC_PUSH(self->arena, trap.states, state);
    }
    return trap;
}

LtlArgument ltl_argument_read(Arena *arena, JsonFile *file, const json_t *object, Indices *listed) {
    Reader self = {.arena = arena, .file = file, .formulas = ltl_formulas_new(arena)};
    VEC_PUSH(arena, self.listed, LTL_TRUE);
    const json_t *formulas = list_member(&self, object, "formulas");
    for (size_t i = 0; i < json_array_size(formulas); i++)
        VEC_PUSH(arena, self.listed, read_formula(&self, formulas, i));
    LtlArgument argument = {.formulas = self.formulas};
    const json_t *traps = list_member(&self, object, "traps");
    for (size_t i = 0; i < json_array_size(traps); i++)
        VEC_PUSH(arena, argument.traps, read_trap(&self, traps, i));
    if (listed)
        *listed = self.listed;
    return argument;
}
