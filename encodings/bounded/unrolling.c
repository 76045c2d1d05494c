/* Temporal operators in general: the LTL expansion, applied to sets and not to elements.
 *
 * "Some member of S_i satisfies f" is O applied i times to f, as S_i is made by composing the
 * steps. These shifted tables serve every start and every operator with the operand f. The operator
 * is then LTL's over that sequence, cut off where the sets have begun to repeat (laps.h): what has
 * not been settled by then never is, so the cut is false for U and M and true for W and R. */
#include "encodings/bounded/unrolling.h"

#include "encodings/bounded/laps.h"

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

/* As S_i is a product, "some" goes into a disjunction, and into a conjunction whose sides share no
 * variable. That pays where both sides have fewer variables, as their tables are smaller. */
bool shifts_in_parts(const Pnf *pnf, PnfRef operand) {
    PnfNode node = pnf_node(pnf, operand);
    VariableSet left = pnf_node(pnf, node.left).support;
    VariableSet right = pnf_node(pnf, node.right).support;
    return (node.kind == PNF_OR || (node.kind == PNF_AND && !(left & right))) &&
           left != node.support && right != node.support;
}

static Table some_over_support(Encoder *encoder, PnfRef operand, size_t steps) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, operand);
    if (steps && shifts_in_parts(frame->pnf, operand)) {
        VariableSet left = pnf_node(frame->pnf, node.left).support;
        VariableSet right = pnf_node(frame->pnf, node.right).support;
        bool is_and = node.kind == PNF_AND;
        Table first = some_after(encoder, node.left, is_and ? left : node.support, steps);
        Table second = some_after(encoder, node.right, is_and ? right : node.support, steps);
        return is_and ? table_and(frame, first, second) : table_or(frame, first, second);
    }
    /* Look through O, in case its operand splits. */
    if (steps && encoder->laps > 0 && node.kind == PNF_NEXT && !node.over_all &&
        (node.support & (node.support - 1)))
        return some_after(encoder, node.left, node.support, steps + 1);
    encoded_table(encoder, operand);
    return shifted(frame, &encoder->shifts[operand], steps);
}

/* A variable that the operand does not read only has to survive. */
Table some_after(Encoder *encoder, PnfRef operand, VariableSet carried, size_t steps) {
    const Frame *frame = encoder->frame;
    Table table = some_over_support(encoder, operand, steps);
    VariableSet unread = carried & ~table.support;
    bool can_die = !(frame->pnf->semantics.morphisms & STEP_TOTAL);
    for (; can_die && unread; unread &= unread - 1)
        table = table_and(frame, table, survives(encoder, first_variable(unread), steps));
    return table_widen(frame, table, carried);
}

static void note_sequence(Encoder *encoder, Sequence sequence) {
    for (size_t i = 0; i < encoder->sequences.count; i++)
        if (encoder->sequences.items[i].operand == sequence.operand &&
            encoder->sequences.items[i].carried == sequence.carried)
            return;
    if (sequence.operand != PNF_REF_FALSE)
        VEC_PUSH(encoder->frame->arena, encoder->sequences, sequence);
}

Table encode_by_unrolling(Encoder *encoder, PnfRef ref) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    double needed = laps_until_sets_repeat(frame->pnf, frame->shape, node.support);
    Table table = table_constant(frame, node.support, is_strong(node.kind) ? LIT_FALSE : LIT_TRUE);
    /* One free value for each start: every real trace has its own way to fill them in. */
    for (size_t i = 0; encoder->laps < needed && i < entry_count(frame, table); i++)
        table.lits[i] = open_value(encoder, table.lits[i]);
    size_t steps = (size_t)fmin(encoder->laps, needed) * frame->shape.length;
    note_sequence(encoder, (Sequence){node.right, node.support, steps});
    VariableSet meanwhile = is_eventually(node) ? 0 : node.support;
    if (meanwhile)
        note_sequence(encoder, (Sequence){node.left, meanwhile, steps});
    while (steps-- > 0) {
        Table left =
            table_widen(frame, some_after(encoder, node.left, meanwhile, steps), node.support);
        Table right = some_after(encoder, node.right, node.support, steps);
        for (size_t i = 0; i < entry_count(frame, table); i++)
            table.lits[i] =
                expand_once(frame->circuit, node.kind, left.lits[i], right.lits[i], table.lits[i]);
    }
    return table;
}
