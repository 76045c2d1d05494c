#include "induction/induction.h"

#include "induction/candidates.h"
#include "induction/conjectures.h"
#include "support/text.h"

#include <string.h>

enum {
    FIRST_SIZE = 2,
    MOST_GROWTH = 5,
    MOST_CHECKS = 5,
    MOST_NODES = 100000,
    MOST_SYMBOLS = 1000,
    STRENGTHENING_EFFORT = 5000000,
    CHECKER_EFFORT = 200000, /* about what it takes */
    TEMPORAL_EFFORT = 1000000,
};

typedef enum { STAGE_GROW, STAGE_CHOOSE, STAGE_STRENGTHEN, STAGE_TEMPORAL } Stage;

struct InductionProver {
    Arena *arena;
    Engine *engine;
    RuleTheorem theorem;
    Agenda agenda;
    Stage stage;
    uint64_t spent;

    const Patterns *patterns;
    Vocabulary vocabulary;
    Candidates candidates;
    uint32_t *sizes, growth;
    Instance *instance;
    bool has_learnt; /* on this instance */

    InductionTarget *target;
    bool uses_quantifiers;
    Arena *conjecture_arena;
    Conjectures *conjectures;

    Names rejected; /* each a list of invariants that the checker did not confirm */
    Prover *temporal;
    Certificate certificate;
    Proof proof;
    InductionResult result;
    bool has_ended;
};

InductionProver *induction_new(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                               Formulas lemmas) {
    InductionProver *prover = NEW(arena, InductionProver);
    *prover = (InductionProver){arena, engine, *theorem, agenda_of_lemmas(arena, theorem, lemmas),
                                .candidates = {.arena = arena}};
    return prover;
}

static void make_room(InductionProver *prover, const Pnf *pnf) {
    for (size_t i = 0; i < pnf->variables.count; i++)
        if (!prover->sizes[pnf->variables.items[i]])
            prover->sizes[pnf->variables.items[i]] = FIRST_SIZE;
}

/* A sort that nothing mentions stays empty. Each other has room for every rule's names. */
static void choose_first_sizes(InductionProver *prover) {
    const Problem *problem = prover->theorem.problem;
    const Signature *signature = problem->signature;
    uint32_t *sizes = prover->sizes =
        NEW_ARRAY(prover->arena, uint32_t, signature_sort_count(signature));
    Pnf *pnf = pnf_new(prover->arena, problem, false);
    pnf_goal(pnf, problem, prover->theorem.goal);
    for (size_t i = 0; i < prover->agenda.targets.count; i++)
        pnf_translate(pnf, prover->agenda.targets.items[i].claim.formula);
    make_room(prover, pnf);
    for (size_t i = 0; i < prover->theorem.rules->count; i++) {
        const RewriteRule *rule = &prover->theorem.rules->items[i];
        make_room(prover, prover->patterns->patterns[i].pnf);
        uint32_t *counts = NEW_ARRAY(prover->arena, uint32_t, signature_sort_count(signature));
        for (size_t name = 0; name < rule->names.count; name++) {
            Sort sort = rule->names.items[name].sort;
            if (++counts[sort] > sizes[sort] && counts[sort] < UINT8_MAX - MOST_GROWTH)
                sizes[sort] = counts[sort] < FIRST_SIZE ? FIRST_SIZE : counts[sort];
        }
    }
    for (uint32_t round = 0; round < signature_sort_count(signature); round++) {
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            if (sizes[symbol->arguments[0]] && !sizes[symbol->result])
                sizes[symbol->result] = FIRST_SIZE;
        }
    }
}

static void add_candidate(InductionProver *prover, Statement claim) {
    if (!(claim.formula->free & ~prover->agenda.followed))
        candidates_add(&prover->candidates, claim);
}

static void set_up(InductionProver *prover) {
    Agenda *agenda = &prover->agenda;
    agenda_add_query(prover->arena, agenda, &prover->theorem);
    prover->patterns = patterns_new(prover->arena, prover->theorem.problem, prover->theorem.rules);
    choose_first_sizes(prover);
    prover->vocabulary = vocabulary_new(prover->arena, &prover->theorem, agenda, prover->sizes);
    for (size_t i = agenda->targets.count; i-- > 0;)
        add_candidate(prover, agenda->targets.items[i].claim);
    for (size_t i = 0; i < agenda->start.count; i++)
        add_candidate(prover, agenda->start.items[i]);
}

/* False if there is no larger instance. */
static bool grow(InductionProver *prover) {
    uint32_t sort_count = signature_sort_count(prover->theorem.problem->signature);
    uint32_t *sizes = arena_copy(prover->arena, prover->sizes, sort_count, sizeof *sizes);
    for (Sort sort = 0; prover->instance && sort < sort_count; sort++)
        sizes[sort] += sizes[sort] > 0;
    Instance *instance =
        prover->growth++ > MOST_GROWTH
            ? NULL
            : instance_new(arena_new(prover->arena), prover->engine, &prover->theorem,
                           &prover->agenda, prover->patterns, sizes);
    if (!instance || instance->is_too_large)
        return false;
    if (prover->instance)
        arena_free(prover->instance->arena);
    prover->instance = instance;
    prover->sizes = sizes;
    prover->has_learnt = false;
    candidates_move(&prover->candidates, instance);
    candidates_sift(&prover->candidates);
    return true;
}

