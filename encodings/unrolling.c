/* Temporal operators in general: the LTL expansion, applied to sets and not to elements.
 *
 * "Some member of S_i satisfies f" is O applied i times to f, as S_i is made by composing the
 * steps. These shifted tables serve every start and every operator with the operand f. The operator
 * is then LTL's over that sequence, cut off where the sets have begun to repeat (laps.h): what has
 * not been settled by then never is, so the cut is false for U and M and true for W and R. */
#include "encodings/laps.h"
#include "encodings/temporal.h"

#include <math.h>

static Table shifted(const Frame *frame, Shifts *shifts, size_t steps) {
    while (shifts->count <= steps)
        VEC_PUSH(frame->arena, *shifts, table_next(frame, shifts->items[shifts->count - 1]));
    return shifts->items[steps];
}

static Table survives(Encoder *encoder, uint32_t variable, size_t steps) {
    const Frame *frame = encoder->frame;
    Shifts *survival = &encoder->survival[variable];
    if (!survival->count)
        VEC_PUSH(frame->arena, *survival,
                 table_constant(frame, (VariableSet)1 << variable, LIT_TRUE));
    return shifted(frame, survival, steps);
}

/* S_i is a product, so a variable that the operand does not read only has to survive. */
Table some_after(Encoder *encoder, PnfRef operand, VariableSet carried, size_t steps) {
    const Frame *frame = encoder->frame;
    VariableSet unread = carried & ~encoded_table(encoder, operand).support;
    Table table = shifted(frame, &encoder->shifts[operand], steps);
    bool can_die = !(frame->pnf->semantics.morphisms & STEP_TOTAL);
    for (; can_die && unread; unread &= unread - 1)
        table = table_and(frame, table, survives(encoder, first_variable(unread), steps));
    return table_widen(frame, table, carried);
}

/* One free value for each start: every real trace has its own way to fill them in. */
static void leave_open(Encoder *encoder, Table cut) {
    const Frame *frame = encoder->frame;
    for (size_t i = 0; i < cut.cells * frame->shape.length; i++) {
        Lit later = circuit_input(frame->circuit);
        require_when_settled(encoder, lit_not(later));
        cut.lits[i] = cut.lits[i] == LIT_TRUE ? lit_not(later) : later;
    }
}

Table encode_by_unrolling(Encoder *encoder, PnfRef ref) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    double needed = laps_until_sets_repeat(frame->pnf, frame->shape, node.support);
    Table table = table_constant(frame, node.support, is_strong(node.kind) ? LIT_FALSE : LIT_TRUE);
    if (encoder->laps < needed)
        leave_open(encoder, table);
    for (size_t steps = (size_t)fmin(encoder->laps, needed) * frame->shape.length; steps-- > 0;) {
        Table left = some_after(encoder, node.left, node.support, steps);
        Table right = some_after(encoder, node.right, node.support, steps);
        for (size_t i = 0; i < table.cells * frame->shape.length; i++)
            table.lits[i] =
                expand_once(frame->circuit, node.kind, left.lits[i], right.lits[i], table.lits[i]);
    }
    return table;
}
