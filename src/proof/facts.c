#include "proof/facts.h"

#include "support/task.h"

/* The words are valid until the next key is made. */
static size_t make_key(Facts *facts, uint32_t first, const uint32_t *rest, size_t count) {
    facts->key.count = 0;
    VEC_PUSH(facts->arena, facts->key, first);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(facts->arena, facts->key, rest[i]);
    return facts->key.count * sizeof(uint32_t);
}

void facts_state(Facts *facts, LtlRef premise, LtlRef conclusion) {
    VEC_PUSH(facts->arena, facts->stated, ltl_implies(facts->ltl, premise, conclusion));
}

LtlRef facts_atom(Facts *facts, ProofAtom kind, const uint32_t *arguments, size_t count) {
    size_t size = make_key(facts, kind, arguments, count);
    return ltl_atom(facts->ltl, intern(facts->arena, &facts->atoms, facts->key.items, size, NULL));
}

LtlRef facts_present(Facts *facts, uint32_t object) {
    return facts_atom(facts, ATOM_PRESENT, &object, 1);
}

LtlRef facts_now(Facts *facts, uint32_t occasion) {
    return occasion == NO_OCCASION ? LTL_TRUE : facts_atom(facts, ATOM_NOW, &occasion, 1);
}

uint32_t facts_add_object(Facts *facts, ProofObject object) {
    uint32_t added = (uint32_t)facts->objects.count;
    LtlRef present = facts_present(facts, added);
    uint32_t wider = object.head == NOT_FOUND ? object.wider : object.head;
    if (wider != NOT_FOUND)
        facts_state(facts, present, facts_present(facts, wider));
    if (object.head == NOT_FOUND && facts_steps_are(facts, STEP_TOTAL))
        facts_state(facts, present, ltl_always(facts->ltl, present));
    if (object.head == NOT_FOUND)
        object.head = added;
    if (object.function == NOT_FOUND)
        object.named = present;
    VEC_PUSH(facts->arena, facts->objects, object);
    return added;
}

static void add_sorts(Facts *facts) {
    const Signature *signature = facts->pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        facts_add_object(facts,
                         (ProofObject){sort, NOT_FOUND, NOT_FOUND, NOT_FOUND, .alone = LTL_FALSE});
        LtlRef empty = ltl_not(facts_present(facts, sort));
        if (facts_steps_are(facts, STEP_SURJECTIVE))
            facts_state(facts, empty, ltl_next(facts->ltl, empty));
    }
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        LtlRef has_arguments = LTL_TRUE;
        for (uint32_t j = 0; j < symbol->arity; j++)
            has_arguments =
                ltl_and(facts->ltl, has_arguments, facts_present(facts, symbol->arguments[j]));
        facts_state(facts, has_arguments, facts_present(facts, symbol->result));
    }
}

static void add_ending(Facts *facts) {
    const Signature *signature = facts->pnf->signature;
    LtlRef ended = facts_atom(facts, ATOM_ENDED, NULL, 0);
    facts_state(facts, facts_now(facts, START_OCCASION),
                ltl_until(facts->ltl, LTL_TRUE, ltl_always(facts->ltl, ended), true));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        facts_state(facts, ended, ltl_not(facts_present(facts, sort)));
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++)
        if (!signature->predicates.items[predicate].arity)
            facts_state(facts, ended, ltl_not(facts_atom(facts, ATOM_FACT, &predicate, 1)));
}

Facts *facts_new(Arena *arena, const Pnf *pnf, const NodeShape *shapes,
                 const Refutation *refutation) {
    Facts *facts = NEW(arena, Facts);
    *facts =
        (Facts){.arena = arena, .pnf = pnf, .shapes = shapes, .ltl = refutation->argument.formulas};
    /* This only chooses the atoms' numbers, so a name that means nothing does no harm. */
    for (size_t i = 0; i < refutation->atoms.count; i++) {
        ProofItem name = refutation->atoms.items[i];
        facts_atom(facts, (ProofAtom)name.kind, name.arguments, name.count);
    }
    while (facts->occasions.count <= START_OCCASION)
        VEC_PUSH(arena, facts->occasions, (ProofOccasion){NO_OCCASION, NOT_FOUND, LTL_FALSE});
    add_sorts(facts);
    if (pnf->semantics.finite)
        add_ending(facts);
    return facts;
}

