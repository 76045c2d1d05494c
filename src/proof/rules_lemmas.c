/* The rules that say that some claims never hold together. */
#include "proof/rules.h"

#include "support/task.h"

const char *rule_persist(Facts *facts, const RuleUse *use) {
    PnfNode node = use->node;
    if (node.kind != PNF_RELEASE || !node.over_all || node.left != PNF_REF_FALSE ||
        !facts->shapes[node.right].persists)
        return "the formula is not `[]* f` for an f that every step keeps true";
    const uint32_t *binding = use->bindings[0];
    facts_state(facts,
                ltl_and(facts->ltl, facts_all_present(facts, binding, node.support),
                        facts_truth(facts, node.right, binding)),
                facts_truth(facts, use->ref, binding));
    return NULL;
}

/* Objects that are known to be equal have the same leader. */
static uint32_t leader_of(uint32_t *leaders, uint32_t object) {
    while (leaders[object] != object)
        object = leaders[object] = leaders[leaders[object]];
    return object;
}

static bool unite(uint32_t *leaders, uint32_t first, uint32_t second) {
    first = leader_of(leaders, first);
    second = leader_of(leaders, second);
    leaders[first] = second;
    return first != second;
}

/* A symbol, and the objects that it is applied to. */
typedef struct {
    uint32_t symbol[2];
    Indices objects;
} Call;

/* Calls get the same number if their symbols are the same, and their objects are equal. */
static uint32_t number_of(Arena *arena, Interner *calls, uint32_t *leaders, Call call) {
    uint32_t *key = NEW_ARRAY(arena, uint32_t, 2 + call.objects.count);
    key[0] = call.symbol[0];
    key[1] = call.symbol[1];
    for (size_t i = 0; i < call.objects.count; i++)
        key[2 + i] = leader_of(leaders, call.objects.items[i]);
    return intern(arena, calls, key, (2 + call.objects.count) * sizeof *key, NULL);
}

static void close_under_functions(const Facts *facts, uint32_t *leaders) {
    for (bool has_grown = true; has_grown;) {
        Arena *scratch = arena_new(facts->arena);
        Interner calls = {0};
        uint32_t *results = NEW_ARRAY(scratch, uint32_t, facts->applied.count);
        uint32_t result_count = 0;
        has_grown = false;
        for (size_t i = 0; i < facts->applied.count; i++) {
            task_poll(arena_task(scratch));
            ProofObject result = facts_object(facts, facts->applied.items[i]);
            uint32_t arity = facts->pnf->signature->functions.items[result.function].arity;
            Call call = {{result.function}, {(uint32_t *)result.arguments, arity, arity}};
            uint32_t number = number_of(scratch, &calls, leaders, call);
            if (number == result_count)
                results[result_count++] = facts->applied.items[i];
            has_grown |= unite(leaders, results[number], facts->applied.items[i]);
        }
        arena_free(scratch);
    }
}

/* Any claim but an equation or a fact counts as a predicate of its own. False if a term has no
 * object. */
static bool read_claim(Facts *facts, ProofClaim claim, Call *call) {
    PnfNode node = pnf_node(facts->pnf, claim.node & ~1U);
    bool is_atom = node.kind == PNF_EQUAL || node.kind == PNF_PREDICATE;
    *call = (Call){.symbol = {node.kind, is_atom ? node.symbol : claim.node / 2}};
    VEC_RESERVE(facts->arena, call->objects, node.arity);
    for (VariableSet rest = is_atom ? 0 : node.support; rest; rest &= rest - 1)
        VEC_PUSH(facts->arena, call->objects, claim.binding[first_variable(rest)]);
    for (uint32_t i = 0; is_atom && i < node.arity; i++) {
        uint32_t object = facts_term(facts, node.arguments[i], claim.binding);
        if (object == NOT_FOUND)
            return false;
        VEC_PUSH(facts->arena, call->objects, object);
    }
    return true;
}

static bool clash(Facts *facts, const ProofClaim *claims, const Call *calls, size_t count) {
    Arena *scratch = arena_new(facts->arena);
    uint32_t *leaders = NEW_ARRAY(scratch, uint32_t, facts->objects.count);
    for (uint32_t object = 0; object < facts->objects.count; object++)
        leaders[object] = object;
    for (size_t i = 0; i < count; i++)
        if (pnf_node(facts->pnf, claims[i].node).kind == PNF_EQUAL)
            unite(leaders, calls[i].objects.items[0], calls[i].objects.items[1]);
    close_under_functions(facts, leaders);
    Interner seen = {0};
    unsigned *signs = NEW_ARRAY(scratch, unsigned, count);
    bool is_clash = false;
    for (size_t i = 0; i < count && !is_clash; i++) {
        const uint32_t *sides = calls[i].objects.items;
        unsigned *sign = &signs[number_of(scratch, &seen, leaders, calls[i])];
        *sign |= 1U << claims[i].node % 2;
        is_clash = *sign == 3 || (pnf_node(facts->pnf, claims[i].node).kind == PNF_NOT_EQUAL &&
                                  leader_of(leaders, sides[0]) == leader_of(leaders, sides[1]));
    }
    arena_free(scratch);
    return is_clash;
}

