#include "proof/shapes.h"

#include "support/task.h"

static NodeShape temporal_shape(PnfNode node, NodeShape left, NodeShape right) {
    NodeShape shape = {.is_propositional =
                           !node.support && left.is_propositional && right.is_propositional};
    bool is_weak = node.kind == PNF_WEAK_UNTIL;
    bool only_waits = (is_weak || node.kind == PNF_UNTIL) && node.left == PNF_REF_TRUE;
    bool is_always = is_weak && node.right == PNF_REF_FALSE;
    if (!node.over_all) {
        shape.goes_back = only_waits || (left.goes_back && (is_always || node.kind == PNF_NEXT));
        shape.has_one_cause = shape.goes_back || node.kind == PNF_NEXT;
    }
    return shape;
}

static NodeShape shape_of(PnfNode node, unsigned steps, NodeShape left, NodeShape right) {
    switch (node.kind) {
    case PNF_TRUE:
    case PNF_FALSE:
        return (NodeShape){true, true, true, false};
    case PNF_EQUAL:
        return (NodeShape){.persists = steps & STEP_FUNCTIONAL};
    case PNF_NOT_EQUAL:
        return (NodeShape){.persists = steps & STEP_INJECTIVE};
    case PNF_PREDICATE:
    case PNF_NOT_PREDICATE:
        return (NodeShape){.is_propositional = !node.arity};
    case PNF_AND:
    case PNF_OR:
        return (NodeShape){left.is_propositional && right.is_propositional,
                           left.persists && right.persists, left.goes_back && right.goes_back,
                           false};
    case PNF_EXISTS:
        return (NodeShape){.persists = left.persists && steps & STEP_TOTAL};
    case PNF_FORALL:
        return (NodeShape){.persists = left.persists && steps & STEP_SURJECTIVE};
    default:
        return pnf_kind_is_temporal(node.kind) ? temporal_shape(node, left, right) : (NodeShape){0};
    }
}

const NodeShape *shapes_of(Arena *arena, const Pnf *pnf) {
    NodeShape *shapes = NEW_ARRAY(arena, NodeShape, pnf->nodes.count);
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref++) {
        task_poll(arena_task(arena));
        PnfNode node = pnf_node(pnf, ref);
        shapes[ref] =
            shape_of(node, pnf->semantics.morphisms, shapes[node.left], shapes[node.right]);
    }
    return shapes;
}
