#include "encodings/abstraction/traits.h"

/* `O f` and `<> f` have one cause; and in finite worlds `true W f`, and `[] f` for an inherited f.
 */
static NodeTraits add_time(const Pnf *pnf, const PnfNode *node, NodeTraits left, NodeTraits both) {
    NodeTraits traits = {.is_plain = both.is_plain && !node->support,
                         .has_quantifier = both.has_quantifier};
    traits.needs_choice = both.needs_choice || (node->support && !steps_are(pnf, STEP_FUNCTIONAL));
    if (node->over_all)
        return traits;
    if (node->kind == PNF_WEAK_UNTIL && node->right == PNF_REF_FALSE)
        traits.has_one_cause = left.is_inherited;
    else if (node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL)
        traits.has_one_cause = node->left == PNF_REF_TRUE;
    else
        traits.has_one_cause = node->kind == PNF_NEXT;
    traits.is_inherited = left.is_inherited && traits.has_one_cause;
    return traits;
}

static NodeTraits derive(const Traits *traits, const PnfNode *node) {
    const Pnf *pnf = traits->pnf;
    PnfKind kind = node->kind;
    if (kind <= PNF_FALSE)
        return (NodeTraits){.is_plain = true, .is_inherited = true, .is_kept = true};
    if (kind <= PNF_NOT_EQUAL)
        return (NodeTraits){
            .is_kept = steps_are(pnf, kind == PNF_EQUAL ? STEP_FUNCTIONAL : STEP_INJECTIVE)};
    if (kind <= PNF_NOT_PREDICATE)
        return (NodeTraits){.is_plain = !node->arity};
    NodeTraits left = traits->known.items[node->left];
    NodeTraits right = traits->known.items[node->right];
    NodeTraits both = {.is_plain = left.is_plain && right.is_plain,
                       .has_quantifier = left.has_quantifier || right.has_quantifier,
                       .needs_choice = left.needs_choice || right.needs_choice,
                       .is_inherited = left.is_inherited && right.is_inherited,
                       .is_kept = left.is_kept && right.is_kept};
    if (kind == PNF_AND || kind == PNF_OR)
        return both;
    if (kind == PNF_EXISTS || kind == PNF_FORALL)
        return (NodeTraits){.has_quantifier = true,
                            .needs_choice = true,
                            .is_kept =
                                left.is_kept &&
                                steps_are(pnf, kind == PNF_EXISTS ? STEP_TOTAL : STEP_SURJECTIVE)};
    return pnf_kind_is_temporal(kind) ? add_time(pnf, node, left, both) : (NodeTraits){0};
}

NodeTraits traits_of(Traits *traits, PnfRef ref) {
    while (traits->known.count <= ref) {
        NodeTraits next = derive(traits, &traits->pnf->nodes.items[traits->known.count]);
        VEC_PUSH(traits->arena, traits->known, next);
    }
    return traits->known.items[ref];
}