const char *rule_equality(Facts *facts, const RuleUse *use) {
    size_t width = 1 + facts->pnf->variables.count;
    size_t count = use->rest_count / width;
    ProofClaim *claims = NEW_ARRAY(facts->arena, ProofClaim, count);
    Call *calls = NEW_ARRAY(facts->arena, Call, count);
    LtlRef all_hold = LTL_TRUE;
    for (size_t i = 0; i < count; i++) {
        ProofClaim claim = claims[i] =
            (ProofClaim){use->rest[i * width], use->rest + i * width + 1};
        if (claim.node >= facts->pnf->nodes.count ||
            !binding_covers(facts, claim.binding, pnf_node(facts->pnf, claim.node).support) ||
            !read_claim(facts, claim, &calls[i]))
            return "a claim is not a formula of the query, about earlier objects";
        all_hold = ltl_and(facts->ltl, all_hold, facts_truth(facts, claim.node, claim.binding));
        for (VariableSet rest = pnf_node(facts->pnf, claim.node).support; rest; rest &= rest - 1)
            all_hold = ltl_and(facts->ltl, all_hold,
                               facts_object(facts, claim.binding[first_variable(rest)]).named);
    }
    if (!clash(facts, claims, calls, count))
        return "the laws of equality do not make the claims clash";
    facts_state(facts, all_hold, LTL_FALSE);
    return NULL;
}

/* By object of the lemma: the one that stands for it here. Only the roots, and what is built from
 * them, have one. */
static uint32_t *stand_ins(Facts *facts, Arena *arena, const Facts *lemma, const uint32_t *roots) {
    uint32_t *objects = NEW_ARRAY(arena, uint32_t, lemma->objects.count);
    for (size_t i = 0; i < lemma->objects.count; i++)
        objects[i] = NOT_FOUND;
    for (size_t i = 0; i < lemma->roots.count; i++)
        objects[lemma->roots.items[i]] = roots[i];
    for (size_t i = 0; i < lemma->applied.count; i++) {
        ProofObject result = facts_object(lemma, lemma->applied.items[i]);
        uint32_t arity = facts->pnf->signature->functions.items[result.function].arity;
        uint32_t *arguments = NEW_ARRAY(arena, uint32_t, arity);
        for (uint32_t j = 0; j < arity; j++)
            arguments[j] = objects[result.arguments[j]];
        objects[lemma->applied.items[i]] = facts_application(facts, result.function, arguments);
    }
    return objects;
}

const char *rule_lemma(Facts *facts, const RuleUse *use) {
    if (use->values[0] >= use->lemma_count)
        return "it is not an earlier refutation";
    const Facts *lemma = &use->lemmas[use->values[0]];
    if (use->rest_count != lemma->roots.count)
        return "the lemma has another number of roots";
    LtlRef all_hold = LTL_TRUE;
    for (size_t i = 0; i < use->rest_count; i++) {
        if (use->rest[i] >= facts->objects.count ||
            facts_object(facts, use->rest[i]).sort !=
                facts_object(lemma, lemma->roots.items[i]).sort)
            return "a root of the lemma has no object of its sort";
        all_hold = ltl_and(facts->ltl, all_hold, facts_present(facts, use->rest[i]));
    }
    Arena *scratch = arena_new(facts->arena);
    const uint32_t *objects = stand_ins(facts, scratch, lemma, use->rest);
    for (size_t i = 0; i < lemma->claims.count; i++) {
        task_poll(arena_task(scratch));
        ProofClaim claim = lemma->claims.items[i];
        VariableSet support = pnf_node(facts->pnf, claim.node).support;
        uint32_t *binding = facts_restrict(facts, claim.binding, support);
        for (VariableSet rest = support; rest; rest &= rest - 1)
            binding[first_variable(rest)] = objects[binding[first_variable(rest)]];
        if (!binding_covers(facts, binding, support))
            return "a claim of the lemma is about more than its roots";
        all_hold = ltl_and(facts->ltl, all_hold, facts_truth(facts, claim.node, binding));
    }
    arena_free(scratch);
    facts_state(facts, all_hold, LTL_FALSE);
    return NULL;
}
