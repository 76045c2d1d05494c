#include "verify/automaton/patience.h"

static bool is_eventually(PnfNode node) {
    return node.kind == PNF_UNTIL && node.left == PNF_REF_TRUE && !node.over_all;
}

/* The graph writes `<>* g` as `g M true` over all, or as `true U g` where nothing is carried. */
static PnfRef awaited_by(const Pnf *pnf, PnfNode node) {
    PnfRef awaited = NOT_FOUND;
    if (node.kind == PNF_STRONG_RELEASE && node.over_all && node.right == PNF_REF_TRUE)
        awaited = node.left;
    else if (is_eventually(node) && !node.support)
        awaited = node.right;
    if (awaited == NOT_FOUND)
        return awaited;
    PnfNode negated = pnf_node(pnf, pnf_not(awaited));
    return is_eventually(negated) && negated.support == node.support ? awaited : NOT_FOUND;
}

PnfRef *patience_find(Arena *arena, const Pnf *pnf) {
    PnfRef *awaited = NEW_ARRAY(arena, PnfRef, pnf->nodes.count);
    Arena *scratch = arena_new(arena);
    bool *recurs = NEW_ARRAY(scratch, bool, pnf->nodes.count);
    for (PnfRef ref = (PnfRef)pnf->nodes.count; ref-- > 0;) {
        PnfNode node = pnf_node(pnf, ref);
        awaited[ref] = recurs[ref] ? NOT_FOUND : awaited_by(pnf, node);
        recurs[node.left] |= recurs[ref] || node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL;
        recurs[node.right] |=
            recurs[ref] || node.kind == PNF_RELEASE || node.kind == PNF_STRONG_RELEASE;
    }
    arena_free(scratch);
    return awaited;
}
