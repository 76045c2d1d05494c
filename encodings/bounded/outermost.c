/* Temporal operators over one variable, under no quantifier and no other temporal operator.
 *
 * Their truth is needed for the context at position 0 alone. So rather than shift a table for
 * every start, this follows the variable's own set forwards, a pass over the positions at a time.
 * The first pass starts from the context. Each later one starts at the loop's start, from the set
 * that the last one ended with, and skips the positions before it. A pass is thus one lap, and the
 * operator is LTL's over those sets, cut off as in unrolling.c. */
#include "encodings/bounded/outermost.h"

#include "encodings/bounded/laps.h"

#include <math.h>

/* With more variables the lemmas about shifted tables are worth more than the gates saved. */
bool can_follow_context(const Pnf *pnf, PnfNode node) {
    return node.support && !(node.support & (node.support - 1)) &&
           is_within_context(pnf, node.support);
}

static Lit *image_of(const Frame *frame, uint32_t variable, uint32_t position, const Lit *set) {
    uint32_t room = variable_room(frame, variable);
    const Lit *pairs = frame->positions[position].pairs[frame->pnf->variables.items[variable]];
    Lit *image = NEW_ARRAY(frame->arena, Lit, room);
    for (Element element = 0; element < room; element++)
        image[element] = circuit_some_spaced(frame->circuit, set, pairs + element, room, room);
    return image;
}

/* Adds the sets of one more pass, and then the set that it ends with. */
static void add_pass(const Frame *frame, uint32_t variable, Sets *sets) {
    uint32_t room = variable_room(frame, variable);
    const Lit *entering = sets->count ? sets->items[--sets->count] : frame->context[variable];
    bool is_first = !sets->count;
    const Lit *arriving = is_first ? entering : frame_false_lits(frame, room);
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        Lit starts = is_first ? LIT_FALSE : frame->loop[position];
        Lit *set = NEW_ARRAY(frame->arena, Lit, room);
        for (Element element = 0; element < room; element++)
            set[element] = circuit_or(frame->circuit, arriving[element],
                                      circuit_and(frame->circuit, starts, entering[element]));
        VEC_PUSH(frame->arena, *sets, set);
        arriving = image_of(frame, variable, position, set);
    }
    VEC_PUSH(frame->arena, *sets, arriving);
}

static const Lit *set_at(Encoder *encoder, uint32_t variable, size_t step) {
    Sets *sets = &encoder->sets[variable];
    while (sets->count <= step + 1)
        add_pass(encoder->frame, variable, sets);
    return sets->items[step];
}

static Lit some_at(Encoder *encoder, Table table, size_t step) {
    const Frame *frame = encoder->frame;
    return circuit_some_spaced(frame->circuit, set_at(encoder, first_variable(table.support), step),
                               table.lits + step % frame->shape.length * table.cells, 1,
                               table.cells);
}

Lit encode_at_root(Encoder *encoder, PnfRef ref) {
    const Frame *frame = encoder->frame;
    Circuit *circuit = frame->circuit;
    uint32_t length = frame->shape.length;
    PnfNode node = pnf_node(frame->pnf, ref);
    double needed = laps_until_sets_repeat(frame->pnf, frame->shape, node.support);
    Lit value = is_strong(node.kind) ? LIT_FALSE : LIT_TRUE;
    if (encoder->laps < needed)
        value = open_value(encoder, value);
    Lit *is_prefix = frame_false_lits(frame, length);
    for (uint32_t position = length - 1; position-- > 0;)
        is_prefix[position] =
            circuit_or(circuit, is_prefix[position + 1], frame->loop[position + 1]);
    Table left_table = table_widen(frame, encoded_table(encoder, node.left), node.support);
    Table right_table = table_widen(frame, encoded_table(encoder, node.right), node.support);
    for (size_t step = (size_t)fmin(encoder->laps, needed) * length; step-- > 0;) {
        Lit left = is_eventually(node) ? LIT_TRUE : some_at(encoder, left_table, step);
        Lit right = some_at(encoder, right_table, step);
        Lit is_skipped = step < length ? LIT_FALSE : is_prefix[step % length];
        /* The sets are empty where it is skipped, so only the operand that must hold is excused. */
        if (node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL)
            left = circuit_or(circuit, left, is_skipped);
        else
            right = circuit_or(circuit, right, is_skipped);
        value = expand_once(circuit, node.kind, left, right, value);
    }
    return value;
}
