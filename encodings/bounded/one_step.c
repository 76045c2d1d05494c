/* A frame that stands for any single step of any trace, on which lemmas.c checks its premises.
 *
 * It has two worlds, and no context. Temporal formulas get free tables, tied only by laws that hold
 * everywhere: the expansion law where it is valid, and otherwise its two halves that speak of the
 * present. So each step of a real trace, with the true values, is position 0 of a solution; the
 * second world's step to itself can always be the identity, and nothing is asked of it. */
#include "encodings/bounded/one_step.h"

#include "encodings/bounded/fixpoints.h"
#include "encodings/bounded/lasso.h"
#include "encodings/bounded/morphisms.h"
#include "encodings/bounded/unrolling.h"
#include "encodings/bounded/worlds.h"

static void require_equal_now(Frame *frame, Table left, Table right) {
    for (size_t cell = 0; cell < left.cells; cell++)
        frame_require(frame, circuit_iff(frame->circuit, left.lits[cell], right.lits[cell]));
}

static Table opaque_table(Encoder *encoder, PnfRef ref) {
    Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    Table table = table_free(frame, node.support);
    if (node.kind == PNF_NEXT) {
        require_equal_now(frame, table, some_after(encoder, node.left, node.support, 1));
        return table;
    }
    if (expands_on_elements(frame->pnf, frame->shape, node))
        require_equal_now(frame, table, expand_table(encoder, node, table_next(frame, table)));
    require_implies(
        frame, expand_table(encoder, node, table_constant(frame, node.support, LIT_FALSE)), table);
    require_implies(frame, table,
                    expand_table(encoder, node, table_constant(frame, node.support, LIT_TRUE)));
    return table;
}

Encoder *encode_one_step(Arena *arena, const Pnf *pnf, const uint32_t *sizes, PnfRef goal) {
    Frame *frame = frame_new(arena, pnf, (Shape){2, sizes});
    frame->loop[1] = LIT_TRUE;
    encode_worlds(frame);
    encode_wrap(frame);
    encode_morphisms(frame);
    return encode_nodes(frame, goal, 0, opaque_table);
}