static bool is_shown(InductionProver *prover, Statement claim) {
    return prover->instance && candidates_show(&prover->candidates, claim);
}

static bool is_listed(Strings texts, const char *text) {
    for (size_t i = 0; i < texts.count; i++)
        if (strcmp(texts.items[i], text) == 0)
            return true;
    return false;
}

static ProverState end(InductionProver *prover, ProverState state) {
    InductionResult *result = &prover->result;
    for (size_t i = 0; i < prover->agenda.targets.count; i++) {
        const InductionTarget *target = &prover->agenda.targets.items[i];
        if (is_listed(result->invariants, target->claim.text))
            continue;
        if (target->kind == TARGET_LEMMA)
            VEC_PUSH(prover->arena, result->unproved_lemmas, target->claim.text);
        else if (state != PROVER_PROVED && target->kind == TARGET_NEEDED && !result->open_claim &&
                 !target->claim.looks_beyond &&
                 !(target->claim.has_time && is_shown(prover, target->claim)))
            result->open_claim = &target->claim;
    }
    result->standing = prover->agenda.standing;
    result->sizes = prover->sizes;
    prover->has_ended = true;
    return state;
}

static bool is_confirmed(InductionProver *prover, Proof proof, Certificate certificate,
                         Strings invariants) {
    certificate.uses_rules = true;
    certificate.invariants = invariants;
    if (induction_check(prover->arena, prover->engine, &prover->theorem, &certificate).fault)
        return false;
    prover->certificate = certificate;
    prover->proof = proof;
    prover->proof.method = "induction";
    prover->proof.certificate = &prover->certificate;
    prover->result.invariants = invariants;
    return true;
}

/* The checker is the first to see all sizes, so a "no" from it is no fault. */
static bool proves_with_fewest(InductionProver *prover, bool keeps_lemmas) {
    Statements shown = {0};
    for (size_t i = 0; i < prover->agenda.targets.count; i++) {
        const InductionTarget *target = &prover->agenda.targets.items[i];
        if ((keeps_lemmas || target->kind != TARGET_LEMMA) && is_shown(prover, target->claim))
            VEC_PUSH(prover->arena, shown, target->claim);
    }
    Strings invariants =
        prover->instance ? candidates_needed(&prover->candidates, shown) : (Strings){0};
    Text key = text_new(prover->arena);
    for (size_t i = 0; i < invariants.count; i++)
        text_format(&key, "%s\n", invariants.items[i]);
    return names_add(prover->arena, &prover->rejected, text_string(&key)) != NOT_FOUND &&
           is_confirmed(prover, (Proof){0}, (Certificate){0}, invariants);
}

static bool proves(InductionProver *prover) {
    return proves_with_fewest(prover, true) || proves_with_fewest(prover, false);
}

/* Whatever the checker confirms of the candidates is handed to the prover of temporal laws. */
static ProverState turn_to_temporal_prover(InductionProver *prover) {
    const RuleTheorem *theorem = &prover->theorem;
    Strings invariants = candidates_standing(&prover->candidates, UINT64_MAX);
    if (invariants.count &&
        induction_check_invariants(prover->arena, prover->engine, theorem, invariants).fault)
        invariants.count = 0;
    prover->result.invariants = invariants;
    if (!invariants.count || candidates_standing(&prover->candidates, 0).count < invariants.count ||
        theorem->problem->syntax != SYNTAX_QLTL)
        return end(prover, PROVER_GAVE_UP);
    const Problem *assuming = induction_assume(prover->arena, theorem, invariants);
    if (assuming->constructs)
        return end(prover, PROVER_GAVE_UP);
    prover->temporal = prover_new(prover->arena, prover->engine, assuming, theorem->goal);
    prover->stage = STAGE_TEMPORAL;
    prover->spent = 0;
    return PROVER_WORKING;
}

static ProverState advance_temporal_prover(InductionProver *prover, uint64_t effort) {
    ProverState state = prover_advance(prover->temporal, effort);
    if (state == PROVER_WORKING && prover->spent < TEMPORAL_EFFORT)
        return state;
    if (state != PROVER_PROVED)
        return end(prover, PROVER_GAVE_UP);
    Proof proof = prover_proof(prover->temporal);
    return end(prover, is_confirmed(prover, proof, *proof.certificate, prover->result.invariants)
                           ? PROVER_PROVED
                           : PROVER_GAVE_UP);
}

static ProverState try_last_time(InductionProver *prover) {
    return proves(prover) ? end(prover, PROVER_PROVED) : turn_to_temporal_prover(prover);
}

