/* Abstracts the goal to LTL and decides that. A model of the abstraction is turned into a real one,
 * or ruled out by a lemma, or answered with a more precise abstraction. */
#include "prover/prover.h"

#include "encodings/linear/future.h"
#include "prover/candidate.h"
#include "prover/lemma_text.h"
#include "prover/refinement.h"
#include "support/limits.h"

/* The effort that may follow the first model of the abstraction that is not a real one. */
enum { REFINEMENT_EFFORT = 150000, EFFORT_PER_WORLD = 5 };

struct Prover {
    Workshop workshop;
    Theorem theorem;
    PnfRef wanted;
    ProverState state;
    bool is_complete;
    Refinement *refinement; /* NULL until the first slice */
    Binding context;
    bool is_refining;
    uint64_t refinement_effort;
    Proof proof;
    Model *model;
    Element assignment[LIMIT_VARIABLES];
};

Prover *prover_new(Arena *arena, Engine *engine, const Problem *problem, Goal goal) {
    Prover *prover = NEW(arena, Prover);
    prover->workshop = (Workshop){.arena = arena, .engine = engine};
    prover->theorem = (Theorem){.problem = problem, .goal = goal};
    return prover;
}

void prover_follow(Prover *prover, const Model *model, uint32_t start) {
    prover->theorem.model = model;
    prover->theorem.start = start;
}

static void drop_refinement(Prover *prover) {
    if (prover->refinement)
        arena_free(prover->refinement->arena);
    prover->refinement = NULL;
}

static void begin_refinement(Prover *prover, unsigned precision) {
    drop_refinement(prover);
    prover->refinement = refinement_new(prover->workshop.arena, &prover->workshop, precision, 0);
    Abstraction *abstraction = prover->refinement->abstraction;
    ObjectRef roots[LIMIT_VARIABLES] = {0};
    VariableSet context = 0;
    for (uint32_t level = 0; level < prover->theorem.problem->context_count; level++) {
        roots[level] =
            abstraction_root(abstraction, prover->theorem.problem->context[level].sort, true);
        context |= (VariableSet)1 << level;
    }
    prover->context = binding_of(abstraction->objects, roots, context);
    Lit goal = abstraction_assume(abstraction, (Claim){prover->wanted, prover->context});
    if (prover->theorem.model)
        abstraction_follow(abstraction, prover->theorem.model, prover->theorem.start);
    refinement_start(prover->refinement, &goal, 1);
}

/* Then the abstraction loses nothing, and each of its models gives a real one. */
static bool is_exact(const Pnf *pnf) {
    if (pnf->variables.count > pnf->context_count)
        return false;
    if (pnf->context_count && !steps_are(pnf, STEP_FUNCTIONAL))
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
static bool submit(Prover *prover) {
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
    return !check.fault;
}

static void begin(Prover *prover) {
    Workshop *workshop = &prover->workshop;
    workshop->pnf = pnf_new(workshop->arena, prover->theorem.problem, true);
    prover->wanted =
        future_goal(workshop->pnf, prover->theorem.problem, prover->theorem.goal, &(Indices){0});
    prover->is_complete = is_exact(workshop->pnf);
    prover->proof.method = prover->theorem.problem->is_plain_ltl ? "ltl" : "ltl-abstraction";
    if (prover->wanted == PNF_REF_FALSE) {
        prover->proof.method = "simplification";
        submit(prover);
        return;
    }
    begin_refinement(prover, 0);
}

static void list_lemmas(Prover *prover) {
    Arena *arena = prover->workshop.arena;
    const Refinement *refinement = prover->refinement;
    Names seen = {0};
    for (size_t i = 0; i < refinement->lemmas.count; i++) {
        const Lemma *lemma = &refinement->lemmas.items[i];
        if (!ltl_blames(refinement->ltl, lemma->demand))
            continue;
        const char *text =
            lemma_text(arena, prover->theorem.problem, refinement->abstraction->objects, lemma);
        if (!text)
            prover->proof.unlisted_lemmas++;
        else if (names_add(arena, &seen, text) != NOT_FOUND)
            VEC_PUSH(arena, prover->proof.lemmas, text);
    }
}

static void record_proof(Prover *prover) {
    Claim goal = {prover->wanted, prover->context};
    refinement_certify(prover->refinement, (Refuted){.claims = {&goal, 1, 1}});
    certify_trim(prover->workshop.arena, &prover->workshop.certificate);
    if (submit(prover))
        list_lemmas(prover);
}

static void try_lasso(Prover *prover) {
    InputLasso lasso = prover->refinement->lasso;
    Arena *arena = arena_new(prover->workshop.arena);
    prover->model = candidate_model(arena, prover->theorem.problem, prover->theorem.goal,
                                    prover->refinement->abstraction, prover->context, lasso,
                                    prover->assignment);
    engine_charge(prover->workshop.engine, (uint64_t)EFFORT_PER_WORLD * lasso.length);
    if (prover->model) {
        prover->state = PROVER_FOUND_MODEL;
        return;
    }
    arena_free(arena);
    prover->is_refining = true;
}

static void sharpen(Prover *prover) {
    const Abstraction *abstraction = prover->refinement->abstraction;
    if (abstraction->can_be_sharpened && abstraction->precision < HIGHEST_PRECISION &&
        abstraction_has_room(abstraction))
        begin_refinement(prover, abstraction->precision + 1);
    else
        prover->state = PROVER_GAVE_UP;
}

static void continue_refinement(Prover *prover) {
    RefinementState state = refinement_work(prover->refinement);
    if (state == REFINEMENT_REFUTED)
        record_proof(prover);
    else if (state == REFINEMENT_NEW_LASSO)
        try_lasso(prover);
    else if (state == REFINEMENT_STUCK)
        sharpen(prover);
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
