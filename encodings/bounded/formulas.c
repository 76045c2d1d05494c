/* Picks one of the three encodings of time for each temporal operator. */
#include "encodings/bounded/formulas.h"

#include "encodings/bounded/fixpoints.h"
#include "encodings/bounded/outermost.h"
#include "encodings/bounded/unrolling.h"

static Table encode_temporal(Encoder *encoder, PnfRef ref) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    if (node.kind == PNF_NEXT)
        return some_after(encoder, node.left, node.support, 1);
    if (is_best_as_fixpoint(frame->pnf, frame->shape, node))
        return encode_as_fixpoint(encoder, ref);
    if (encoder->is_inner[ref / 2] || !can_follow_context(frame->pnf, node))
        return encode_by_unrolling(encoder, ref);
    encoder->is_root_only[ref / 2] = true;
    return table_constant(frame, 0, encode_at_root(encoder, ref));
}

EncodedGoal encode_goal(Frame *frame, PnfRef goal, double laps) {
    Encoder *encoder = encode_nodes(frame, goal, laps, encode_temporal);
    return (EncodedGoal){table_at_root(frame, encoded_table(encoder, goal)), encoder->settled,
                         encoder};
}
