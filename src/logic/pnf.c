/* The constructors of the PNF graph, and the only rewrites that it makes.
 *
 * Every rewrite holds for all relations. The temporal ones rest on one fact: at step 0 the set of
 * counterparts is the assignment itself, so there "some f" is f. */
#include "logic/pnf.h"

#include "support/limits.h"

enum { KEY_WORDS = 7 };

static PnfKind dual_kind(PnfKind kind) {
    return kind == PNF_NEXT ? kind : (PnfKind)(kind ^ 1U);
}

static PnfNode dual_node(PnfNode node) {
    bool is_binary = node.kind == PNF_AND || (node.kind >= PNF_UNTIL && node.kind != PNF_NEXT);
    if (node.kind >= PNF_AND)
        node.left = pnf_not(node.left);
    if (is_binary)
        node.right = pnf_not(node.right);
    node.over_all = pnf_kind_is_temporal(node.kind);
    node.kind = dual_kind(node.kind);
    return node;
}

static PnfRef share_node(Pnf *pnf, PnfNode node) {
    uint32_t key[KEY_WORDS + LIMIT_ARITY] = {node.kind,
                                             node.left,
                                             node.right,
                                             node.symbol,
                                             node.target,
                                             (uint32_t)node.support,
                                             (uint32_t)(node.support >> 32)};
    for (uint32_t i = 0; i < node.arity; i++)
        key[KEY_WORDS + i] = node.arguments[i];
    bool is_new;
    uint32_t number =
        intern(pnf->arena, &pnf->node_keys, key, (KEY_WORDS + node.arity) * sizeof *key, &is_new);
    if (is_new) {
        if (node.kind >= PNF_CLOSURE)
            node.constructs |=
                pnf_node(pnf, node.left).constructs | pnf_node(pnf, node.right).constructs;
        node.arguments = (const uint32_t *)pnf->node_keys.keys.items[number].bytes + KEY_WORDS;
        VEC_PUSH(pnf->arena, pnf->nodes, node);
        VEC_PUSH(pnf->arena, pnf->nodes, dual_node(node));
    }
    return number * 2;
}

Pnf *pnf_new(Arena *arena, const Problem *problem, bool simplifies) {
    Pnf *pnf = NEW(arena, Pnf);
    pnf->arena = arena;
    pnf->signature = problem->signature;
    pnf->semantics = problem->semantics;
    pnf->simplifies = simplifies;
    pnf->context_count = problem->context_count;
    for (uint32_t level = 0; level < problem->context_count; level++)
        pnf_add_variable(pnf, problem->context[level].sort);
    share_node(pnf, (PnfNode){.kind = PNF_TRUE});
    return pnf;
}

uint32_t pnf_add_variable(Pnf *pnf, Sort sort) {
    if (pnf->variables.count == LIMIT_VARIABLES)
        return NOT_FOUND;
    VEC_PUSH(pnf->arena, pnf->variables, sort);
    return (uint32_t)pnf->variables.count - 1;
}

static TermRef share_term(Pnf *pnf, PnfTerm term) {
    uint32_t key[2 + LIMIT_ARITY] = {term.is_variable, term.symbol};
    for (uint32_t i = 0; i < term.arity; i++) {
        key[2 + i] = term.arguments[i];
        term.support |= pnf->terms.items[term.arguments[i]].support;
    }
    bool is_new;
    TermRef ref = intern(pnf->arena, &pnf->term_keys, key, (2 + term.arity) * sizeof *key, &is_new);
    if (is_new) {
        term.arguments = (const uint32_t *)pnf->term_keys.keys.items[ref].bytes + 2;
        VEC_PUSH(pnf->arena, pnf->terms, term);
    }
    return ref;
}

TermRef pnf_variable_term(Pnf *pnf, uint32_t variable) {
    return share_term(pnf, (PnfTerm){true, variable, pnf->variables.items[variable], 0, NULL,
                                     (VariableSet)1 << variable});
}

TermRef pnf_apply(Pnf *pnf, uint32_t function, const TermRef *arguments) {
    const Symbol *symbol = &pnf->signature->functions.items[function];
    return share_term(pnf, (PnfTerm){false, function, symbol->result, symbol->arity, arguments, 0});
}

