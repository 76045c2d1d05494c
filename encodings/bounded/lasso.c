/* The loop. Exactly one position is its start, and the world after the last position is defined to
 * equal the world there. So the last step is a step like any other, into that world. */
#include "encodings/bounded/lasso.h"

void encode_loop(Frame *frame) {
    uint32_t length = frame->shape.length;
    if (length == 1 || frame->pnf->semantics.finite) {
        frame->loop[length - 1] = LIT_TRUE;
        return;
    }
    for (uint32_t position = 0; position < length; position++)
        frame->loop[position] = frame_decision(frame);
    frame_require_one(frame, frame->loop, length);
}

Lit lasso_wrap(const Frame *frame, const Lit *values, size_t stride) {
    return circuit_choice_spaced(frame->circuit, frame->loop, values, stride, frame->shape.length);
}

static void wrap_table(Frame *frame, Lit **(*tables_of)(const Position *), size_t table,
                       size_t cells) {
    uint32_t length = frame->shape.length;
    Lit *column = NEW_ARRAY(frame->arena, Lit, length);
    for (size_t cell = 0; cell < cells; cell++) {
        for (uint32_t position = 0; position < length; position++)
            column[position] = tables_of(&frame->positions[position])[table][cell];
        tables_of(&frame->positions[length])[table][cell] = lasso_wrap(frame, column, 1);
    }
}

static Lit **presence_tables(const Position *position) {
    return position->present;
}

static Lit **function_tables(const Position *position) {
    return position->functions;
}

void encode_wrap(Frame *frame) {
    const Signature *signature = frame->pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        wrap_table(frame, presence_tables, sort, frame_room(frame, sort));
    for (size_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        wrap_table(frame, function_tables, function,
                   frame_rows(frame, symbol, NULL) * frame_room(frame, symbol->result));
    }
}

static Lit **fact_tables(const Position *position) {
    return position->facts;
}

void encode_wrapped_facts(Frame *frame, size_t predicate_count) {
    const Symbol *predicates = frame->pnf->signature->predicates.items;
    for (size_t i = 0; i < predicate_count; i++)
        if (frame->positions->facts[i])
            wrap_table(frame, fact_tables, i, frame_rows(frame, &predicates[i], NULL));
}

/* With no element, only facts without arguments are left to rule out. */
void encode_finite(Frame *frame) {
    const Signature *signature = frame->pnf->signature;
    const Position *last = &frame->positions[frame->shape.length - 1];
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element element = 0; element < frame_room(frame, sort); element++)
            frame_require(frame, lit_not(last->present[sort][element]));
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++)
        if (last->facts[predicate] && !signature->predicates.items[predicate].arity)
            frame_require(frame, lit_not(last->facts[predicate][0]));
}
