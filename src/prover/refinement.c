/* Lemmas come from three sources, tried in order of cost: the theory of equality in one world,
 * induction over steps, and the prover itself, started afresh at a later step of the lasso. Each
 * lemma holds of all elements of all worlds, so it is demanded at every step. */
#include "prover/refinement.h"

#include "prover/scripts.h"
#include "support/limits.h"

enum { MOST_LEMMAS = 200, DEEPEST_NESTING = 3, NESTED_EFFORT = 40000 };

typedef enum { SOURCE_WORLD, SOURCE_STEP, SOURCE_NESTED, SOURCE_COUNT } LemmaSource;

Refinement *refinement_new(Arena *parent, Workshop *workshop, unsigned precision, unsigned depth) {
    Arena *arena = arena_new(parent);
    Refinement *refinement = NEW(arena, Refinement);
    refinement->arena = arena;
    refinement->workshop = workshop;
    refinement->abstraction = abstraction_new(arena, workshop->pnf, precision);
    refinement->depth = depth;
    return refinement;
}

void refinement_start(Refinement *refinement, const Lit *demands, size_t count) {
    Abstraction *abstraction = refinement->abstraction;
    Engine *engine = refinement->workshop->engine;
    abstraction_instantiate(abstraction);
    engine_charge(engine, abstraction_work(abstraction));
    refinement->ltl = ltl_new(refinement->arena, engine, abstraction->tableau);
    ltl_demand(refinement->ltl, abstraction->premise);
    for (size_t i = 0; i < count; i++)
        ltl_demand(refinement->ltl, demands[i]);
}

static PnfNode node_of(const Refinement *refinement, Claim claim) {
    return pnf_node(refinement->workshop->pnf, claim.node);
}

static Object bound_object(const Refinement *refinement, Claim claim, VariableSet variables) {
    const Objects *objects = refinement->abstraction->objects;
    return object_at(objects, binding_values(objects, claim.binding)[first_variable(variables)]);
}

/* False if the refinement has this lemma already. */
static bool add_lemma(Refinement *refinement, Claims claims) {
    Abstraction *abstraction = refinement->abstraction;
    Lit clause = LIT_FALSE;
    for (size_t i = 0; i < claims.count; i++) {
        Claim claim = claims.items[i];
        for (VariableSet rest = node_of(refinement, claim).support; rest; rest &= rest - 1)
            clause = circuit_implies(abstraction->circuit,
                                     bound_object(refinement, claim, rest).named, clause);
        claim.node = pnf_not(claim.node);
        clause = circuit_or(abstraction->circuit, clause,
                            abstraction_claim(abstraction, claim, OCCASION_ANY));
    }
    Lemma lemma = {claims, tableau_always(abstraction->tableau, clause)};
    for (size_t i = 0; i < refinement->lemmas.count; i++)
        if (refinement->lemmas.items[i].demand == lemma.demand)
            return false;
    VEC_PUSH(refinement->arena, refinement->lemmas, lemma);
    abstraction_instantiate(abstraction);
    engine_charge(refinement->workshop->engine, abstraction_work(abstraction));
    ltl_demand(refinement->ltl, lemma.demand);
    return true;
}

static bool is_implied(const Circuit *circuit, const Lits *inputs, Lit conjunction) {
    Gate gate = circuit_gate(circuit, lit_gate(conjunction));
    if (gate.kind == GATE_INPUT) {
        for (size_t i = 0; i < inputs->count; i++)
            if (inputs->items[i] == conjunction)
                return true;
        return false;
    }
    for (uint32_t i = 0; i < gate.count; i++)
        if (!is_implied(circuit, inputs, gate.operands[i]))
            return false;
    return true;
}

/* What a step says of the objects that it needs to be present: the positive claims first. */
static Claims claims_of_step(Refinement *refinement, Arena *arena, const Lits *inputs) {
    Claims claims = {0};
    for (unsigned sign = 0; sign < 2; sign++) {
        for (size_t i = inputs->count; i-- > 0;) {
            Claim claim = abstraction_meaning(refinement->abstraction, inputs->items[i]);
            bool is_kept = claim.node != PNF_REF_TRUE && claim.node % 2 == sign;
            for (VariableSet rest = node_of(refinement, claim).support; rest && is_kept;
                 rest &= rest - 1)
                is_kept = is_implied(refinement->abstraction->circuit, inputs,
                                     bound_object(refinement, claim, rest).named);
            if (is_kept)
                VEC_PUSH(arena, claims, claim);
        }
    }
    return claims;
}