static PnfRef share_atom(Pnf *pnf, PnfNode atom) {
    for (uint32_t i = 0; i < atom.arity; i++)
        atom.support |= pnf->terms.items[atom.arguments[i]].support;
    return share_node(pnf, atom);
}

PnfRef pnf_equal(Pnf *pnf, TermRef left, TermRef right) {
    if (pnf->simplifies && left == right)
        return PNF_REF_TRUE;
    TermRef sides[] = {left < right ? left : right, left < right ? right : left};
    return share_atom(pnf, (PnfNode){.kind = PNF_EQUAL, .arity = 2, .arguments = sides});
}

PnfRef pnf_predicate(Pnf *pnf, uint32_t predicate, const TermRef *arguments) {
    return share_atom(pnf, (PnfNode){.kind = PNF_PREDICATE,
                                     .symbol = predicate,
                                     .arity = pnf->signature->predicates.items[predicate].arity,
                                     .arguments = arguments});
}

PnfRef pnf_member(Pnf *pnf, TermRef element, TermRef set) {
    return share_atom(pnf, (PnfNode){.kind = PNF_MEMBER,
                                     .arity = 2,
                                     .arguments = (TermRef[]){element, set},
                                     .constructs = CONSTRUCT_SETS});
}

PnfRef pnf_closure(Pnf *pnf, uint32_t from, uint32_t to, PnfRef step, const TermRef *arguments) {
    return share_atom(pnf, (PnfNode){.kind = PNF_CLOSURE,
                                     .left = step,
                                     .symbol = from,
                                     .target = to,
                                     .arity = 2,
                                     .arguments = arguments,
                                     .constructs = CONSTRUCT_CLOSURES});
}

/* Never rewritten: even E[true] says something, that a trace starts here. */
PnfRef pnf_some_path(Pnf *pnf, PnfRef body) {
    return share_node(pnf, (PnfNode){.kind = PNF_SOME_PATH,
                                     .has_time = true,
                                     .left = body,
                                     .support = pnf_node(pnf, body).support,
                                     .constructs = CONSTRUCT_PATHS});
}

PnfRef pnf_and(Pnf *pnf, PnfRef left, PnfRef right) {
    PnfRef older = left < right ? left : right;
    PnfRef newer = left < right ? right : left;
    if (pnf->simplifies && (older == PNF_REF_FALSE || older == pnf_not(newer)))
        return PNF_REF_FALSE;
    if (pnf->simplifies && (older == PNF_REF_TRUE || older == newer))
        return newer;
    PnfNode first = pnf_node(pnf, older);
    PnfNode second = pnf_node(pnf, newer);
    return share_node(pnf, (PnfNode){.kind = PNF_AND,
                                     .has_time = first.has_time || second.has_time,
                                     .left = older,
                                     .right = newer,
                                     .support = first.support | second.support});
}

PnfRef pnf_or(Pnf *pnf, PnfRef left, PnfRef right) {
    return pnf_not(pnf_and(pnf, pnf_not(left), pnf_not(right)));
}

PnfRef pnf_exists(Pnf *pnf, uint32_t variable, PnfRef body) {
    /* No other quantifier may be dropped: its sort can be empty. */
    if (pnf->simplifies && body == PNF_REF_FALSE)
        return body;
    PnfNode inner = pnf_node(pnf, body);
    bool is_set = pnf->set_variables >> variable & 1;
    /* There is always a set, the empty one. */
    if (pnf->simplifies && is_set && !(inner.support >> variable & 1))
        return body;
    return share_node(pnf, (PnfNode){.kind = is_set ? PNF_EXISTS_SET : PNF_EXISTS,
                                     .constructs = is_set ? CONSTRUCT_SETS : 0,
                                     .has_time = inner.has_time,
                                     .left = body,
                                     .symbol = variable,
                                     .support = inner.support & ~((VariableSet)1 << variable)});
}

PnfRef pnf_forall(Pnf *pnf, uint32_t variable, PnfRef body) {
    return pnf_not(pnf_exists(pnf, variable, pnf_not(body)));
}

