/* Splits the goal into cases by its outermost Boolean operators. Under one case, much that the
 * solver would have to guess follows by propagation. The cases together are the goal, as they come
 * from distributing "and" over "or". */
#include "encodings/bounded/cases.h"

enum { MOST_CASES = 16, MOST_DEPTH = 8 };

/* Returns how many cases it wrote: at least one and at most `most`. */
static size_t split(Encoder *encoder, PnfRef ref, unsigned depth, Lit *cases, size_t most) {
    const Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    if (most < 2 || depth == MOST_DEPTH || !node.has_time ||
        (node.kind != PNF_AND && node.kind != PNF_OR)) {
        cases[0] = table_at_root(frame, encoded_table(encoder, ref));
        return 1;
    }
    if (node.kind == PNF_OR) {
        size_t count = split(encoder, node.left, depth + 1, cases, most / 2);
        return count + split(encoder, node.right, depth + 1, cases + count, most - count);
    }
    Lit left[MOST_CASES];
    Lit right[MOST_CASES];
    size_t left_count = split(encoder, node.left, depth + 1, left, most);
    size_t right_count =
        split(encoder, node.right, depth + 1, right, left_count > 1 ? most / left_count : most);
    for (size_t i = 0; i < left_count * right_count; i++)
        cases[i] = circuit_and(frame->circuit, left[i / right_count], right[i % right_count]);
    return left_count * right_count;
}

Lits split_goal(Encoder *encoder) {
    Lits cases = {0};
    VEC_RESERVE(encoder->frame->arena, cases, MOST_CASES);
    cases.count = split(encoder, encoder->goal, 0, cases.items, MOST_CASES);
    return cases;
}
