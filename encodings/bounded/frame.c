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
                         NEW_ARRAY(frame->arena, Lit *, sort_count),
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
    return position;
}

void frame_add_predicate(Frame *frame, uint32_t predicate) {
    if (frame->positions->facts[predicate])
        return;
    size_t rows = frame_rows(frame, &frame->pnf->signature->predicates.items[predicate], NULL);
    for (uint32_t position = 0; position <= frame->shape.length; position++)
        frame->positions[position].facts[predicate] = frame_false_lits(frame, rows);
}

void frame_add_predicates(Frame *frame, const Pnf *pnf) {
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref += 2)
        if (pnf_node(pnf, ref).kind == PNF_PREDICATE)
            frame_add_predicate(frame, pnf_node(pnf, ref).symbol);
}

Frame *frame_reading(const Frame *frame, const Pnf *pnf) {
    Frame *view = arena_copy(frame->arena, frame, 1, sizeof *frame);
    view->pnf = pnf;
    view->constraints = view->decisions = (Lits){0};
    return view;
}

Frame *frame_new(Arena *arena, const Pnf *pnf, Shape shape) {
    Frame *frame = NEW(arena, Frame);
    *frame = (Frame){.arena = arena,
                     .circuit = circuit_new(arena),
                     .pnf = pnf,
                     .shape = shape,
                     .model_predicates = pnf->signature->predicates.count};
    frame->positions = NEW_ARRAY(arena, Position, shape.length + 1);
    for (uint32_t position = 0; position <= shape.length; position++)
        frame->positions[position] = new_position(frame);
    frame_add_predicates(frame, pnf);
    frame->loop = frame_false_lits(frame, shape.length);
    frame->context = NEW_ARRAY(arena, Lit *, pnf->context_count);
    for (uint32_t variable = 0; variable < pnf->context_count; variable++)
        frame->context[variable] =
            frame_false_lits(frame, frame_room(frame, pnf->variables.items[variable]));
    return frame;
}

Lit frame_decision(Frame *frame) {
    Lit input = circuit_input(frame->circuit);
    VEC_PUSH(frame->arena, frame->decisions, input);
    return input;
}

Lit frame_decision_needing(Frame *frame, Lit condition) {
    if (condition == LIT_FALSE)
        return LIT_FALSE;
    Lit decision = frame_decision(frame);
    frame_require(frame, circuit_implies(frame->circuit, decision, condition));
    return decision;
}

void frame_include(const Frame *frame, Lit *lits, const Lit *more, size_t count) {
    for (size_t i = 0; i < count; i++)
        lits[i] = circuit_or(frame->circuit, lits[i], more[i]);
}

void frame_require(Frame *frame, Lit lit) {
    if (lit != LIT_TRUE)
        VEC_PUSH(frame->arena, frame->constraints, lit);
}

void frame_require_one(Frame *frame, const Lit *lits, size_t count) {
    frame_require(frame, circuit_any(frame->circuit, lits, count));
    frame_require(frame, circuit_at_most_one(frame->circuit, lits, count));
}
