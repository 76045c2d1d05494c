/* The reference encoding: the definition, unrolled. For each loop start and each assignment, the
 * sets S_0, S_1, ... are computed forwards for as many laps as they can need (laps.h), and each
 * operator is read off them. It shares the frame and the atoms with the tuned encoding, and none of
 * its treatment of time. */
#include "encodings/bounded/plain.h"

#include "encodings/bounded/atoms.h"
#include "encodings/bounded/laps.h"
#include "encodings/bounded/variables.h"
#include "support/limits.h"
#include "support/task.h"

typedef struct {
    const Frame *frame;
    Trace trace;
    Interner keys;
    Lits truths;
} Unrolling;

/* For each variable, one literal an element. */
typedef struct {
    const Lit *members[LIMIT_VARIABLES];
} Sets;

static Lit truth(Unrolling *unrolling, PnfRef ref, uint32_t position, const Element *values);

static Lit some_member(Unrolling *unrolling, PnfRef ref, uint32_t position, const Sets *sets,
                       VariableSet variables, Element *values) {
    if (!variables)
        return truth(unrolling, ref, position, values);
    const Frame *frame = unrolling->frame;
    uint32_t variable = first_variable(variables);
    uint32_t room = variable_room(frame, variable);
    Lit *cases = frame_false_lits(frame, room);
    for (Element element = 0; element < room; element++) {
        Lit is_member = sets->members[variable][element];
        values[variable] = element;
        if (is_member != LIT_FALSE)
            cases[element] = circuit_and(
                frame->circuit, is_member,
                some_member(unrolling, ref, position, sets, variables & (variables - 1), values));
    }
    return circuit_any(frame->circuit, cases, room);
}

static void start_sets(const Unrolling *unrolling, Sets *sets, VariableSet carried,
                       const Element *values) {
    for (; carried; carried &= carried - 1) {
        uint32_t variable = first_variable(carried);
        Lit *members =
            frame_false_lits(unrolling->frame, variable_room(unrolling->frame, variable));
        members[values[variable]] = LIT_TRUE;
        sets->members[variable] = members;
    }
}

static uint32_t advance_sets(const Unrolling *unrolling, Sets *sets, VariableSet carried,
                             uint32_t position) {
    const Frame *frame = unrolling->frame;
    for (; carried; carried &= carried - 1) {
        uint32_t variable = first_variable(carried);
        uint32_t room = variable_room(frame, variable);
        Lit *image = frame_false_lits(frame, room);
        for (Element target = 0; target < room; target++)
            image[target] =
                circuit_some_spaced(frame->circuit, sets->members[variable],
                                    variable_pairs(frame, variable, position) + target, room, room);
        sets->members[variable] = image;
    }
    return trace_next(&unrolling->trace, position);
}

static Lit unroll(Unrolling *unrolling, PnfNode node, uint32_t position, Element *values) {
    const Frame *frame = unrolling->frame;
    Circuit *circuit = frame->circuit;
    Sets *sets = NEW(frame->arena, Sets);
    start_sets(unrolling, sets, node.support, values);
    if (node.kind == PNF_NEXT) {
        position = advance_sets(unrolling, sets, node.support, position);
        return some_member(unrolling, node.left, position, sets, node.support, values);
    }
    const Trace *trace = &unrolling->trace;
    size_t laps = (size_t)laps_until_sets_repeat(frame->pnf, frame->shape, node.support);
    bool is_until = node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL;
    Lit is_met = LIT_FALSE;
    Lit is_unbroken = LIT_TRUE;
    for (size_t steps = trace->loop_start + (trace->length - trace->loop_start) * laps; steps;
         steps--) {
        Lit left = some_member(unrolling, node.left, position, sets, node.support, values);
        Lit right = some_member(unrolling, node.right, position, sets, node.support, values);
        Lit ends = is_until ? right : circuit_and(circuit, left, right);
        is_met = circuit_or(circuit, is_met, circuit_and(circuit, is_unbroken, ends));
        is_unbroken = circuit_and(circuit, is_unbroken, is_until ? left : right);
        position = advance_sets(unrolling, sets, node.support, position);
    }
    bool is_weak = node.kind == PNF_WEAK_UNTIL || node.kind == PNF_RELEASE;
    return is_weak ? circuit_or(circuit, is_met, is_unbroken) : is_met;
}

