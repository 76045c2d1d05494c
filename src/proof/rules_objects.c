/* The rules that introduce objects, and those that speak of one world. */
#include "proof/rules.h"

bool binding_covers(const Facts *facts, const uint32_t *binding, VariableSet variables) {
    const Pnf *pnf = facts->pnf;
    for (size_t i = 0; i < pnf->variables.count; i++) {
        bool is_object = binding[i] < facts->objects.count && !(pnf->set_variables >> i & 1) &&
                         facts_object(facts, binding[i]).sort == pnf->variables.items[i];
        if (!is_object && (binding[i] != NOT_FOUND || variables >> i & 1))
            return false;
    }
    return true;
}

/* The head of a strand that is born on the occasion, with one member of the wider one, or never. */
static uint32_t add_tracked(Facts *facts, uint32_t wider, uint32_t occasion) {
    LtlRef alone = facts_steps_are(facts, STEP_FUNCTIONAL) ? LTL_TRUE : facts_now(facts, occasion);
    return facts_add_object(facts, (ProofObject){facts_object(facts, wider).sort, NOT_FOUND, wider,
                                                 NOT_FOUND, .is_tracked = true, .alone = alone});
}

const char *introduce_root(Facts *facts, const RuleUse *use) {
    uint32_t root = add_tracked(facts, use->values[0], START_OCCASION);
    VEC_PUSH(facts->arena, facts->roots, root);
    facts_state(facts,
                facts_steps_are(facts, STEP_TOTAL) ? LTL_TRUE : facts_now(facts, START_OCCASION),
                facts_present(facts, root));
    return NULL;
}

const char *introduce_absent(Facts *facts, const RuleUse *use) {
    add_tracked(facts, use->values[0], START_OCCASION);
    return NULL;
}

const char *introduce_apply(Facts *facts, const RuleUse *use) {
    uint32_t function = use->values[0];
    const Symbol *symbol = &facts->pnf->signature->functions.items[function];
    if (use->rest_count != symbol->arity)
        return "the function has another number of arguments";
    ProofObject made = {symbol->result, NOT_FOUND, symbol->result, function,
                        use->rest,      true,      LTL_TRUE,       LTL_TRUE};
    uint32_t *key = NEW_ARRAY(facts->arena, uint32_t, 1 + symbol->arity);
    uint32_t *heads = NEW_ARRAY(facts->arena, uint32_t, symbol->arity);
    key[0] = function;
    LtlRef has_arguments = LTL_TRUE;
    bool is_head = true;
    for (uint32_t i = 0; i < symbol->arity; i++) {
        key[1 + i] = use->rest[i];
        if (use->rest[i] >= facts->objects.count ||
            facts_object(facts, use->rest[i]).sort != symbol->arguments[i])
            return "an argument is no earlier object of the right sort";
        ProofObject argument = facts_object(facts, use->rest[i]);
        heads[i] = argument.head;
        is_head &= argument.head == use->rest[i];
        made.is_tracked &= argument.is_tracked;
        made.named = ltl_and(facts->ltl, made.named, argument.named);
        made.alone = ltl_and(facts->ltl, made.alone, argument.alone);
        has_arguments = ltl_and(facts->ltl, has_arguments, facts_present(facts, use->rest[i]));
    }
    if (!symbol->arity && !facts_steps_are(facts, STEP_FUNCTIONAL))
        made.alone = facts_now(facts, START_OCCASION);
    is_head &= made.is_tracked;
    if (!is_head)
        made.head = made.is_tracked ? facts_application(facts, function, heads) : symbol->result;
    if (!is_head && made.head == NOT_FOUND)
        return "the function was not yet applied to the heads of the arguments";
    bool is_new;
    intern(facts->arena, &facts->applications, key, (1 + symbol->arity) * sizeof *key, &is_new);
    if (!is_new)
        return "this application has an object already";
    uint32_t added = facts_add_object(facts, made);
    VEC_PUSH(facts->arena, facts->applied, added);
    facts_state(facts, has_arguments, facts_present(facts, added));
    /* A strand of results can outlive the strands of its arguments. */
    if (!is_head || facts_steps_are(facts, STEP_TOTAL))
        facts_state(facts, facts_present(facts, added), has_arguments);
    return NULL;
}

/* The variables for which `exists` or `some` chooses: the others have their objects already. */
static VariableSet chosen_by_exists(const Facts *facts, const RuleUse *use) {
    return pnf_node(facts->pnf, use->node.left).support & (VariableSet)1 << use->node.symbol;
}

static VariableSet chosen_by_some(const Facts *facts, const RuleUse *use) {
    VariableSet chosen = 0;
    for (VariableSet rest = use->node.support; rest; rest &= rest - 1)
        if (facts_object(facts, use->bindings[0][first_variable(rest)]).alone != LTL_TRUE)
            chosen |= rest & -rest;
    return chosen;
}

