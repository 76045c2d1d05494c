#include "encodings/abstraction/objects.h"

#include "support/limits.h"
#include "support/task.h"

#include <string.h>

enum { LINKS_IN_A_ROW = 2 };

static void require_implication(Objects *objects, Lit premise, Lit conclusion) {
    tableau_require(objects->tableau,
                    circuit_implies(objects->tableau->circuit, premise, conclusion));
}

static ObjectRef add_object(Objects *objects, Object object) {
    ObjectRef added = (ObjectRef)objects->list.count;
    if (object.strand == NOT_FOUND)
        object.strand = added;
    if (object.function == NOT_FOUND)
        object.named = object.present;
    object.generation = objects->generation;
    VEC_PUSH(objects->arena, objects->list, object);
    ObjectRef wider = object.strand != added ? object.strand : object.enclosing;
    if (wider != NOT_FOUND)
        require_implication(objects, object.present, object_at(objects, wider).present);
    return added;
}

/* For the object that is added next. */
static Lit new_presence(Objects *objects) {
    return record_atom(objects->record, ATOM_PRESENT, &(uint32_t){objects->list.count}, 1);
}

Lit objects_arrival(Objects *objects, ObjectRef head) {
    Lit present = object_at(objects, head).present;
    return steps_are(objects->pnf, STEP_TOTAL) ? tableau_always(objects->tableau, present)
                                               : present;
}

static void add_sort(Objects *objects, Sort sort, Lit inhabited) {
    add_object(objects, (Object){.sort = sort,
                                 .function = NOT_FOUND,
                                 .strand = NOT_FOUND,
                                 .enclosing = NOT_FOUND,
                                 .present = inhabited,
                                 .single = LIT_FALSE});
    require_implication(objects, inhabited, objects_arrival(objects, sort));
    if (steps_are(objects->pnf, STEP_SURJECTIVE))
        require_implication(objects, lit_not(inhabited),
                            tableau_next(objects->tableau, lit_not(inhabited)));
}

/* A function needs a result wherever it has arguments. */
static void require_result(Objects *objects, const Symbol *symbol) {
    Lit has_arguments = LIT_TRUE;
    for (uint32_t i = 0; i < symbol->arity; i++)
        has_arguments = circuit_and(objects->tableau->circuit, has_arguments,
                                    object_at(objects, symbol->arguments[i]).present);
    require_implication(objects, has_arguments, object_at(objects, symbol->result).present);
}

Objects *objects_new(Arena *arena, Record *record, const Pnf *pnf, bool has_sorts) {
    Objects *objects = NEW(arena, Objects);
    *objects = (Objects){.arena = arena, .tableau = record->tableau, .record = record, .pnf = pnf};
    objects->at_start = record_atom(record, ATOM_NOW, &(uint32_t){START_OCCASION}, 1);
    binding_of(objects, NULL, 0);
    const Signature *signature = pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        add_sort(objects, sort, has_sorts ? new_presence(objects) : LIT_TRUE);
    for (size_t i = 0; i < signature->functions.count; i++)
        require_result(objects, &signature->functions.items[i]);
    return objects;
}

ObjectRef objects_member(Objects *objects, ObjectRef strand) {
    Object head = object_at(objects, strand);
    return add_object(objects, (Object){.sort = head.sort,
                                        .function = NOT_FOUND,
                                        .strand = strand,
                                        .enclosing = NOT_FOUND,
                                        .is_tracked = head.is_tracked,
                                        .present = new_presence(objects),
                                        .single = LIT_FALSE});
}

ObjectRef objects_track(Objects *objects, ObjectRef enclosing, Lit at_birth,
                        bool is_always_present) {
    return add_object(
        objects,
        (Object){.sort = object_at(objects, enclosing).sort,
                 .function = NOT_FOUND,
                 .strand = NOT_FOUND,
                 .enclosing = enclosing,
                 .is_tracked = true,
                 .present = is_always_present ? LIT_TRUE : new_presence(objects),
                 .single = steps_are(objects->pnf, STEP_FUNCTIONAL) ? LIT_TRUE : at_birth});
}

