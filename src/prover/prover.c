/* Abstracts the goal to LTL and decides that. A model of the abstraction is turned into a real one,
 * or ruled out by a lemma, or answered with a more precise abstraction. */
#include "prover/prover.h"

#include "encodings/linear/future.h"
#include "prover/candidate.h"
#include "prover/goal_cases.h"
#include "prover/lemma_text.h"
#include "prover/refinement.h"
#include "prover/trees.h"
#include "support/limits.h"

/* For each case: the effort that may follow the first model of its abstraction that is not real. */
enum { REFINEMENT_EFFORT = 400000 };

/* Random trees get half the effort from this much refinement on, up to a total. */
enum { EFFORT_BEFORE_TREES = 30000, TREE_EFFORT = 300000 };

/* How many real models to attempt from the first model of an abstraction, and from later ones. */
enum { FIRST_SKETCHES = 12, LATER_SKETCHES = 2 };

/* Each can need two elements of a world, which a sketch must have room for. */
enum { MOST_FLAT_OPERATORS = 100 };

struct Prover {
    Workshop workshop;
    Theorem theorem;
    PnfRef wanted;
    ProverState state;
    bool is_complete;
    unsigned most_sketches;
    GoalCases cases;        /* none while the goal is tried as a whole */
    Refinement *refinement; /* NULL until the first slice */
    Binding context;
    Claims claims; /* what the refinement is to refute */
    bool is_refining, has_sketched;
    uint64_t refinement_effort;
    Trees *trees; /* or NULL */
    uint64_t tree_effort;
    Proof proof;
    Names listed; /* the proof's lemmas */
    Model *model;
    Element assignment[LIMIT_VARIABLES];
};

Prover *prover_new(Arena *arena, Engine *engine, const Problem *problem, Goal goal) {
    Prover *prover = NEW(arena, Prover);
    prover->workshop = (Workshop){.arena = arena, .engine = engine, .answers = {.arena = arena}};
    prover->theorem = (Theorem){.problem = problem, .goal = goal};
    prover->most_sketches = FIRST_SKETCHES;
    return prover;
}

void prover_follow(Prover *prover, const Model *model, uint32_t start) {
    prover->theorem.model = model;
    prover->theorem.start = start;
}

void prover_seek_proofs_only(Prover *prover) {
    prover->most_sketches = 0;
}

static void drop_refinement(Prover *prover) {
    if (prover->refinement)
        arena_free(prover->refinement->arena);
    prover->refinement = NULL;
}

static Claims claims_at_hand(const Prover *prover, Arena *arena) {
    const GoalCases *cases = &prover->cases;
    Claims claims = {0};
    PnfRef own =
        cases->disjuncts.count ? cases->disjuncts.items[cases->refutations.count] : prover->wanted;
    VEC_PUSH(arena, claims, (Claim){own, prover->context});
    for (size_t i = 0; i < cases->common.count; i++)
        VEC_PUSH(arena, claims, (Claim){cases->common.items[i], prover->context});
    return claims;
}

static void begin_refinement(Prover *prover, Precision precision) {
    drop_refinement(prover);
    workshop_prepare(&prover->workshop, precision);
    prover->has_sketched = false;
    prover->refinement = refinement_new(prover->workshop.arena, &prover->workshop, precision, 0);
    Abstraction *abstraction = prover->refinement->abstraction;
    if (prover->is_complete)
        abstraction->budget = SIZE_MAX;
    const Problem *problem = prover->theorem.problem;
    ObjectRef roots[LIMIT_VARIABLES] = {0};
    VariableSet context = 0;
    for (uint32_t level = 0; level < problem->context_count; level++) {
        roots[level] = abstraction_root(abstraction, problem->context[level].sort, true);
        context |= (VariableSet)1 << level;
    }
    prover->context = binding_of(abstraction->objects, roots, context);
    prover->claims = claims_at_hand(prover, abstraction->arena);
    Lit *demands = NEW_ARRAY(abstraction->arena, Lit, prover->claims.count);
    for (size_t i = 0; i < prover->claims.count; i++)
        demands[i] = abstraction_assume(abstraction, prover->claims.items[i]);
    if (prover->theorem.model)
        abstraction_follow(abstraction, prover->theorem.model, prover->theorem.start);
    refinement_start(prover->refinement, demands, prover->claims.count);
}

