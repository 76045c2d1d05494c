/* The rules that read a temporal operator in LTL, and the claims that the trace begins with. */
#include "proof/rules.h"

#include "support/task.h"

static bool is_until(PnfKind kind) {
    return kind == PNF_UNTIL || kind == PNF_WEAK_UNTIL;
}

static LtlRef read_operand(Facts *facts, const RuleUse *use, PnfRef operand,
                           const uint32_t *heads) {
    return facts_reading(facts, use->node.over_all, operand, heads, use->node.support);
}

/* The reading that the operator needs on one step at most. Once no counterpart is left none comes
 * back, so "all false" need not end a weak operator. */
static LtlRef ending(Facts *facts, const RuleUse *use, const uint32_t *heads) {
    PnfKind kind = use->node.kind;
    PnfRef operand = is_until(kind) ? use->node.right : use->node.left;
    bool is_weak = kind == PNF_WEAK_UNTIL || kind == PNF_RELEASE;
    return is_weak && operand == PNF_REF_FALSE ? LTL_FALSE
                                               : read_operand(facts, use, operand, heads);
}

const char *introduce_occasion(Facts *facts, const RuleUse *use) {
    ProofOccasion added = {.parent = use->values[0], .delay = use->values[1]};
    if (!pnf_kind_is_temporal(use->node.kind) || added.parent == NO_OCCASION)
        return "an occasion needs a temporal formula and an earlier occasion";
    added.awaited = ending(facts, use, use->bindings[0]);
    facts_state(facts, facts_now(facts, (uint32_t)facts->occasions.count), added.awaited);
    VEC_PUSH(facts->arena, facts->occasions, added);
    return NULL;
}

/* The operator over the strands. What it says of all their members, each member says for itself
 * until the operator has ended. */
static LtlRef lifted(Facts *facts, const RuleUse *use, const uint32_t *heads, uint32_t occasion) {
    PnfKind kind = use->node.kind;
    LtlRef end = occasion == NO_OCCASION ? ending(facts, use, heads) : facts_now(facts, occasion);
    if (kind == PNF_NEXT)
        return ltl_next(facts->ltl, end);
    LtlRef hold =
        read_operand(facts, use, is_until(kind) ? use->node.left : use->node.right, heads);
    if (use->node.over_all)
        hold = ltl_and(facts->ltl, hold, read_operand(facts, use, use->ref, heads));
    return is_until(kind) ? facts_operator(facts, kind, hold, end)
                          : facts_operator(facts, kind, end, hold);
}

/* What a true temporal claim says of the strands of its objects, now or from the next step on. */
static const char *state_temporal(Facts *facts, const RuleUse *use, bool unfolds) {
    LtlFormulas *ltl = facts->ltl;
    PnfNode node = use->node;
    if (!pnf_kind_is_temporal(node.kind) || (unfolds && node.kind == PNF_NEXT))
        return "the rule is not for this kind of formula";
    const uint32_t *binding = use->bindings[0];
    uint32_t *heads = facts_restrict(facts, binding, node.support);
    LtlRef applies = LTL_TRUE;
    for (VariableSet rest = node.support; rest; rest &= rest - 1) {
        ProofObject object = facts_object(facts, binding[first_variable(rest)]);
        heads[first_variable(rest)] = object.head;
        applies = ltl_and(ltl, applies, node.over_all ? object.alone : LTL_TRUE);
    }
    ProofOccasion end = facts->occasions.items[use->values[0]];
    if (use->values[0] != NO_OCCASION && (end.awaited != ending(facts, use, heads) ||
                                          end.delay != (unfolds || node.kind == PNF_NEXT)))
        return "the occasion is not the step at which the operator ends";
    LtlRef later = lifted(facts, use, heads, use->values[0]);
    LtlRef meaning = ltl_implies(ltl, applies, unfolds ? ltl_next(ltl, later) : later);
    if (unfolds) {
        LtlRef left = facts_truth(facts, node.left, binding);
        LtlRef right = facts_truth(facts, node.right, binding);
        meaning = is_until(node.kind) ? ltl_or(ltl, right, ltl_and(ltl, left, meaning))
                                      : ltl_and(ltl, right, ltl_or(ltl, left, meaning));
    }
    const LtlRef premises[] = {facts_now(facts, end.parent),
                               facts_all_present(facts, binding, node.support),
                               facts_truth(facts, use->ref, binding)};
    facts_state(facts, ltl_all(ltl, premises, COUNT_OF(premises)), meaning);
    return NULL;
}