uint32_t facts_application(Facts *facts, uint32_t function, const uint32_t *arguments) {
    uint32_t arity = facts->pnf->signature->functions.items[function].arity;
    size_t size = make_key(facts, function, arguments, arity);
    uint32_t number = intern_find(&facts->applications, facts->key.items, size);
    return number == NOT_FOUND ? NOT_FOUND : facts->applied.items[number];
}

uint32_t facts_term(Facts *facts, TermRef term, const uint32_t *binding) {
    task_poll(arena_task(facts->arena));
    const PnfTerm *node = &facts->pnf->terms.items[term];
    if (node->is_variable)
        return binding[node->symbol];
    uint32_t *arguments = NEW_ARRAY(facts->arena, uint32_t, node->arity);
    for (uint32_t i = 0; i < node->arity; i++)
        arguments[i] = facts_term(facts, node->arguments[i], binding);
    return facts_application(facts, node->symbol, arguments);
}

uint32_t *facts_restrict(Facts *facts, const uint32_t *binding, VariableSet variables) {
    uint32_t *copy = NEW_ARRAY(facts->arena, uint32_t, facts->pnf->variables.count);
    for (size_t i = 0; i < facts->pnf->variables.count; i++)
        copy[i] = variables >> i & 1 ? binding[i] : NOT_FOUND;
    return copy;
}

LtlRef facts_all_present(Facts *facts, const uint32_t *binding, VariableSet variables) {
    LtlRef present = LTL_TRUE;
    for (; variables; variables &= variables - 1)
        present =
            ltl_and(facts->ltl, present, facts_present(facts, binding[first_variable(variables)]));
    return present;
}

static size_t make_claim_key(Facts *facts, ProofAtom kind, PnfRef node, const uint32_t *binding,
                             VariableSet variables) {
    make_key(facts, kind, &node, 1);
    for (size_t i = 0; i < facts->pnf->variables.count; i++)
        VEC_PUSH(facts->arena, facts->key, variables >> i & 1 ? binding[i] : NOT_FOUND);
    return facts->key.count * sizeof(uint32_t);
}

static LtlRef opaque_truth(Facts *facts, PnfRef ref, const uint32_t *binding) {
    size_t size =
        make_claim_key(facts, ATOM_HOLDS, ref & ~1U, binding, pnf_node(facts->pnf, ref).support);
    uint32_t atom = intern(facts->arena, &facts->atoms, facts->key.items, size, NULL);
    return ltl_atom(facts->ltl, atom) ^ (ref & 1U);
}

static LtlRef atomic_truth(Facts *facts, PnfRef ref, const uint32_t *binding) {
    const PnfNode *node = &facts->pnf->nodes.items[ref & ~1U];
    uint32_t *name = NEW_ARRAY(facts->arena, uint32_t, 1 + node->arity);
    name[0] = node->symbol;
    for (uint32_t i = 0; i < node->arity; i++) {
        name[1 + i] = facts_term(facts, node->arguments[i], binding);
        if (name[1 + i] == NOT_FOUND)
            return opaque_truth(facts, ref, binding);
    }
    if (node->kind == PNF_PREDICATE)
        return facts_atom(facts, ATOM_FACT, name, 1 + node->arity) ^ (ref & 1U);
    bool is_ascending = name[1] < name[2];
    const uint32_t sides[] = {name[2 - is_ascending], name[1 + is_ascending]};
    return (name[1] == name[2] ? LTL_TRUE : facts_atom(facts, ATOM_EQUAL, sides, 2)) ^ (ref & 1U);
}

LtlRef facts_operator(Facts *facts, PnfKind kind, LtlRef left, LtlRef right) {
    if (kind == PNF_NEXT)
        return ltl_next(facts->ltl, left);
    if (kind == PNF_UNTIL || kind == PNF_WEAK_UNTIL)
        return ltl_until(facts->ltl, left, right, kind == PNF_UNTIL);
    return ltl_release(facts->ltl, left, right, kind == PNF_STRONG_RELEASE);
}