static bool has_kind(const Refinement *refinement, const Claims *claims, PnfKind least,
                     PnfKind most) {
    for (size_t i = 0; i < claims->count; i++) {
        PnfKind kind = node_of(refinement, claims->items[i]).kind;
        if (kind >= least && kind <= most)
            return true;
    }
    return false;
}

static bool add_lemma_from_core(Refinement *refinement, const Claims *claims, const Indices *core) {
    Claims clash = {0};
    for (size_t i = 0; i < core->count; i++)
        VEC_PUSH(refinement->arena, clash, claims->items[core->items[i]]);
    return add_lemma(refinement, clash);
}

/* Without an equality, claims clash only with their own negations. */
static bool refine_world(Refinement *refinement, Arena *scratch, const Claims *claims) {
    Indices core = {0};
    return claims->count > 1 && has_kind(refinement, claims, PNF_EQUAL, PNF_EQUAL) &&
           theory_refutes(refinement->workshop->theory, scratch,
                          script_of_world(scratch, refinement->abstraction->objects, claims),
                          &core) &&
           add_lemma_from_core(refinement, claims, &core);
}

static bool persists(Workshop *workshop, Arena *scratch, PnfRef node) {
    if (!workshop->pnf->semantics.morphisms || !is_structural(workshop->pnf, node))
        return false;
    bool is_new;
    uint32_t number = intern(workshop->arena, &workshop->asked, &node, sizeof node, &is_new);
    if (is_new) {
        const char *script = script_of_step(scratch, workshop->pnf, node);
        bool is_refuted = theory_refutes(workshop->theory, scratch, script, &(Indices){0});
        VEC_PUSH(workshop->arena, workshop->persists, is_refuted);
    }
    return workshop->persists.items[number];
}

/* What every step keeps true holds of all later counterparts, by induction. */
static bool refine_step(Refinement *refinement, Arena *scratch, const Claims *claims) {
    Pnf *pnf = refinement->workshop->pnf;
    bool is_refined = false;
    for (size_t i = 0; i < claims->count && refinement->lemmas.count < MOST_LEMMAS; i++) {
        Claim claim = claims->items[i];
        if (!persists(refinement->workshop, scratch, claim.node))
            continue;
        PnfRef lapses = pnf_temporal(pnf, PNF_UNTIL, false, node_of(refinement, claim).support,
                                     PNF_REF_TRUE, pnf_not(claim.node));
        Claims clash = {0};
        VEC_PUSH(refinement->arena, clash, claim);
        VEC_PUSH(refinement->arena, clash, (Claim){lapses, claim.binding});
        is_refined |= add_lemma(refinement, clash);
    }
    return is_refined;
}

/* `copies` has, for each object of the outer refinement, one more than its copy, or 0. */
static ObjectRef copy_object(Abstraction *inner, const Objects *outer, ObjectRef *copies,
                             ObjectRef ref) {
    task_poll(arena_task(inner->arena));
    if (copies[ref])
        return copies[ref] - 1;
    Object object = object_at(outer, ref);
    ObjectRef *arguments = NEW_ARRAY(inner->arena, ObjectRef, object.arity);
    for (uint32_t i = 0; i < object.arity; i++)
        arguments[i] = copy_object(inner, outer, copies, object.arguments[i]);
    copies[ref] = 1 + (object.function == NOT_FOUND
                           ? abstraction_root(inner, object.sort)
                           : objects_apply(inner->objects, object.function, arguments));
    return copies[ref] - 1;
}

static Lit *restate_at_start(Abstraction *inner, const Objects *outer, const Claims *claims) {
    ObjectRef *copies = NEW_ARRAY(inner->arena, ObjectRef, outer->list.count);
    Lit *demands = NEW_ARRAY(inner->arena, Lit, claims->count);
    for (size_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        VariableSet support = pnf_node(inner->pnf, claim.node).support;
        const ObjectRef *originals = binding_values(outer, claim.binding);
        ObjectRef values[LIMIT_VARIABLES] = {0};
        for (VariableSet rest = support; rest; rest &= rest - 1)
            values[first_variable(rest)] =
                copy_object(inner, outer, copies, originals[first_variable(rest)]);
        claim.binding = binding_of(inner->objects, values, support);
        demands[i] = abstraction_claim(inner, claim, OCCASION_START);
    }
    return demands;
}