const char *rule_lift(Facts *facts, const RuleUse *use) {
    return state_temporal(facts, use, false);
}

const char *rule_unfold(Facts *facts, const RuleUse *use) {
    return state_temporal(facts, use, true);
}

const char *rule_split(Facts *facts, const RuleUse *use) {
    PnfRef dual = pnf_not(use->ref);
    const uint32_t *heads = use->bindings[0];
    VariableSet support = use->node.support;
    if (!facts->shapes[dual].has_one_cause)
        return "the negation can hold of a set and of none of its members";
    for (VariableSet rest = support; rest; rest &= rest - 1)
        if (!facts_object(facts, heads[first_variable(rest)]).is_tracked &&
            !facts_steps_are(facts, STEP_SURJECTIVE))
            return "a whole sort can gain elements";
    facts->needs_finite_worlds |= pnf_node(facts->pnf, dual).kind == PNF_WEAK_UNTIL;
    facts_state(facts, facts_all_present(facts, heads, support),
                ltl_or(facts->ltl, facts_reading(facts, false, dual, heads, support),
                       lifted(facts, use, heads, NO_OCCASION)));
    return NULL;
}

/* The operand of a `[]` that carries no variable, or NOT_FOUND. */
static PnfRef lasting_part(const Pnf *pnf, PnfRef ref) {
    PnfNode node = pnf_node(pnf, ref);
    bool is_always = node.kind == PNF_RELEASE && node.left == PNF_REF_FALSE && !node.support;
    return is_always ? node.right : NOT_FOUND;
}

/* Among the conjuncts of a claim, `[] f` gives a fact, and all `<> [] f` begin at some one step. */
static void state_conjuncts(Facts *facts, PnfRef ref, const uint32_t *binding, Interner *seen,
                            Indices *in_the_end) {
    task_poll(arena_task(facts->arena));
    bool is_new;
    intern(facts->arena, seen, &ref, sizeof ref, &is_new);
    PnfNode node = pnf_node(facts->pnf, ref);
    PnfRef lasting = lasting_part(facts->pnf, node.right);
    if (!is_new)
        return;
    if (node.kind == PNF_AND) {
        state_conjuncts(facts, node.left, binding, seen, in_the_end);
        state_conjuncts(facts, node.right, binding, seen, in_the_end);
    } else if (lasting_part(facts->pnf, ref) != NOT_FOUND) {
        facts_state(facts, LTL_TRUE, facts_truth(facts, node.right, binding));
    } else if (node.kind == PNF_UNTIL && !node.support && lasting != NOT_FOUND &&
               node.left == PNF_REF_TRUE) {
        VEC_PUSH(facts->arena, *in_the_end,
                 facts->shapes[lasting].is_propositional
                     ? facts_truth(facts, lasting, binding)
                     : facts_reading(facts, false, lasting, binding, 0));
    }
}

const char *rule_claim(Facts *facts, const RuleUse *use) {
    VEC_PUSH(facts->arena, facts->claims, (ProofClaim){use->ref, use->bindings[0]});
    Indices in_the_end = {0};
    state_conjuncts(facts, use->ref, use->bindings[0], &(Interner){0}, &in_the_end);
    LtlRef lasts = ltl_always(facts->ltl, ltl_all(facts->ltl, in_the_end.items, in_the_end.count));
    facts_state(facts, facts_now(facts, START_OCCASION),
                ltl_and(facts->ltl, facts_truth(facts, use->ref, use->bindings[0]),
                        ltl_until(facts->ltl, LTL_TRUE, lasts, true)));
    return NULL;
}