/* A strand of results can outlive the strands of its arguments. */
static void make_head(Objects *objects, Object *application) {
    application->enclosing = application->sort;
    if (!application->arity && !steps_are(objects->pnf, STEP_FUNCTIONAL))
        application->single = objects->at_start;
    if (application->present == LIT_TRUE || steps_are(objects->pnf, STEP_TOTAL))
        return;
    Lit alive = new_presence(objects);
    require_implication(objects, application->present, alive);
    application->present = alive;
}

static ObjectRef add_application(Objects *objects, uint32_t function, const ObjectRef *arguments) {
    const Symbol *symbol = &objects->pnf->signature->functions.items[function];
    Circuit *circuit = objects->tableau->circuit;
    Object made = {.sort = symbol->result,
                   .function = function,
                   .arity = symbol->arity,
                   .arguments = arguments,
                   .strand = NOT_FOUND,
                   .enclosing = NOT_FOUND,
                   .is_tracked = true};
    ObjectRef strands[LIMIT_ARITY] = {0};
    bool is_head = true;
    for (uint32_t i = 0; i < made.arity; i++) {
        Object argument = object_at(objects, arguments[i]);
        strands[i] = argument.strand;
        is_head &= argument.strand == arguments[i];
        made.is_tracked &= argument.is_tracked;
        made.present = circuit_and(circuit, made.present, argument.present);
        made.named = circuit_and(circuit, made.named, argument.named);
        made.single = circuit_and(circuit, made.single, argument.single);
    }
    if (!made.is_tracked)
        made.strand = made.sort;
    else if (!is_head)
        made.strand = objects_apply(objects, function, strands);
    else
        make_head(objects, &made);
    record_begin(objects->record, RULE_APPLY);
    record_add(objects->record, &function, 1);
    record_add(objects->record, arguments, made.arity);
    record_step(objects->record);
    return add_object(objects, made);
}

ObjectRef objects_apply(Objects *objects, uint32_t function, const ObjectRef *arguments) {
    uint32_t arity = objects->pnf->signature->functions.items[function].arity;
    uint32_t key[1 + LIMIT_ARITY] = {function};
    for (uint32_t i = 0; i < arity; i++)
        key[1 + i] = arguments[i];
    bool is_new;
    uint32_t number =
        intern(objects->arena, &objects->applications, key, (1 + arity) * sizeof *key, &is_new);
    if (is_new) {
        VEC_PUSH(objects->arena, objects->applied, NOT_FOUND);
        const uint32_t *kept = objects->applications.keys.items[number].bytes;
        ObjectRef added = add_application(objects, function, kept + 1);
        objects->applied.items[number] = added;
    }
    return objects->applied.items[number];
}

ObjectRef objects_term(Objects *objects, TermRef term, Binding binding) {
    task_poll(arena_task(objects->arena));
    const PnfTerm *node = &objects->pnf->terms.items[term];
    if (node->is_variable)
        return binding_values(objects, binding)[node->symbol];
    ObjectRef arguments[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < node->arity; i++)
        arguments[i] = objects_term(objects, node->arguments[i], binding);
    return objects_apply(objects, node->symbol, arguments);
}

static void note_link(Object *head, uint32_t link) {
    if (head->link_count < LINKS_FOLLOWED)
        head->links[head->link_count++] = link;
}

Lit objects_link(Objects *objects, ObjectRef first, ObjectRef second) {
    Circuit *circuit = objects->tableau->circuit;
    Object one = object_at(objects, first);
    Object other = object_at(objects, second);
    Lit both_single = circuit_and(circuit, one.single, other.single);
    if (both_single == LIT_FALSE)
        return LIT_TRUE;
    const ObjectRef pair[] = {first, second};
    bool is_new;
    uint32_t number = intern(objects->arena, &objects->link_keys, pair, sizeof pair, &is_new);
    if (is_new) {
        record_begin(objects->record, RULE_LINK);
        record_add(objects->record, pair, 2);
        record_step(objects->record);
        Link link = {first, second, record_atom(objects->record, ATOM_SAME, pair, 2)};
        VEC_PUSH(objects->arena, objects->links, link);
        note_link(&objects->list.items[first], number);
        note_link(&objects->list.items[second], number);
        require_implication(objects, link.holds, circuit_iff(circuit, one.present, other.present));
    }
    Lit for_ever = tableau_always(objects->tableau, objects->links.items[number].holds);
    return circuit_implies(circuit, both_single, for_ever);
}