/* All operators then speak of one strand, and of its members only at one step each. So members need
 * no history, and each can be the counterpart of any. */
static bool is_flat(const Pnf *pnf) {
    size_t operators = 0;
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref += 2) {
        PnfNode node = pnf_node(pnf, ref);
        if (!pnf_kind_is_temporal(node.kind))
            continue;
        if (pnf_node(pnf, node.left).has_time || pnf_node(pnf, node.right).has_time)
            return false;
        operators++;
    }
    return pnf->context_count == 1 && operators <= MOST_FLAT_OPERATORS &&
           !(steps_are(pnf, STEP_TOTAL) && steps_are(pnf, STEP_INJECTIVE));
}

/* Then the abstraction loses nothing, and each of its models gives a real one. */
static bool is_exact(const Pnf *pnf) {
    if (pnf->variables.count > pnf->context_count)
        return false;
    if (pnf->context_count && !steps_are(pnf, STEP_FUNCTIONAL) && !is_flat(pnf))
        return false;
    for (size_t i = 0; i < pnf->terms.count; i++)
        if (!pnf->terms.items[i].is_variable)
            return false;
    for (size_t i = 0; i < pnf->nodes.count; i++)
        if (pnf->nodes.items[i].kind == PNF_EQUAL)
            return false;
    return true;
}

/* The only way to PROVER_PROVED. */
static void submit(Prover *prover) {
    Workshop *workshop = &prover->workshop;
    ProofCheck check =
        proof_check(workshop->arena, workshop->engine, &prover->theorem, &workshop->certificate);
    prover->proof.certificate = &workshop->certificate;
    prover->proof.needs_finite_worlds = check.needs_finite_worlds;
    prover->state = check.fault ? PROVER_GAVE_UP : PROVER_PROVED;
    if (check.fault)
        task_warn(arena_task(workshop->arena), NO_PLACE,
                  PROOF_REJECTED " (%s), so the answer does without it; this is a bug in qltl, "
                                 "please report it with the query",
                  check.fault);
}

static void begin(Prover *prover) {
    Workshop *workshop = &prover->workshop;
    const Problem *problem = prover->theorem.problem;
    workshop->pnf = pnf_new(workshop->arena, problem, true);
    prover->wanted = future_goal(workshop->pnf, problem, prover->theorem.goal, &(Indices){0});
    workshop->goal_nodes = workshop->pnf->nodes.count;
    prover->is_complete = is_exact(workshop->pnf);
    prover->proof.method = problem->is_plain_ltl ? "ltl" : "ltl-abstraction";
    if (prover->wanted == PNF_REF_FALSE) {
        prover->proof.method = "simplification";
        submit(prover);
        return;
    }
    if (prover->most_sketches && !prover->is_complete && !prover->theorem.model)
        prover->trees = trees_new(workshop->arena, workshop->pnf, prover->wanted);
    begin_refinement(prover, PRECISION_PLAIN);
}

static void list_lemmas(Prover *prover) {
    Arena *arena = prover->workshop.arena;
    const Refinement *refinement = prover->refinement;
    for (size_t i = 0; i < refinement->lemmas.count; i++) {
        const Lemma *lemma = &refinement->lemmas.items[i];
        if (!ltl_blames(refinement->ltl, lemma->demand))
            continue;
        const char *text =
            lemma_text(arena, prover->theorem.problem, refinement->abstraction->objects, lemma);
        if (!text)
            prover->proof.unlisted_lemmas++;
        else if (names_add(arena, &prover->listed, text) != NOT_FOUND)
            VEC_PUSH(arena, prover->proof.lemmas, text);
    }
}

static void begin_case(Prover *prover) {
    prover->is_refining = false;
    prover->refinement_effort = 0;
    begin_refinement(prover, PRECISION_PLAIN);
}

static void record_refutation(Prover *prover) {
    Workshop *workshop = &prover->workshop;
    GoalCases *cases = &prover->cases;
    list_lemmas(prover);
    uint32_t number = refinement_certify(prover->refinement, (Refuted){.claims = prover->claims});
    VEC_PUSH(workshop->arena, cases->refutations, number);
    if (cases->refutations.count < cases->disjuncts.count) {
        begin_case(prover);
        return;
    }
    if (cases->disjuncts.count)
        goal_cases_conclude(workshop->arena, &workshop->certificate, workshop->pnf, prover->wanted,
                            cases);
    certify_trim(workshop->arena, &workshop->certificate);
    submit(prover);
}