static bool ends_unsatisfiable(Refinement *refinement, uint64_t deadline) {
    RefinementState state = REFINEMENT_WORKING;
    while (state != REFINEMENT_REFUTED && state != REFINEMENT_STUCK &&
           engine_effort(refinement->workshop->engine) < deadline)
        state = refinement_work(refinement);
    return state == REFINEMENT_REFUTED;
}

/* The rest of a trace is a trace, and at its start each object is alone in its strand. The proof
 * takes the objects of all the claims to be present, also of those that are not `blamed`. */
static bool refute_afresh(Refinement *refinement, Arena *scratch, const Claims *claims,
                          Claims *blamed) {
    uint64_t deadline =
        engine_effort(refinement->workshop->engine) + (NESTED_EFFORT >> refinement->depth);
    Refinement *inner = refinement_new(scratch, refinement->workshop,
                                       refinement->abstraction->precision, refinement->depth + 1);
    Lit *demands = restate_at_start(inner->abstraction, refinement->abstraction->objects, claims);
    refinement_start(inner, demands, claims->count);
    bool is_refuted = ends_unsatisfiable(inner, deadline);
    refinement->abstraction->can_be_sharpened |= inner->abstraction->can_be_sharpened;
    refinement->abstraction->assumes_finite_worlds |=
        is_refuted && inner->abstraction->assumes_finite_worlds;
    for (uint32_t i = 0; is_refuted && i < claims->count; i++)
        if (ltl_blames(inner->ltl, demands[i]))
            VEC_PUSH(refinement->arena, *blamed, claims->items[i]);
    return is_refuted;
}

/* A lemma may drop claims only if the rest are refuted without the dropped claims' objects. */
static bool refine_nested(Refinement *refinement, Arena *scratch, const Claims *claims) {
    Claims clash = {0};
    if (refinement->depth == DEEPEST_NESTING ||
        !has_kind(refinement, claims, PNF_UNTIL, PNF_NEXT) ||
        !refute_afresh(refinement, scratch, claims, &clash))
        return false;
    if (clash.count < claims->count && !refute_afresh(refinement, scratch, &clash, &(Claims){0})) {
        clash.count = 0;
        for (size_t i = 0; i < claims->count; i++)
            VEC_PUSH(refinement->arena, clash, claims->items[i]);
    }
    return add_lemma(refinement, clash);
}

static bool refine_from(Refinement *refinement, LemmaSource source, const Lits *inputs) {
    static bool (*const refiners[SOURCE_COUNT])(Refinement *, Arena *, const Claims *) = {
        refine_world, refine_step, refine_nested};
    Arena *scratch = arena_new(refinement->arena);
    Claims claims = claims_of_step(refinement, scratch, inputs);
    /* The key of the question is its claims and then its source. */
    VEC_PUSH(scratch, claims, (Claim){.binding = source});
    bool is_new;
    intern(refinement->arena, &refinement->examined, claims.items, claims.count-- * sizeof(Claim),
           &is_new);
    bool is_refined = is_new && refiners[source](refinement, scratch, &claims);
    arena_free(scratch);
    return is_refined;
}

static RefinementState examine_next_step(Refinement *refinement) {
    size_t source = refinement->cursor / refinement->lasso.length;
    size_t step = refinement->cursor++ % refinement->lasso.length;
    if (source == SOURCE_COUNT || refinement->lemmas.count >= MOST_LEMMAS)
        return REFINEMENT_STUCK;
    engine_charge(refinement->workshop->engine, 1);
    /* Starting afresh at step 0 would only ask the same question again. */
    if ((step || source != SOURCE_NESTED) &&
        refine_from(refinement, (LemmaSource)source, &refinement->lasso.steps[step]))
        refinement->lasso.length = 0;
    return REFINEMENT_WORKING;
}

RefinementState refinement_work(Refinement *refinement) {
    task_poll(arena_task(refinement->arena));
    if (refinement->lasso.length)
        return examine_next_step(refinement);
    LtlResult result = ltl_work(refinement->ltl);
    if (result != LTL_SATISFIABLE)
        return result == LTL_WORKING ? REFINEMENT_WORKING : REFINEMENT_REFUTED;
    refinement->lasso = ltl_lasso(refinement->ltl);
    refinement->cursor = 0;
    return REFINEMENT_NEW_LASSO;
}
