/* Lemmas come from three sources, tried in order of cost: the laws of equality in one world,
 * induction over steps, and the prover itself, started afresh at a later step of the lasso. Each
 * lemma holds of all elements of all worlds, so it is demanded at every step. */
#include "prover/refinement.h"

#include "prover/congruence.h"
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

uint32_t refinement_certify(Refinement *refinement, Refuted refuted) {
    Workshop *workshop = refinement->workshop;
    return certify_refutation(workshop->arena, &workshop->certificate, refinement->abstraction,
                              refinement->ltl, &refinement->lemmas, refuted);
}

/* Takes the step from the record's item at hand. False if the refinement has this lemma already. */
static bool add_lemma(Refinement *refinement, const Claims *claims, Indices roots) {
    Abstraction *abstraction = refinement->abstraction;
    Circuit *circuit = abstraction->circuit;
    Lemma lemma = {.roots = roots, .step = record_item(abstraction->record), .clause = LIT_FALSE};
    for (size_t i = 0; i < roots.count; i++)
        lemma.clause = circuit_implies(
            circuit, object_at(abstraction->objects, roots.items[i]).present, lemma.clause);
    for (size_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        VEC_PUSH(refinement->arena, lemma.claims, claim);
        for (VariableSet rest = node_of(refinement, claim).support; rest; rest &= rest - 1)
            lemma.clause =
                circuit_implies(circuit, bound_object(refinement, claim, rest).named, lemma.clause);
        claim.node = pnf_not(claim.node);
        lemma.clause =
            circuit_or(circuit, lemma.clause, abstraction_claim(abstraction, claim, NO_OCCASION));
    }
    for (size_t i = 0; i < refinement->lemmas.count; i++)
        if (refinement->lemmas.items[i].clause == lemma.clause)
            return false;
    lemma.name = circuit_input(circuit);
    lemma.demand = tableau_always(abstraction->tableau,
                                  record_define(abstraction->record, lemma.name, lemma.clause));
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

/* Without an equality, claims clash only with their own negations. */
static bool refine_world(Refinement *refinement, Arena *scratch, const Claims *claims) {
    Abstraction *abstraction = refinement->abstraction;
    if (!has_kind(refinement, claims, PNF_EQUAL, PNF_EQUAL))
        return false;
    uint64_t effort = 0;
    Claims clash = congruence_clash(scratch, abstraction->objects, claims, &effort);
    engine_charge(refinement->workshop->engine, effort);
    record_begin(abstraction->record, RULE_EQUALITY);
    for (size_t i = 0; i < clash.count; i++)
        abstraction_mention(abstraction, clash.items[i]);
    return clash.count && add_lemma(refinement, &clash, (Indices){0});
}

/* Over "some", and carrying the variables of its operands and of `like`. */
static PnfRef add_node(Workshop *workshop, PnfKind kind, PnfRef left, PnfRef right, PnfRef like) {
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

/* What every step keeps true holds of all later counterparts, by induction. */
static bool refine_step(Refinement *refinement, Arena *scratch, const Claims *claims) {
    (void)scratch;
    Abstraction *abstraction = refinement->abstraction;
    bool is_refined = false;
    for (size_t i = 0; i < claims->count && refinement->lemmas.count < MOST_LEMMAS; i++) {
        Claim claim = claims->items[i];
        if (!traits_of(&abstraction->traits, claim.node).is_kept)
            continue;
        PnfRef lapses = add_node(refinement->workshop, PNF_UNTIL, PNF_REF_TRUE, pnf_not(claim.node),
                                 claim.node);
        record_begin(abstraction->record, RULE_PERSIST);
        abstraction_mention(abstraction, (Claim){pnf_not(lapses), claim.binding});
        Claim clash[] = {claim, {lapses, claim.binding}};
        is_refined |= add_lemma(refinement, &(Claims){clash, 2, 2}, (Indices){0});
    }
    return is_refined;
}

/* Some claims of one refinement, as demands on the first step of another. */
typedef struct {
    Abstraction *inner;
    const Objects *outer;
    ObjectRef *copies; /* by outer object: one more than its copy, or 0 */
    Indices originals; /* of the roots */
    Claims claims;
    Lits demands; /* for the claims, and then for the arrival of the roots */
} Restatement;

static ObjectRef copy_object(Restatement *restated, ObjectRef ref) {
    Abstraction *inner = restated->inner;
    task_poll(arena_task(inner->arena));
    if (restated->copies[ref])
        return restated->copies[ref] - 1;
    Object object = object_at(restated->outer, ref);
    ObjectRef *arguments = NEW_ARRAY(inner->arena, ObjectRef, object.arity);
    for (uint32_t i = 0; i < object.arity; i++)
        arguments[i] = copy_object(restated, object.arguments[i]);
    if (object.function == NOT_FOUND)
        VEC_PUSH(inner->arena, restated->originals, ref);
    restated->copies[ref] = 1 + (object.function == NOT_FOUND
                                     ? abstraction_root(inner, object.sort, false)
                                     : objects_apply(inner->objects, object.function, arguments));
    return restated->copies[ref] - 1;
}

static Restatement restate_at_start(Abstraction *inner, const Objects *outer,
                                    const Claims *claims) {
    Restatement restated = {.inner = inner,
                            .outer = outer,
                            .copies = NEW_ARRAY(inner->arena, ObjectRef, outer->list.count)};
    for (size_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        VariableSet support = pnf_node(inner->pnf, claim.node).support;
        const ObjectRef *originals = binding_values(outer, claim.binding);
        ObjectRef values[LIMIT_VARIABLES] = {0};
        for (VariableSet rest = support; rest; rest &= rest - 1)
            values[first_variable(rest)] = copy_object(&restated, originals[first_variable(rest)]);
        claim.binding = binding_of(inner->objects, values, support);
        VEC_PUSH(inner->arena, restated.claims, claim);
        VEC_PUSH(inner->arena, restated.demands, abstraction_claim(inner, claim, START_OCCASION));
    }
    for (size_t i = 0; i < restated.originals.count; i++)
        VEC_PUSH(inner->arena, restated.demands,
                 objects_arrival(inner->objects, restated.copies[restated.originals.items[i]] - 1));
    return restated;
}

static bool ends_unsatisfiable(Refinement *refinement, uint64_t deadline) {
    RefinementState state = REFINEMENT_WORKING;
    while (state != REFINEMENT_REFUTED && state != REFINEMENT_STUCK &&
           engine_effort(refinement->workshop->engine) < deadline)
        state = refinement_work(refinement);
    return state == REFINEMENT_REFUTED;
}

static void mark_parts(const Objects *objects, ObjectRef ref, bool *is_marked) {
    task_poll(arena_task(objects->arena));
    Object object = object_at(objects, ref);
    for (uint32_t i = 0; i < object.arity && !is_marked[ref]; i++)
        mark_parts(objects, object.arguments[i], is_marked);
    is_marked[ref] = true;
}

/* The lemma keeps the claims that the inner proof blames, and every root that it needs: those of
 * these claims, and those whose mere presence it has used. */
static bool add_nested_lemma(Refinement *refinement, const Claims *claims, Refinement *inner,
                             const Restatement *restated) {
    const Objects *outer = restated->outer;
    bool *is_used = NEW_ARRAY(inner->arena, bool, outer->list.count);
    bool *is_root_needed = NEW_ARRAY(inner->arena, bool, restated->originals.count);
    Refuted refuted = {.is_root_needed = is_root_needed};
    Claims clash = {0};
    for (size_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        if (!ltl_blames(inner->ltl, restated->demands.items[i]))
            continue;
        VEC_PUSH(inner->arena, clash, claim);
        VEC_PUSH(inner->arena, refuted.claims, restated->claims.items[i]);
        for (VariableSet rest = node_of(refinement, claim).support; rest; rest &= rest - 1)
            mark_parts(outer, binding_values(outer, claim.binding)[first_variable(rest)], is_used);
    }
    Indices roots = {0};
    for (size_t i = 0; i < restated->originals.count; i++) {
        is_root_needed[i] = is_used[restated->originals.items[i]] ||
                            ltl_blames(inner->ltl, restated->demands.items[claims->count + i]);
        if (is_root_needed[i])
            VEC_PUSH(refinement->arena, roots, restated->originals.items[i]);
    }
    uint32_t number = refinement_certify(inner, refuted);
    Record *record = refinement->abstraction->record;
    record_begin(record, RULE_LEMMA);
    record_add(record, &number, 1);
    record_add(record, roots.items, roots.count);
    return add_lemma(refinement, &clash, roots);
}

/* The rest of a trace is a trace, and at its start each object is alone in its strand. */
static bool refine_nested(Refinement *refinement, Arena *scratch, const Claims *claims) {
    if (refinement->depth == DEEPEST_NESTING || !has_kind(refinement, claims, PNF_UNTIL, PNF_NEXT))
        return false;
    Abstraction *abstraction = refinement->abstraction;
    uint64_t deadline =
        engine_effort(refinement->workshop->engine) + (NESTED_EFFORT >> refinement->depth);
    Refinement *inner = refinement_new(scratch, refinement->workshop, abstraction->precision,
                                       refinement->depth + 1);
    Restatement restated = restate_at_start(inner->abstraction, abstraction->objects, claims);
    refinement_start(inner, restated.demands.items, restated.demands.count);
    bool is_refuted = ends_unsatisfiable(inner, deadline);
    abstraction->can_be_sharpened |= inner->abstraction->can_be_sharpened;
    return is_refuted && add_nested_lemma(refinement, claims, inner, &restated);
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