/* Unless it has none, or is being tried by cases already. */
static void turn_to_cases(Prover *prover) {
    if (prover->cases.disjuncts.count || prover->is_complete || prover->theorem.model)
        return;
    GoalCases cases = goal_cases_of(prover->workshop.arena, prover->workshop.pnf, prover->wanted);
    if (cases.disjuncts.count < 2)
        return;
    prover->cases = cases;
    begin_case(prover);
}

static void try_lasso(Prover *prover) {
    const Abstraction *abstraction = prover->refinement->abstraction;
    Candidate candidate = {&prover->theorem, abstraction, prover->context,
                           prover->refinement->lasso, prover->most_sketches};
    if (prover->has_sketched && candidate.sketches)
        candidate.sketches = LATER_SKETCHES;
    prover->has_sketched = prover->is_refining = true;
    prover->model = candidate_model(prover->workshop.arena, prover->workshop.engine, &candidate,
                                    prover->assignment);
    if (prover->model)
        prover->state = PROVER_FOUND_MODEL;
    else if (abstraction->precision == PRECISION_PLAIN && !prover->refinement->lemmas.count)
        turn_to_cases(prover);
}

static void sharpen(Prover *prover) {
    const Abstraction *abstraction = prover->refinement->abstraction;
    if (abstraction->sharper != PRECISION_COUNT && abstraction_has_room(abstraction))
        begin_refinement(prover, abstraction->sharper);
    else
        prover->state = PROVER_GAVE_UP;
}

static void continue_refinement(Prover *prover) {
    RefinementState state = refinement_work(prover->refinement);
    if (state == REFINEMENT_REFUTED)
        record_refutation(prover);
    else if (state == REFINEMENT_NEW_LASSO)
        try_lasso(prover);
    else if (state == REFINEMENT_STUCK)
        sharpen(prover);
}

/* Beside the refinement, and once that has given up, for what is left of their effort. */
static void try_trees(Prover *prover) {
    while (prover->trees && prover->tree_effort < TREE_EFFORT &&
           (prover->state == PROVER_GAVE_UP ||
            (prover->state == PROVER_WORKING &&
             prover->tree_effort + EFFORT_BEFORE_TREES < prover->refinement_effort))) {
        uint64_t effort = 0;
        prover->model = trees_try(prover->trees, prover->assignment, &effort);
        prover->tree_effort += effort;
        engine_charge(prover->workshop.engine, effort);
        if (!prover->model)
            continue;
        if (!candidate_is_witness(prover->workshop.arena, &prover->theorem, prover->model,
                                  prover->assignment))
            task_bug(arena_task(prover->workshop.arena), "the evaluator rejects a tree");
        prover->state = PROVER_FOUND_MODEL;
    }
}

/* Slices end only between these pieces, so the outcome cannot depend on their length. */
static void work(Prover *prover) {
    uint64_t before = engine_effort(prover->workshop.engine);
    if (prover->refinement)
        continue_refinement(prover);
    else
        begin(prover);
    if (prover->is_refining)
        prover->refinement_effort += engine_effort(prover->workshop.engine) - before;
    if (prover->state == PROVER_WORKING && prover->refinement_effort > REFINEMENT_EFFORT)
        prover->state = PROVER_GAVE_UP;
    try_trees(prover);
}

ProverState prover_advance(Prover *prover, uint64_t effort) {
    uint64_t start = engine_effort(prover->workshop.engine);
    while (prover->state == PROVER_WORKING) {
        work(prover);
        if (engine_effort(prover->workshop.engine) - start >= effort)
            break;
    }
    if (prover->state != PROVER_WORKING)
        drop_refinement(prover);
    return prover->state;
}

bool prover_is_complete(const Prover *prover) {
    return prover->is_complete;
}

Proof prover_proof(const Prover *prover) {
    return prover->proof;
}

Model *prover_model(const Prover *prover, const Element **assignment) {
    *assignment = prover->assignment;
    return prover->model;
}
