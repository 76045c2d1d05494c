/* Lemmas come from three sources, tried in order of cost: the laws of equality in one world,
 * induction over steps, and the prover itself, started afresh at a later step of the lasso unless
 * it knows the answer already. Each lemma holds of all elements of all worlds, so it is demanded at
 * every step. */
#include "prover/refinement.h"

#include "prover/congruence.h"
#include "prover/moment.h"
#include "prover/restatement.h"

enum { MOST_LEMMAS = 200, DEEPEST_NESTING = 6, NESTED_EFFORT = 100000 };

typedef enum { SOURCE_WORLD, SOURCE_STEP, SOURCE_KNOWN, SOURCE_NESTED, SOURCE_COUNT } LemmaSource;

Refinement *refinement_new(Arena *parent, Workshop *workshop, Precision precision, unsigned depth) {
    Arena *arena = arena_new(parent);
    Refinement *refinement = NEW(arena, Refinement);
    refinement->arena = arena;
    refinement->workshop = workshop;
    refinement->abstraction = abstraction_new(arena, workshop->pnf, precision);
    refinement->abstraction->probes = workshop->probes;
    refinement->abstraction->probed_nodes = workshop->goal_nodes;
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
    Congruence *congruence = congruence_new(scratch, abstraction->objects, claims);
    Claims clash = congruence_clash(congruence);
    engine_charge(refinement->workshop->engine, congruence_effort(congruence));
    record_begin(abstraction->record, RULE_EQUALITY);
    for (size_t i = 0; i < clash.count; i++)
        abstraction_mention(abstraction, clash.items[i]);
    return clash.count && add_lemma(refinement, &clash, (Indices){0});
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
        PnfRef lapses = workshop_add_node(refinement->workshop, PNF_UNTIL, PNF_REF_TRUE,
                                          pnf_not(claim.node), claim.node);
        record_begin(abstraction->record, RULE_PERSIST);
        abstraction_mention(abstraction, (Claim){pnf_not(lapses), claim.binding});
        Claim clash[] = {claim, {lapses, claim.binding}};
        is_refined |= add_lemma(refinement, &(Claims){clash, 2, 2}, (Indices){0});
    }
    return is_refined;
}

static bool ends_unsatisfiable(Refinement *refinement) {
    RefinementState state = REFINEMENT_WORKING;
    while (state != REFINEMENT_REFUTED && state != REFINEMENT_STUCK &&
           engine_effort(refinement->workshop->engine) < refinement->deadline)
        state = refinement_work(refinement);
    return state == REFINEMENT_REFUTED;
}

/* The rest of a trace is a trace, and at its start each object is alone in its strand. Returns the
 * refutation, with `is_needed` set for the parts of the question that it needs; or NOT_FOUND. */
static uint32_t refute_afresh(Refinement *refinement, Arena *scratch, const Question *question,
                              bool *is_needed) {
    Workshop *workshop = refinement->workshop;
    Abstraction *outer = refinement->abstraction;
    size_t opened = question_open(&workshop->answers, question);
    Refinement *inner = refinement_new(scratch, workshop, outer->precision, refinement->depth + 1);
    inner->deadline =
        refinement->depth ? refinement->deadline : engine_effort(workshop->engine) + NESTED_EFFORT;
    Restatement restated = restate_at_start(inner->abstraction, outer->objects, question);
    refinement_start(inner, restated.demands.items, restated.demands.count);
    uint32_t number = NOT_FOUND;
    if (ends_unsatisfiable(inner)) {
        Refuted refuted = {restatement_blame(&restated, inner->ltl, is_needed),
                           is_needed + question->claims.count};
        number = refinement_certify(inner, refuted);
        question_refute(&workshop->answers, question, opened, is_needed, number);
    }
    abstraction_reaches(outer, inner->abstraction->sharper);
    arena_free(inner->arena);
    return number;
}

static bool refine_group(Refinement *refinement, Arena *scratch, const Claims *claims,
                         bool may_try) {
    Answers *answers = &refinement->workshop->answers;
    Question question = question_new(scratch, answers, refinement->abstraction->objects, claims);
    bool *is_needed = NEW_ARRAY(scratch, bool, question.parts.count);
    engine_charge(refinement->workshop->engine, claims->count);
    uint32_t number = question_refutation(answers, &question, is_needed);
    if (number == NOT_FOUND && may_try && !question_is_open(answers, &question))
        number = refute_afresh(refinement, scratch, &question, is_needed);
    if (number == NOT_FOUND)
        return false;
    Claims clash = {0};
    Indices roots = {0};
    for (size_t i = 0; i < question.parts.count; i++) {
        if (is_needed[i] && i < claims->count)
            VEC_PUSH(scratch, clash, question.claims.items[i]);
        else if (is_needed[i])
            VEC_PUSH(refinement->arena, roots, question.roots.items[i - claims->count]);
    }
    Record *record = refinement->abstraction->record;
    record_begin(record, RULE_LEMMA);
    record_add(record, &number, 1);
    record_add(record, roots.items, roots.count);
    return add_lemma(refinement, &clash, roots);
}

/* With one variable and nothing else, no claim about one object bears on those about another. */
static bool can_interact(const Refinement *refinement) {
    const Pnf *pnf = refinement->workshop->pnf;
    return pnf->variables.count > 1 || !pnf->context_count;
}

static bool refine_groups(Refinement *refinement, Arena *scratch, const Claims *claims,
                          bool may_try) {
    ClaimGroups groups = questions_group(scratch, refinement->abstraction->objects, claims,
                                         can_interact(refinement));
    for (size_t i = 0; i < groups.count; i++)
        if (has_kind(refinement, &groups.items[i], PNF_UNTIL, PNF_NEXT) &&
            refine_group(refinement, scratch, &groups.items[i], may_try))
            return true;
    return false;
}

static bool refine_known(Refinement *refinement, Arena *scratch, const Claims *claims) {
    return refinement->workshop->answers.refuted.count &&
           refine_groups(refinement, scratch, claims, false);
}

static bool refine_nested(Refinement *refinement, Arena *scratch, const Claims *claims) {
    return refinement->depth < DEEPEST_NESTING && refine_groups(refinement, scratch, claims, true);
}

static bool refine_from(Refinement *refinement, LemmaSource source, const Lits *inputs) {
    static bool (*const refiners[SOURCE_COUNT])(Refinement *, Arena *, const Claims *) = {
        refine_world, refine_step, refine_known, refine_nested};
    Arena *scratch = arena_new(refinement->arena);
    Claims claims = moment_new(scratch, refinement->abstraction, inputs).claims;
    bool is_refined = refiners[source](refinement, scratch, &claims);
    arena_free(scratch);
    return is_refined;
}

static RefinementState examine_next_step(Refinement *refinement) {
    size_t source = refinement->cursor / refinement->lasso.length;
    size_t step = refinement->cursor++ % refinement->lasso.length;
    if (source == SOURCE_COUNT || refinement->lemmas.count >= MOST_LEMMAS)
        return REFINEMENT_STUCK;
    engine_charge(refinement->workshop->engine, 1 + refinement->lasso.steps[step].count / 8);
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
