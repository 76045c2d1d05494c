/* Worlds of any size up to the room, empty ones too. Each element may be present; a row of present
 * arguments has exactly one present result under each function; nothing else has a result or is a
 * fact. The solutions are exactly the algebras on subsets of the room. */
#include "encodings/bounded/worlds.h"

#include "support/limits.h"

static Lit rows_present(const Frame *frame, uint32_t position, const Symbol *symbol,
                        const Element *row) {
    Lit present[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < symbol->arity; i++)
        present[i] = frame->positions[position].present[symbol->arguments[i]][row[i]];
    return circuit_all(frame->circuit, present, symbol->arity);
}

static void encode_function(Frame *frame, uint32_t position, size_t function) {
    Circuit *circuit = frame->circuit;
    const Symbol *symbol = &frame->pnf->signature->functions.items[function];
    const Position *world = &frame->positions[position];
    uint32_t room = frame_room(frame, symbol->result);
    uint32_t rooms[LIMIT_ARITY];
    Element row[LIMIT_ARITY] = {0};
    size_t rows = frame_rows(frame, symbol, rooms);
    for (size_t index = 0; index < rows; index++, row_advance(row, rooms, symbol->arity)) {
        Lit is_defined = rows_present(frame, position, symbol, row);
        Lit *results = world->functions[function] + index * room;
        for (Element result = 0; result < room; result++)
            results[result] = frame_decision_needing(
                frame, circuit_and(circuit, is_defined, world->present[symbol->result][result]));
        frame_require(frame, circuit_at_most_one(circuit, results, room));
        frame_require(frame,
                      circuit_implies(circuit, is_defined, circuit_any(circuit, results, room)));
    }
}

static void encode_predicate(Frame *frame, uint32_t position, size_t predicate) {
    const Symbol *symbol = &frame->pnf->signature->predicates.items[predicate];
    Lit *facts = frame->positions[position].facts[predicate];
    if (!facts)
        return;
    uint32_t rooms[LIMIT_ARITY];
    Element row[LIMIT_ARITY] = {0};
    size_t rows = frame_rows(frame, symbol, rooms);
    for (size_t index = 0; index < rows; index++, row_advance(row, rooms, symbol->arity))
        facts[index] = frame_decision_needing(frame, rows_present(frame, position, symbol, row));
}

void encode_facts(Frame *frame, uint32_t position, size_t first_predicate) {
    for (size_t i = first_predicate; i < frame->model_predicates; i++)
        encode_predicate(frame, position, i);
}

void encode_world(Frame *frame, uint32_t position) {
    const Signature *signature = frame->pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element element = 0; element < frame_room(frame, sort); element++)
            frame->positions[position].present[sort][element] = frame_decision(frame);
    for (size_t function = 0; function < signature->functions.count; function++)
        encode_function(frame, position, function);
    encode_facts(frame, position, 0);
}

void encode_worlds(Frame *frame) {
    for (uint32_t position = 0; position < frame->shape.length; position++)
        encode_world(frame, position);
}

void encode_context(Frame *frame) {
    for (uint32_t variable = 0; variable < frame->pnf->context_count; variable++) {
        Sort sort = frame->pnf->variables.items[variable];
        for (Element element = 0; element < frame_room(frame, sort); element++)
            frame->context[variable][element] =
                frame_decision_needing(frame, frame->positions[0].present[sort][element]);
        frame_require_one(frame, frame->context[variable], frame_room(frame, sort));
    }
}
