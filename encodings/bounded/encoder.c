/* One table for each node that the goal uses, operands first. Boolean operators and quantifiers act
 * entry by entry, which is their definition. Only even nodes are built; odd ones are negations. */
#include "encodings/bounded/encoder.h"

#include "encodings/bounded/atoms.h"
#include "support/limits.h"

bool *mark_used(Arena *arena, const Pnf *pnf, PnfRef goal) {
    bool *used = NEW_ARRAY(arena, bool, pnf->nodes.count);
    used[goal] = true;
    for (PnfRef ref = goal; ref > PNF_REF_FALSE; ref--)
        if (used[ref])
            used[pnf_node(pnf, ref).left] = used[pnf_node(pnf, ref).right] = true;
    return used;
}

Table encoded_table(Encoder *encoder, PnfRef ref) {
    Shifts *shifts = &encoder->shifts[ref];
    if (!shifts->count)
        VEC_PUSH(encoder->frame->arena, *shifts,
                 table_not(encoder->frame, encoder->shifts[pnf_not(ref)].items[0]));
    return shifts->items[0];
}

Table expand_table(Encoder *encoder, PnfNode node, Table later) {
    const Frame *frame = encoder->frame;
    Table left = table_widen(frame, encoded_table(encoder, node.left), node.support);
    Table right = table_widen(frame, encoded_table(encoder, node.right), node.support);
    Table table = table_new(frame, node.support);
    for (size_t i = 0; i < entry_count(frame, table); i++)
        table.lits[i] =
            expand_once(frame->circuit, node.kind, left.lits[i], right.lits[i], later.lits[i]);
    return table;
}

void require_when_settled(Encoder *encoder, Lit lit) {
    Circuit *circuit = encoder->frame->circuit;
    if (encoder->settled == LIT_TRUE)
        encoder->settled = circuit_input(circuit);
    frame_require(encoder->frame, circuit_implies(circuit, encoder->settled, lit));
}

Lit open_value(Encoder *encoder, Lit cut) {
    Lit later = circuit_input(encoder->frame->circuit);
    require_when_settled(encoder, lit_not(later));
    return cut == LIT_TRUE ? lit_not(later) : later;
}

/* By position. */
static Lit **closure_rows(Encoder *encoder, PnfRef atom) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, atom);
    VariableSet ends = (VariableSet)1 << node.symbol | (VariableSet)1 << node.target;
    Table steps = table_widen(frame, encoded_table(encoder, node.left), ends);
    size_t room = variable_room(frame, node.symbol);
    Lit **rows = NEW_ARRAY(frame->arena, Lit *, frame->shape.length);
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        rows[position] = NEW_ARRAY(frame->arena, Lit, steps.cells);
        for (size_t cell = 0; cell < steps.cells; cell++)
            rows[position][node.symbol > node.target ? cell : cell % room * room + cell / room] =
                steps.lits[position * steps.cells + cell];
        close_steps(frame, atom, position, rows[position]);
    }
    return rows;
}

static Table atom_table(const Frame *frame, PnfRef atom, Lit *const *closures) {
    Table table = table_new(frame, pnf_node(frame->pnf, atom).support);
    Element values[LIMIT_VARIABLES] = {0};
    for (size_t cell = 0; cell < table.cells; cell++) {
        size_t rest = cell;
        for (VariableSet variables = table.support; variables; variables &= variables - 1) {
            uint32_t variable = first_variable(variables);
            uint32_t room = variable_room(frame, variable);
            values[variable] = (Element)(rest % room);
            rest /= room;
        }
        Arena *scratch = arena_new(frame->arena);
        for (uint32_t position = 0; position < frame->shape.length; position++)
            table.lits[position * table.cells + cell] = encode_atom(
                frame, scratch, atom, position, values, closures ? closures[position] : NULL);
        arena_free(scratch);
    }
    return table;
}

static Table encode_node(Encoder *encoder, PnfRef ref, TemporalRule temporal) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    switch (node.kind) {
    case PNF_TRUE:
        return table_constant(frame, 0, LIT_TRUE);
    case PNF_EQUAL:
    case PNF_PREDICATE:
    case PNF_MEMBER:
        return atom_table(frame, ref, NULL);
    case PNF_CLOSURE:
        return atom_table(frame, ref, closure_rows(encoder, ref));
    case PNF_AND: {
        Table left = encoded_table(encoder, node.left);
        encoder->is_root_only[ref / 2] =
            encoder->is_root_only[node.left / 2] || encoder->is_root_only[node.right / 2];
        return table_and(frame, left, encoded_table(encoder, node.right));
    }
    case PNF_EXISTS:
    case PNF_EXISTS_SET:
        return table_exists(frame, encoded_table(encoder, node.left), node.symbol);
    default:
        return temporal(encoder, ref);
    }
}

static bool *mark_inner(const Encoder *encoder) {
    const Pnf *pnf = encoder->frame->pnf;
    bool *is_inner = NEW_ARRAY(encoder->frame->arena, bool, pnf->nodes.count / 2);
    for (PnfRef ref = encoder->goal & ~1U; ref > PNF_REF_FALSE; ref -= 2) {
        PnfNode node = pnf_node(pnf, ref);
        if (is_encoded(encoder, ref) && (is_inner[ref / 2] || node.kind != PNF_AND))
            is_inner[node.left / 2] = is_inner[node.right / 2] = true;
    }
    return is_inner;
}

Encoder *encode_nodes(Frame *frame, PnfRef goal, double laps, TemporalRule temporal) {
    const Pnf *pnf = frame->pnf;
    Encoder *encoder = NEW(frame->arena, Encoder);
    *encoder = (Encoder){.frame = frame,
                         .goal = goal,
                         .used = mark_used(frame->arena, pnf, goal),
                         .laps = laps,
                         .settled = LIT_TRUE,
                         .shifts = NEW_ARRAY(frame->arena, Shifts, pnf->nodes.count),
                         .survival = NEW_ARRAY(frame->arena, Shifts, pnf->variables.count),
                         .sets = NEW_ARRAY(frame->arena, Sets, pnf->context_count),
                         .is_root_only = NEW_ARRAY(frame->arena, bool, pnf->nodes.count / 2)};
    encoder->is_inner = mark_inner(encoder);
    for (PnfRef ref = 0; ref <= goal; ref += 2) {
        if (ref == PNF_REF_TRUE || is_encoded(encoder, ref)) {
            Table table = encode_node(encoder, ref, temporal);
            VEC_PUSH(frame->arena, encoder->shifts[ref], table);
        }
    }
    return encoder;
}
