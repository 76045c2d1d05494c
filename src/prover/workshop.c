#include "prover/workshop.h"

PnfRef workshop_add_node(Workshop *workshop, PnfKind kind, PnfRef left, PnfRef right, PnfRef like) {
    Pnf *pnf = workshop->pnf;
    size_t known = pnf->nodes.count;
    VariableSet carried =
        pnf_node(pnf, left).support | pnf_node(pnf, right).support | pnf_node(pnf, like).support;
    PnfRef node = pnf_temporal(pnf, kind, false, carried, left, right);
    const uint32_t operands[] = {left, right, like};
    if (pnf->nodes.count > known)
        VEC_PUSH(workshop->arena, workshop->certificate.nodes,
                 (ProofItem){kind, 3, arena_copy(workshop->arena, operands, 3, sizeof *operands)});
    return node;
}

static void add_probe(Workshop *workshop, PnfRef of, PnfRef probe, Precision precision) {
    PnfNode node = pnf_node(workshop->pnf, probe);
    if (pnf_kind_is_temporal(node.kind) && node.support == pnf_node(workshop->pnf, of).support)
        VEC_PUSH(workshop->arena, workshop->probes[of], (Probe){probe, precision});
}

static PnfRef eventually(Workshop *workshop, PnfRef operand, PnfRef like) {
    return workshop_add_node(workshop, PNF_UNTIL, PNF_REF_TRUE, operand, like);
}

static PnfRef always(Workshop *workshop, PnfRef operand, PnfRef like) {
    return workshop_add_node(workshop, PNF_WEAK_UNTIL, operand, PNF_REF_FALSE, like);
}

/* What becomes of a strand if the operator never ends. It may live for ever, and then some member
 * has `[] true`. Some member has `[] <> f` for what an operator over some holds on to, and each has
 * `[]* f` for what an operator over all does. */
static void add_probes(Workshop *workshop, PnfRef ref) {
    PnfNode node = pnf_node(workshop->pnf, ref);
    add_probe(workshop, ref, always(workshop, PNF_REF_TRUE, ref), PRECISION_FINITE);
    if (node.kind == PNF_NEXT)
        return;
    PnfRef hold = node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL ? node.left : node.right;
    if (node.over_all)
        add_probe(workshop, ref, eventually(workshop, pnf_not(hold), ref), PRECISION_PROBES);
    else if (node.kind == PNF_WEAK_UNTIL || node.kind == PNF_RELEASE)
        add_probe(workshop, ref, always(workshop, eventually(workshop, hold, ref), ref),
                  PRECISION_PROBES);
}

void workshop_prepare(Workshop *workshop, Precision precision) {
    workshop->answers.open.count = 0;
    if (workshop->probes || precision < PRECISION_FINITE)
        return;
    workshop->probes = NEW_ARRAY(workshop->arena, Probes, workshop->goal_nodes);
    for (PnfRef ref = 0; ref < workshop->goal_nodes; ref++) {
        task_poll(arena_task(workshop->arena));
        PnfNode node = pnf_node(workshop->pnf, ref);
        if (pnf_kind_is_temporal(node.kind) && node.support)
            add_probes(workshop, ref);
    }
}
