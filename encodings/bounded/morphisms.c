/* Relational morphisms. A pair joins present elements. Each of the four properties bounds the pairs
 * in a row or a column. Preservation: if the arguments are related and the later ones have the
 * result r, then the result of the earlier ones is related to r. All are the definitions, spelled
 * out over the room. */
#include "encodings/bounded/morphisms.h"

#include "support/limits.h"

static void bound_degree(Frame *frame, const Lit *pairs, size_t room, Lit present, bool at_most_one,
                         bool at_least_one) {
    Circuit *circuit = frame->circuit;
    if (at_most_one)
        frame_require(frame, circuit_at_most_one(circuit, pairs, room));
    if (at_least_one)
        frame_require(frame, circuit_implies(circuit, present, circuit_any(circuit, pairs, room)));
}

static void bound_degrees(Frame *frame, uint32_t position, Sort sort, unsigned properties) {
    size_t room = frame_room(frame, sort);
    const Position *world = &frame->positions[position];
    const Lit *pairs = world->pairs[sort];
    for (size_t source = 0; source < room; source++)
        bound_degree(frame, pairs + source * room, room, world->present[sort][source],
                     properties & STEP_FUNCTIONAL, properties & STEP_TOTAL);
    Lit *column = NEW_ARRAY(frame->arena, Lit, room);
    for (size_t target = 0; target < room; target++) {
        for (size_t source = 0; source < room; source++)
            column[source] = pairs[source * room + target];
        bound_degree(frame, column, room, world[1].present[sort][target],
                     properties & STEP_INJECTIVE, properties & STEP_SURJECTIVE);
    }
}

void require_step_properties(Frame *frame, unsigned properties) {
    for (uint32_t position = 0; properties && position < frame->shape.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++)
            bound_degrees(frame, position, sort, properties);
}

static void encode_relation(Frame *frame, uint32_t position, Sort sort) {
    size_t room = frame_room(frame, sort);
    const Lit *before = frame->positions[position].present[sort];
    const Lit *after = frame->positions[position + 1].present[sort];
    Lit *pairs = frame->positions[position].pairs[sort];
    for (size_t i = 0; i < room * room; i++) {
        pairs[i] = frame_decision(frame);
        frame_require(frame, circuit_implies(frame->circuit, pairs[i], before[i / room]));
        frame_require(frame, circuit_implies(frame->circuit, pairs[i], after[i % room]));
    }
    bound_degrees(frame, position, sort, frame->pnf->semantics.morphisms);
}

/* `reached[r]` says that the result of the row `before` is related to r. */
static void preserve_row(Frame *frame, uint32_t position, size_t function, const Element *before,
                         const Lit *reached) {
    const Symbol *symbol = &frame->pnf->signature->functions.items[function];
    uint32_t room = frame_room(frame, symbol->result);
    uint32_t rooms[LIMIT_ARITY];
    Element after[LIMIT_ARITY] = {0};
    Lit breach[LIMIT_ARITY + 2];
    const Lit *results = frame->positions[position + 1].functions[function];
    for (size_t rows = frame_rows(frame, symbol, rooms); rows; rows--, results += room) {
        for (uint32_t i = 0; i < symbol->arity; i++)
            breach[2 + i] = frame->positions[position]
                                .pairs[symbol->arguments[i]][before[i] * rooms[i] + after[i]];
        for (Element result = 0; result < room; result++) {
            breach[0] = results[result];
            breach[1] = lit_not(reached[result]);
            frame_require(frame, lit_not(circuit_all(frame->circuit, breach, symbol->arity + 2)));
        }
        row_advance(after, rooms, symbol->arity);
    }
}

static void preserve_function(Frame *frame, uint32_t position, size_t function) {
    const Symbol *symbol = &frame->pnf->signature->functions.items[function];
    const Position *world = &frame->positions[position];
    uint32_t room = frame_room(frame, symbol->result);
    uint32_t rooms[LIMIT_ARITY];
    Element before[LIMIT_ARITY] = {0};
    Lit *reached = NEW_ARRAY(frame->arena, Lit, room);
    const Lit *results = world->functions[function];
    for (size_t rows = frame_rows(frame, symbol, rooms); rows; rows--, results += room) {
        for (Element target = 0; target < room; target++)
            reached[target] = circuit_choice_spaced(
                frame->circuit, results, world->pairs[symbol->result] + target, room, room);
        preserve_row(frame, position, function, before, reached);
        row_advance(before, rooms, symbol->arity);
    }
}

void encode_morphisms(Frame *frame) {
    const Signature *signature = frame->pnf->signature;
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
            encode_relation(frame, position, sort);
        for (size_t function = 0; function < signature->functions.count; function++)
            preserve_function(frame, position, function);
    }
}