static LtlRef build_truth(Facts *facts, PnfRef ref, const uint32_t *binding) {
    const PnfNode *node = &facts->pnf->nodes.items[ref];
    if (node->kind <= PNF_NOT_PREDICATE)
        return atomic_truth(facts, ref, binding);
    if (node->kind != PNF_AND && node->kind != PNF_OR && !facts->shapes[ref].is_propositional)
        return opaque_truth(facts, ref, binding);
    LtlRef left = facts_truth(facts, node->left, binding);
    LtlRef right = facts_truth(facts, node->right, binding);
    if (pnf_kind_is_temporal(node->kind))
        return facts_operator(facts, node->kind, left, right);
    return node->kind == PNF_AND ? ltl_and(facts->ltl, left, right)
                                 : ltl_or(facts->ltl, left, right);
}

LtlRef facts_truth(Facts *facts, PnfRef node, const uint32_t *binding) {
    task_poll(arena_task(facts->arena));
    if (node <= PNF_REF_FALSE)
        return node == PNF_REF_TRUE ? LTL_TRUE : LTL_FALSE;
    size_t size =
        make_claim_key(facts, ATOM_HOLDS, node, binding, facts->pnf->nodes.items[node].support);
    bool is_new;
    uint32_t number = intern(facts->arena, &facts->truth_keys, facts->key.items, size, &is_new);
    if (is_new) {
        VEC_PUSH(facts->arena, facts->truths, LTL_TRUE);
        LtlRef truth = build_truth(facts, node, binding);
        facts->truths.items[number] = truth;
    }
    return facts->truths.items[number];
}

/* A tracked strand that has had a member has one still, or never again. */
static void state_born(Facts *facts, LtlRef premise, uint32_t head) {
    LtlRef present = facts_present(facts, head);
    LtlRef dead =
        facts_steps_are(facts, STEP_TOTAL) ? LTL_FALSE : ltl_always(facts->ltl, ltl_not(present));
    if (facts_object(facts, head).is_tracked)
        facts_state(facts, premise, ltl_or(facts->ltl, present, dead));
}

LtlRef facts_reading(Facts *facts, bool over_all, PnfRef node, const uint32_t *heads,
                     VariableSet variables) {
    size_t size = make_claim_key(facts, over_all ? ATOM_ALL : ATOM_SOME, node, heads, variables);
    LtlRef reading =
        ltl_atom(facts->ltl, intern(facts->arena, &facts->atoms, facts->key.items, size, NULL));
    bool is_new;
    intern(facts->arena, &facts->readings, &reading, sizeof reading, &is_new);
    if (!is_new)
        return reading;
    LtlRef alive = facts_all_present(facts, heads, variables);
    LtlRef essence =
        facts_reading(facts, over_all, node, heads, pnf_node(facts->pnf, node).support);
    facts_state(facts, ltl_and(facts->ltl, reading, alive), essence);
    if (!over_all)
        facts_state(facts, reading, alive);
    for (; over_all && variables; variables &= variables - 1)
        state_born(facts, reading, heads[first_variable(variables)]);
    return reading;
}

static bool is_always_within(Facts *facts, uint32_t inner, uint32_t outer) {
    task_poll(arena_task(facts->arena));
    ProofObject small = facts_object(facts, inner);
    ProofObject large = facts_object(facts, outer);
    if (inner == outer || !large.is_tracked)
        return small.sort == large.sort;
    bool is_new;
    uint32_t number = intern(facts->arena, &facts->inclusion_keys, (uint32_t[]){inner, outer},
                             2 * sizeof inner, &is_new);
    if (!is_new)
        return facts->inclusions.items[number];
    VEC_PUSH(facts->arena, facts->inclusions, false);
    bool is_within = small.function != NOT_FOUND && small.function == large.function;
    for (uint32_t i = 0;
         is_within && i < facts->pnf->signature->functions.items[small.function].arity; i++)
        is_within = is_always_within(facts, small.arguments[i], large.arguments[i]);
    is_within |= small.wider != NOT_FOUND && is_always_within(facts, small.wider, outer);
    return facts->inclusions.items[number] = is_within;
}

LtlRef facts_within(Facts *facts, uint32_t inner, uint32_t outer) {
    return is_always_within(facts, inner, outer)
               ? LTL_TRUE
               : facts_atom(facts, ATOM_WITHIN, (uint32_t[]){inner, outer}, 2);
}