static void start_strengthening(InductionProver *prover, bool uses_quantifiers) {
    CubeEncoder *encoder =
        cube_encoder_new(prover->instance, &prover->vocabulary, uses_quantifiers);
    prover->uses_quantifiers = uses_quantifiers;
    prover->target->is_given_up = !encoder || prover->instance->is_too_large;
    prover->stage = prover->target->is_given_up ? STAGE_CHOOSE : STAGE_STRENGTHEN;
    if (prover->target->is_given_up)
        return;
    prover->conjecture_arena = arena_new(prover->instance->arena);
    prover->conjectures =
        conjectures_new(prover->conjecture_arena, encoder, candidates_known(&prover->candidates),
                        prover->target->claim);
}

static void strengthen(InductionProver *prover) {
    bool may_go_on = prover->spent < STRENGTHENING_EFFORT;
    ConjectureState state =
        may_go_on ? conjectures_advance(prover->conjectures) : CONJECTURES_FAILED;
    if (state == CONJECTURES_OPEN)
        return;
    Cubes cubes =
        state == CONJECTURES_INDUCTIVE ? conjectures_needed(prover->conjectures) : (Cubes){0};
    for (size_t i = 0; i < cubes.count; i++)
        add_candidate(prover, cube_negation(prover->arena, prover->theorem.problem,
                                            &prover->vocabulary, cubes.items[i]));
    arena_free(prover->conjecture_arena);
    if (state == CONJECTURES_FAILED && may_go_on && !prover->uses_quantifiers) {
        start_strengthening(prover, true);
        return;
    }
    if (cubes.count)
        candidates_sift(&prover->candidates);
    prover->has_learnt |= cubes.count > 0;
    prover->target->is_given_up = !is_shown(prover, prover->target->claim);
    prover->stage = STAGE_CHOOSE;
}

/* Takes the next target that is open. With none left, what was learnt must first stand on a larger
 * instance, for as long as that is cheaper to ask than the checker. */
static ProverState choose(InductionProver *prover) {
    bool has_shown_any = false;
    for (size_t i = 0; i < prover->agenda.targets.count; i++) {
        prover->target = &prover->agenda.targets.items[i];
        if (is_shown(prover, prover->target->claim)) {
            has_shown_any = true;
        } else if (!prover->target->is_given_up) {
            start_strengthening(prover, false);
            return PROVER_WORKING;
        }
    }
    bool is_worth_checking = !prover->has_learnt || prover->spent > CHECKER_EFFORT;
    if (is_worth_checking && has_shown_any && proves(prover))
        return end(prover, PROVER_PROVED);
    bool is_settled = !has_shown_any && prover->growth > 1;
    if (is_settled || names_count(&prover->rejected) >= MOST_CHECKS ||
        prover->spent >= STRENGTHENING_EFFORT)
        return try_last_time(prover);
    prover->stage = STAGE_GROW;
    return PROVER_WORKING;
}

static bool is_within_reach(const Problem *problem) {
    const Signature *signature = problem->signature;
    return problem->node_count <= MOST_NODES &&
           signature->predicates.count + signature->functions.count <= MOST_SYMBOLS &&
           !(problem->constructs & ~(unsigned)(CONSTRUCT_SETS | CONSTRUCT_CLOSURES));
}

static ProverState take_turn(InductionProver *prover, uint64_t effort) {
    switch (prover->stage) {
    case STAGE_GROW:
        if (!is_within_reach(prover->theorem.problem))
            return end(prover, PROVER_GAVE_UP);
        if (!prover->patterns)
            set_up(prover);
        prover->stage = STAGE_CHOOSE;
        return grow(prover) ? PROVER_WORKING : try_last_time(prover);
    case STAGE_CHOOSE:
        return choose(prover);
    case STAGE_STRENGTHEN:
        strengthen(prover);
        return PROVER_WORKING;
    default:
        return advance_temporal_prover(prover, effort);
    }
}

typedef struct {
    InductionProver *prover;
    uint64_t deadline;
    ProverState state;
} Slice;

static void work(void *argument) {
    Slice *slice = argument;
    InductionProver *prover = slice->prover;
    for (uint64_t now; slice->state == PROVER_WORKING &&
                       (now = engine_effort(prover->engine)) < slice->deadline;) {
        slice->state = take_turn(prover, slice->deadline - now);
        engine_charge(prover->engine, 1);
        prover->spent += engine_effort(prover->engine) - now;
    }
}

bool fits_the_limits(Task *task, void (*body)(void *), void *argument) {
    Diagnostics earlier = *task_diagnostics(task);
    Stop stop = task_try(task, body, argument);
    if (stop == STOP_INPUT)
        *task_diagnostics(task) = earlier;
    else if (stop != STOP_NONE)
        task_stop(task, stop);
    return stop == STOP_NONE;
}

static ProverState advance(void *state, uint64_t effort) {
    InductionProver *prover = state;
    Slice slice = {prover, engine_effort(prover->engine) + effort, PROVER_WORKING};
    return fits_the_limits(arena_task(prover->arena), work, &slice) ? slice.state : PROVER_GAVE_UP;
}

static Proof proof_of(void *state) {
    return ((const InductionProver *)state)->proof;
}

Rival induction_rival(InductionProver *prover) {
    return (Rival){prover, advance, proof_of};
}

const InductionResult *induction_result(const InductionProver *prover) {
    return prover->has_ended ? &prover->result : NULL;
}
