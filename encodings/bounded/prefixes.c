/* Each node gets a table that says "true, whatever comes after the run". A node and its dual have
 * a table each, and both may be false. The operators are the usual ones, but that nothing is known
 * to hold beyond the end. All are monotone, so a true entry is true on every continuation. */
#include "encodings/bounded/prefixes.h"

#include "encodings/bounded/fixpoints.h"

typedef struct {
    Frame *frame;
    const RuleChoice *choices;
    Table *tables; /* by PnfRef */
} Prefix;

/* From entries at the next position to "some counterpart", or "all", at this one. */
static void step_back(const Prefix *prefix, bool over_all, Table next, uint32_t position,
                      Lit *out) {
    const Frame *frame = prefix->frame;
    Lit goes_on = position + 1 < frame->shape.length ? lit_not(prefix->choices[position].is_halted)
                                                     : LIT_FALSE;
    if (goes_on != LIT_FALSE) {
        Lit *sought = frame_false_lits(frame, next.cells);
        for (size_t cell = 0; cell < next.cells; cell++)
            sought[cell] = next.lits[(position + 1) * next.cells + cell] ^ over_all;
        table_step_back(frame, next, position, sought, out);
    }
    for (size_t cell = 0; cell < next.cells; cell++)
        out[cell] = circuit_and(frame->circuit, goes_on, out[cell] ^ over_all);
}

static Table shift(const Prefix *prefix, bool over_all, Table table) {
    Table shifted = table_new(prefix->frame, table.support);
    for (uint32_t position = 0; position < prefix->frame->shape.length; position++)
        step_back(prefix, over_all, table, position, shifted.lits + position * table.cells);
    return shifted;
}

static Table expand_on_elements(const Prefix *prefix, PnfNode node, Table left, Table right) {
    const Frame *frame = prefix->frame;
    Table table = table_new(frame, node.support);
    for (uint32_t position = frame->shape.length; position-- > 0;) {
        size_t first = position * table.cells;
        step_back(prefix, node.over_all, table, position, table.lits + first);
        for (size_t i = first; i < first + table.cells; i++)
            table.lits[i] =
                expand_once(frame->circuit, node.kind, left.lits[i], right.lits[i], table.lits[i]);
    }
    return table;
}

static Table expand_on_sets(const Prefix *prefix, PnfNode node, Table left, Table right,
                            uint32_t steps) {
    const Frame *frame = prefix->frame;
    if (!steps)
        return table_constant(frame, node.support, LIT_FALSE);
    Table later_left = shift(prefix, node.over_all, left);
    Table table =
        expand_on_sets(prefix, node, later_left, shift(prefix, node.over_all, right), steps - 1);
    for (size_t i = 0; i < entry_count(frame, table); i++)
        table.lits[i] =
            expand_once(frame->circuit, node.kind, left.lits[i], right.lits[i], table.lits[i]);
    return table;
}

static Table decided_table(const Prefix *prefix, PnfRef ref) {
    const Frame *frame = prefix->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    Table left = prefix->tables[node.left];
    Table right = prefix->tables[node.right];
    if (node.kind == PNF_AND || node.kind == PNF_OR)
        return (node.kind == PNF_AND ? table_and : table_or)(frame, left, right);
    if (!pnf_kind_is_temporal(node.kind))
        return ref % 2 ? table_not(frame, table_exists(frame, table_not(frame, left), node.symbol))
                       : table_exists(frame, left, node.symbol);
    left = table_widen(frame, left, node.support);
    right = table_widen(frame, right, node.support);
    if (node.kind == PNF_NEXT)
        return shift(prefix, node.over_all, left);
    if (expands_on_elements(frame->pnf, frame->shape, pnf_node(frame->pnf, ref & ~1U)))
        return expand_on_elements(prefix, node, left, right);
    return expand_on_sets(prefix, node, left, right, frame->shape.length);
}

static Table unread_table(Encoder *encoder, PnfRef ref) {
    return table_constant(encoder->frame, pnf_node(encoder->frame->pnf, ref).support, LIT_FALSE);
}

Lit encode_decided_goal(const Frame *frame, const Pnf *pnf, PnfRef goal,
                        const RuleChoice *choices) {
    Prefix prefix = {frame_reading(frame, pnf), choices,
                     NEW_ARRAY(frame->arena, Table, pnf->nodes.count)};
    Encoder *timeless = encode_nodes(prefix.frame, goal, 0, unread_table);
    for (PnfRef ref = 0; ref <= goal; ref++)
        if (ref == PNF_REF_TRUE || timeless->used[ref])
            prefix.tables[ref] = pnf_node(pnf, ref).has_time ? decided_table(&prefix, ref)
                                                             : encoded_table(timeless, ref);
    return table_at_root(prefix.frame, prefix.tables[goal]);
}

/* An until that carries nothing, over formulas without time, is met in the first lap or never. */
bool first_lap_decides(const Pnf *pnf, PnfRef goal) {
    task_poll(arena_task(pnf->arena));
    PnfNode node = pnf_node(pnf, goal);
    if (!node.has_time)
        return true;
    if (!pnf_kind_is_temporal(node.kind))
        return first_lap_decides(pnf, node.left) && first_lap_decides(pnf, node.right);
    return is_strong(node.kind) && !node.support && !pnf_node(pnf, node.left).has_time &&
           !pnf_node(pnf, node.right).has_time;
}

bool finite_run_may_decide(const Pnf *pnf, PnfRef goal) {
    Arena *scratch = arena_new(pnf->arena);
    bool *may = NEW_ARRAY(scratch, bool, goal + 1);
    for (PnfRef ref = 0; ref <= goal; ref++) {
        PnfNode node = pnf_node(pnf, ref);
        if (!node.has_time || node.kind == PNF_FORALL || (node.over_all && node.support))
            may[ref] = ref != PNF_REF_FALSE;
        else if (node.kind == PNF_OR)
            may[ref] = may[node.left] || may[node.right];
        else
            may[ref] = may[node.right] &&
                       (may[node.left] || node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL);
    }
    bool answer = may[goal];
    arena_free(scratch);
    return answer;
}