/* Under total steps no set of counterparts is ever empty. */
static bool never_dies(const Pnf *pnf, VariableSet carried) {
    return !(carried & ~pnf->set_variables) || (pnf->semantics.morphisms & STEP_TOTAL);
}

/* Then every set of counterparts has exactly one member, and "some" is "all". */
static bool has_one_future(const Pnf *pnf, VariableSet carried) {
    return never_dies(pnf, carried) &&
           (!(carried & ~pnf->set_variables) || (pnf->semantics.morphisms & STEP_FUNCTIONAL));
}

static PnfRef rewrite_next(Pnf *pnf, VariableSet carried, PnfRef operand) {
    if (operand == PNF_REF_FALSE || (operand == PNF_REF_TRUE && never_dies(pnf, carried)))
        return operand;
    if (has_one_future(pnf, carried) && operand % 2)
        return pnf_not(pnf_temporal(pnf, PNF_NEXT, false, carried, pnf_not(operand), 0));
    return NOT_FOUND;
}

static PnfRef rewrite_until(Pnf *pnf, PnfKind kind, VariableSet carried, PnfRef left,
                            PnfRef right) {
    if (right == PNF_REF_TRUE || left == PNF_REF_FALSE || left == right)
        return right;
    if (kind == PNF_UNTIL)
        return right == PNF_REF_FALSE ? right : NOT_FOUND;
    if (left == PNF_REF_TRUE && never_dies(pnf, carried))
        return left;
    if (right == PNF_REF_FALSE && has_one_future(pnf, carried))
        return pnf_not(pnf_temporal(pnf, PNF_UNTIL, false, carried, PNF_REF_TRUE, pnf_not(left)));
    return NOT_FOUND;
}

static PnfRef rewrite_release(Pnf *pnf, PnfKind kind, VariableSet carried, PnfRef left,
                              PnfRef right) {
    if (right == PNF_REF_FALSE || left == PNF_REF_TRUE || left == right)
        return right;
    if (left == PNF_REF_FALSE)
        return kind == PNF_RELEASE ? pnf_temporal(pnf, PNF_WEAK_UNTIL, false, carried, right, left)
                                   : left;
    /* "Some f" implies "some true", now and at every earlier step. */
    if (right == PNF_REF_TRUE)
        return pnf_temporal(pnf, kind == PNF_RELEASE ? PNF_WEAK_UNTIL : PNF_UNTIL, false, carried,
                            right, left);
    if (has_one_future(pnf, carried))
        return pnf_not(
            pnf_temporal(pnf, dual_kind(kind), false, carried, pnf_not(left), pnf_not(right)));
    return NOT_FOUND;
}

static PnfRef rewrite_temporal(Pnf *pnf, PnfKind kind, VariableSet carried, PnfRef left,
                               PnfRef right) {
    if (kind == PNF_NEXT)
        return rewrite_next(pnf, carried, left);
    if (kind == PNF_UNTIL || kind == PNF_WEAK_UNTIL)
        return rewrite_until(pnf, kind, carried, left, right);
    return rewrite_release(pnf, kind, carried, left, right);
}

PnfRef pnf_temporal(Pnf *pnf, PnfKind kind, bool over_all, VariableSet carried, PnfRef left,
                    PnfRef right) {
    if (over_all)
        return pnf_not(
            pnf_temporal(pnf, dual_kind(kind), false, carried, pnf_not(left), pnf_not(right)));
    if (kind == PNF_NEXT)
        right = PNF_REF_TRUE;
    /* Under total steps, a variable that nothing reads always has a counterpart to offer. */
    if (pnf->simplifies && (pnf->semantics.morphisms & STEP_TOTAL))
        carried = pnf_node(pnf, left).support | pnf_node(pnf, right).support;
    /* A set always has, whatever the steps. */
    if (pnf->simplifies)
        carried &= ~pnf->set_variables | pnf_node(pnf, left).support | pnf_node(pnf, right).support;
    PnfRef simpler =
        pnf->simplifies ? rewrite_temporal(pnf, kind, carried, left, right) : NOT_FOUND;
    if (simpler != NOT_FOUND)
        return simpler;
    return share_node(
        pnf, (PnfNode){
                 .kind = kind, .has_time = true, .left = left, .right = right, .support = carried});
}
