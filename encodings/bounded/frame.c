#include "encodings/bounded/frame.h"

#include "support/task.h"

Lit *frame_false_lits(const Frame *frame, size_t count) {
    task_poll(arena_task(frame->arena));
    Lit *lits = NEW_ARRAY(frame->arena, Lit, count);
    for (size_t i = 0; i < count; i++)
        lits[i] = LIT_FALSE;
    return lits;
}

size_t frame_rows(const Frame *frame, const Symbol *symbol, uint32_t *rooms) {
    size_t count = 1;
    for (uint32_t i = 0; i < symbol->arity; i++) {
        count *= frame_room(frame, symbol->arguments[i]);
        if (rooms)
            rooms[i] = frame_room(frame, symbol->arguments[i]);
    }
    return count;
}

static Position new_position(const Frame *frame) {
    const Pnf *pnf = frame->pnf;
    const Signature *signature = pnf->signature;
    uint32_t sort_count = signature_sort_count(signature);
    Position position = {NEW_ARRAY(frame->arena, Lit *, sort_count),
                         NEW_ARRAY(frame->arena, Lit *, signature->functions.count),
                         NEW_ARRAY(frame->arena, Lit *, signature->predicates.count),
                         NEW_ARRAY(frame->arena, Lit *, sort_count)};
    for (Sort sort = 0; sort < sort_count; sort++) {
        size_t room = frame_room(frame, sort);
        position.present[sort] = frame_false_lits(frame, room);
        position.pairs[sort] = frame_false_lits(frame, room * room);
    }
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        position.functions[i] = frame_false_lits(frame, frame_rows(frame, symbol, NULL) *
                                                            frame_room(frame, symbol->result));
    }
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref += 2) {
        PnfNode node = pnf_node(pnf, ref);
        if (node.kind == PNF_PREDICATE && !position.facts[node.symbol])
            position.facts[node.symbol] = frame_false_lits(
                frame, frame_rows(frame, &signature->predicates.items[node.symbol], NULL));
    }
    return position;
}

Frame *frame_new(Arena *arena, const Pnf *pnf, Shape shape) {
    Frame *frame = NEW(arena, Frame);
    *frame = (Frame){.arena = arena, .circuit = circuit_new(arena), .pnf = pnf, .shape = shape};
    frame->positions = NEW_ARRAY(arena, Position, shape.length + 1);
    for (uint32_t position = 0; position <= shape.length; position++)
        frame->positions[position] = new_position(frame);
    frame->loop = frame_false_lits(frame, shape.length);
    frame->context = NEW_ARRAY(arena, Lit *, pnf->context_count);
    for (uint32_t variable = 0; variable < pnf->context_count; variable++)
        frame->context[variable] = frame_false_lits(frame, variable_room(frame, variable));
    return frame;
}

Lit frame_decision(Frame *frame) {
    Lit input = circuit_input(frame->circuit);
    VEC_PUSH(frame->arena, frame->decisions, input);
    return input;
}

void frame_require(Frame *frame, Lit lit) {
    if (lit != LIT_TRUE)
        VEC_PUSH(frame->arena, frame->constraints, lit);
}

void frame_require_one(Frame *frame, const Lit *lits, size_t count) {
    frame_require(frame, circuit_any(frame->circuit, lits, count));
    frame_require(frame, circuit_at_most_one(frame->circuit, lits, count));
}