/* A member of the strand that is chosen afresh at each step, or tracked from the occasion on. */
static void add_choice(Facts *facts, uint32_t head, uint32_t occasion) {
    ProofObject strand = facts_object(facts, head);
    if (occasion != NO_OCCASION)
        add_tracked(facts, head, occasion);
    else
        facts_add_object(facts, (ProofObject){strand.sort, head, NOT_FOUND, NOT_FOUND,
                                              .is_tracked = strand.is_tracked, .alone = LTL_FALSE});
}

const char *introduce_exists(Facts *facts, const RuleUse *use) {
    if (use->node.kind != PNF_EXISTS)
        return "the formula is not an `exists`";
    if (chosen_by_exists(facts, use))
        add_choice(facts, facts->pnf->variables.items[use->node.symbol], use->values[0]);
    return NULL;
}

const char *introduce_some(Facts *facts, const RuleUse *use) {
    for (VariableSet rest = chosen_by_some(facts, use); rest; rest &= rest - 1)
        add_choice(facts, use->bindings[0][first_variable(rest)], use->values[0]);
    return NULL;
}

static void state_choice(Facts *facts, const RuleUse *use, LtlRef premise, PnfRef body,
                         VariableSet chosen) {
    uint32_t *binding = facts_restrict(facts, use->bindings[0], use->node.support);
    uint32_t object = use->first_object;
    for (VariableSet rest = chosen; rest; rest &= rest - 1)
        binding[first_variable(rest)] = object++;
    facts_state(facts, ltl_and(facts->ltl, facts_now(facts, use->values[0]), premise),
                ltl_and(facts->ltl, facts_all_present(facts, binding, chosen),
                        facts_truth(facts, body, binding)));
}

static LtlRef quantifier_holds(Facts *facts, const RuleUse *use) {
    return ltl_and(facts->ltl, facts_all_present(facts, use->bindings[0], use->node.support),
                   facts_truth(facts, use->ref, use->bindings[0]));
}

const char *rule_exists(Facts *facts, const RuleUse *use) {
    LtlRef holds = quantifier_holds(facts, use);
    facts_state(facts, holds, facts_present(facts, facts->pnf->variables.items[use->node.symbol]));
    state_choice(facts, use, holds, use->node.left, chosen_by_exists(facts, use));
    return NULL;
}

const char *rule_some(Facts *facts, const RuleUse *use) {
    LtlRef holds = facts_reading(facts, false, use->ref, use->bindings[0], use->node.support);
    state_choice(facts, use, holds, use->ref, chosen_by_some(facts, use));
    return NULL;
}

const char *rule_forall(Facts *facts, const RuleUse *use) {
    uint32_t object = use->values[0];
    if (use->node.kind != PNF_FORALL ||
        facts_object(facts, object).sort != facts->pnf->variables.items[use->node.symbol])
        return "the formula is not a `forall` over the object's sort";
    uint32_t *binding = facts_restrict(facts, use->bindings[0], use->node.support);
    binding[use->node.symbol] = object;
    facts_state(facts,
                ltl_and(facts->ltl, quantifier_holds(facts, use), facts_present(facts, object)),
                facts_truth(facts, use->node.left, binding));
    return NULL;
}

const char *rule_all(Facts *facts, const RuleUse *use) {
    const uint32_t *heads = use->bindings[0];
    const uint32_t *members = use->bindings[1];
    VariableSet support = use->node.support;
    LtlRef applies = ltl_and(facts->ltl, facts_reading(facts, true, use->ref, heads, support),
                             facts_all_present(facts, members, support));
    for (; support; support &= support - 1) {
        uint32_t variable = first_variable(support);
        uint32_t inner = facts_object(facts, members[variable]).head;
        applies = ltl_and(facts->ltl, applies, facts_within(facts, inner, heads[variable]));
    }
    facts_state(facts, applies, facts_truth(facts, use->ref, members));
    return NULL;
}

static LtlRef pair_atom(Facts *facts, ProofAtom kind, const uint32_t *pair) {
    bool is_descending = pair[0] > pair[1];
    return facts_atom(facts, kind, (uint32_t[]){pair[is_descending], pair[!is_descending]}, 2);
}

const char *rule_link(Facts *facts, const RuleUse *use) {
    LtlRef same = pair_atom(facts, ATOM_SAME, use->values);
    LtlRef are_one = pair_atom(facts, ATOM_EQUAL, use->values);
    for (unsigned i = 0; i < 2; i++) {
        are_one = ltl_and(facts->ltl, are_one, facts_object(facts, use->values[i]).alone);
        facts_state(facts, ltl_and(facts->ltl, same, facts_present(facts, use->values[i])),
                    facts_present(facts, use->values[1 - i]));
    }
    facts_state(facts, are_one, ltl_always(facts->ltl, same));
    return NULL;
}

const char *rule_include(Facts *facts, const RuleUse *use) {
    const uint32_t *heads = use->values;
    facts_state(facts,
                ltl_and(facts->ltl, facts_within(facts, heads[0], heads[1]),
                        pair_atom(facts, ATOM_SAME, heads + 1)),
                facts_within(facts, heads[0], heads[2]));
    return NULL;
}
