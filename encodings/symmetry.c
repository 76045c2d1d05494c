/* Renaming the elements of one sort in one world changes no truth, so any trace can be renamed,
 * world after world, to meet these constraints:
 *
 * - The present elements come first.
 * - In the first world, the k-th context variable of a sort names one of the first k elements.
 * - In each later world, the elements are in descending order of their columns of incoming pairs.
 *   Absent elements have empty columns, so this agrees with the first rule.
 *
 * Renaming a world disturbs only later steps, which are sorted after it, and the step that closes
 * the loop, which is left free. For functional steps the last rule numbers targets by first use. */
#include "encodings/frame.h"

static void order_columns(Frame *frame, const Lit *pairs, size_t room, size_t first) {
    Circuit *circuit = frame->circuit;
    Lit is_at_least = LIT_TRUE;
    for (size_t source = room; source-- > 0;) {
        Lit upper = pairs[source * room + first];
        Lit lower = pairs[source * room + first + 1];
        Lit may_tie = circuit_implies(circuit, lower, upper);
        Lit wins = circuit_and(circuit, upper, lit_not(lower));
        is_at_least = circuit_and(circuit, may_tie, circuit_or(circuit, wins, is_at_least));
    }
    frame_require(frame, is_at_least);
}

static void order_context(Frame *frame, Sort sort) {
    Element allowed = 0;
    for (uint32_t variable = 0; variable < frame->pnf->context_count; variable++) {
        if (frame->pnf->variables.items[variable] != sort)
            continue;
        for (Element element = ++allowed; element < frame_room(frame, sort); element++) {
            frame_require(frame, lit_not(frame->context[variable][element]));
            frame->context[variable][element] = LIT_FALSE;
        }
    }
}

void break_symmetries(Frame *frame) {
    for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++) {
        size_t room = frame_room(frame, sort);
        order_context(frame, sort);
        for (uint32_t position = 0; position < frame->shape.length; position++) {
            const Lit *present = frame->positions[position].present[sort];
            for (size_t element = 0; element + 1 < room; element++) {
                frame_require(
                    frame, circuit_implies(frame->circuit, present[element + 1], present[element]));
                if (position)
                    order_columns(frame, frame->positions[position - 1].pairs[sort], room, element);
            }
        }
    }
}