static const Lit *closure_at(Unrolling *unrolling, PnfRef ref, uint32_t position) {
    const Frame *frame = unrolling->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    size_t room = variable_room(frame, node.symbol);
    Element *ends = NEW_ARRAY(frame->arena, Element, frame->pnf->variables.count);
    Lit *steps = frame_false_lits(frame, room * room);
    for (size_t i = 0; i < room * room; i++) {
        ends[node.symbol] = (Element)(i / room);
        ends[node.target] = (Element)(i % room);
        steps[i] = truth(unrolling, node.left, position, ends);
    }
    close_steps(frame, ref, position, steps);
    return steps;
}

static Lit even_truth(Unrolling *unrolling, PnfRef ref, uint32_t position, const Element *values) {
    const Frame *frame = unrolling->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    if (node.kind == PNF_TRUE)
        return LIT_TRUE;
    if (node.kind == PNF_EQUAL || node.kind == PNF_PREDICATE || node.kind == PNF_MEMBER)
        return encode_atom(frame, frame->arena, ref, position, values, NULL);
    if (node.kind == PNF_CLOSURE)
        return encode_atom(frame, frame->arena, ref, position, values,
                           closure_at(unrolling, ref, position));
    if (node.kind == PNF_AND) {
        Lit left = truth(unrolling, node.left, position, values);
        return circuit_and(frame->circuit, left, truth(unrolling, node.right, position, values));
    }
    Element *own = arena_copy(frame->arena, values, frame->pnf->variables.count, sizeof *values);
    if (pnf_kind_is_temporal(node.kind))
        return unroll(unrolling, node, position, own);
    Sets *world = NEW(frame->arena, Sets);
    world->members[node.symbol] = variable_present(frame, node.symbol, position);
    return some_member(unrolling, node.left, position, world, (VariableSet)1 << node.symbol, own);
}

static Lit truth(Unrolling *unrolling, PnfRef ref, uint32_t position, const Element *values) {
    Arena *arena = unrolling->frame->arena;
    task_poll(arena_task(arena));
    uint32_t key[2 + LIMIT_VARIABLES] = {ref / 2, position};
    size_t length = 2;
    for (VariableSet rest = pnf_node(unrolling->frame->pnf, ref).support; rest; rest &= rest - 1)
        key[length++] = values[first_variable(rest)];
    bool is_new;
    uint32_t number = intern(arena, &unrolling->keys, key, length * sizeof *key, &is_new);
    if (is_new) {
        VEC_PUSH(arena, unrolling->truths, LIT_FALSE);
        Lit lit = even_truth(unrolling, ref & ~1U, position, values);
        unrolling->truths.items[number] = lit;
    }
    return unrolling->truths.items[number] ^ (ref & 1U);
}

Lit encode_goal_plainly(Frame *frame, PnfRef goal) {
    uint32_t length = frame->shape.length;
    Element values[LIMIT_VARIABLES] = {0};
    Sets context = {0};
    for (uint32_t variable = 0; variable < frame->pnf->context_count; variable++)
        context.members[variable] = frame->context[variable];
    Lit *cases = frame_false_lits(frame, length);
    for (uint32_t start = 0; start < length; start++) {
        Unrolling unrolling = {.frame = frame, .trace = {NULL, length, start}};
        if (frame->loop[start] != LIT_FALSE)
            cases[start] = some_member(&unrolling, goal, 0, &context,
                                       pnf_node(frame->pnf, goal).support, values);
    }
    return circuit_choice(frame->circuit, frame->loop, cases, length);
}