static bool is_always_member(const Objects *objects, ObjectRef object, ObjectRef strand) {
    task_poll(arena_task(objects->arena));
    const Object *member = &objects->list.items[object];
    const Object *head = &objects->list.items[strand];
    if (!head->is_tracked)
        return member->sort == head->sort;
    for (ObjectRef wider = member->strand; wider != NOT_FOUND;
         wider = objects->list.items[wider].enclosing)
        if (wider == strand)
            return true;
    if (head->function == NOT_FOUND || head->function != member->function)
        return false;
    for (uint32_t i = 0; i < head->arity; i++)
        if (!is_always_member(objects, member->arguments[i], head->arguments[i]))
            return false;
    return true;
}

static Lit membership(Objects *objects, ObjectRef object, ObjectRef strand, unsigned hops) {
    Circuit *circuit = objects->tableau->circuit;
    if (is_always_member(objects, object, strand))
        return LIT_TRUE;
    Lit any = LIT_FALSE;
    const Object *head = &objects->list.items[strand];
    for (uint32_t i = 0; hops && i < head->link_count; i++) {
        Link link = objects->links.items[head->links[i]];
        ObjectRef other = link.first == strand ? link.second : link.first;
        Lit beyond = membership(objects, object, other, hops - 1);
        if (beyond == LIT_FALSE)
            continue;
        record_begin(objects->record, RULE_INCLUDE);
        record_add(objects->record, (ObjectRef[]){object_at(objects, object).strand, other, strand},
                   3);
        record_step_once(objects->record);
        any = circuit_or(circuit, any, circuit_and(circuit, link.holds, beyond));
    }
    return any;
}

Lit objects_membership(Objects *objects, ObjectRef object, ObjectRef strand) {
    return membership(objects, object, strand, LINKS_IN_A_ROW);
}

Lit objects_dead(Objects *objects, ObjectRef strand) {
    Object head = object_at(objects, strand);
    if (!head.is_tracked)
        return lit_not(head.present);
    if (steps_are(objects->pnf, STEP_TOTAL))
        return LIT_FALSE;
    return tableau_always(objects->tableau, lit_not(head.present));
}

Binding binding_of(Objects *objects, const ObjectRef *values, VariableSet variables) {
    ObjectRef key[LIMIT_VARIABLES];
    size_t count = objects->pnf->variables.count;
    for (size_t i = 0; i < count; i++)
        key[i] = variables >> i & 1 ? values[i] : NOT_FOUND;
    return intern(objects->arena, &objects->bindings, key, count * sizeof *key, NULL);
}

Binding binding_restrict(Objects *objects, Binding binding, VariableSet variables) {
    return variables ? binding_of(objects, binding_values(objects, binding), variables)
                     : BINDING_EMPTY;
}

Binding binding_with(Objects *objects, Binding binding, uint32_t variable, ObjectRef object) {
    ObjectRef values[LIMIT_VARIABLES];
    memcpy(values, binding_values(objects, binding),
           objects->pnf->variables.count * sizeof *values);
    values[variable] = object;
    return binding_of(objects, values, UINT64_MAX);
}

Binding binding_strands(Objects *objects, Binding binding) {
    const ObjectRef *values = binding_values(objects, binding);
    ObjectRef strands[LIMIT_VARIABLES] = {0};
    for (size_t i = 0; i < objects->pnf->variables.count; i++)
        strands[i] = values[i] == NOT_FOUND ? NOT_FOUND : object_at(objects, values[i]).strand;
    return binding_of(objects, strands, UINT64_MAX);
}
