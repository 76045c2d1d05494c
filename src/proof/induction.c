/* Take a witness of the goal. Call an assignment at some step *reached* if it gives the followed
 * variables counterparts of the witness's own. The rules below collect formulas that are true of
 * every reached assignment, and end by showing that the goal is false of the first. */
#include "proof/induction.h"

#include "proof/invariant_question.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Pnf *pnf;
    Questioner questioner;
    PnfRef goal;
    Indices parts;        /* the invariants */
    PnfRef invariant;     /* the conjunction of them all */
    VariableSet followed; /* the variables of the context that the invariants mention */
    PnfRef known;         /* true of every reached assignment */
    bool *is_visited;     /* by node of the goal */
} Induction;

static Formula *parse_invariant(Arena *arena, Strings invariants, size_t index) {
    const char *text = invariants.items[index];
    const Source *source =
        source_new(arena, arena_format(arena, "invariant %zu", index), text, strlen(text));
    return parse_formula(arena, source_span(source), SYNTAX_QLTL);
}

static const Problem *resolve_invariant(Arena *arena, const RuleTheorem *theorem,
                                        Formula *invariant) {
    const Problem *problem = theorem->problem;
    ContextEntry *context = NEW_ARRAY(arena, ContextEntry, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++)
        context[level] = (ContextEntry){
            .name = problem->context[level].name,
            .sort = names_at(&problem->signature->sort_names, problem->context[level].sort)};
    return problem_resolve(arena, &(ProblemInput){.signature = problem->signature,
                                                  .is_closed = true,
                                                  .definitions = theorem->input->definitions,
                                                  .formulas = &invariant,
                                                  .formula_count = 1,
                                                  .context = context,
                                                  .context_count = problem->context_count,
                                                  .allowed = CONSTRUCT_SETS | CONSTRUCT_CLOSURES});
}

static const char *read_invariants(Induction *induction, const RuleTheorem *theorem,
                                   Strings invariants) {
    Arena *arena = induction->arena;
    PnfRef *all = &induction->invariant;
    *all = PNF_REF_TRUE;
    for (size_t i = 0; i < invariants.count; i++) {
        const Problem *read =
            resolve_invariant(arena, theorem, parse_invariant(arena, invariants, i));
        if (read->context_count != theorem->problem->context_count)
            return arena_format(arena, "invariant %zu has a variable outside the context", i);
        PnfRef invariant = pnf_translate(induction->pnf, read->formulas[0]);
        if (pnf_node(induction->pnf, invariant).has_time)
            return arena_format(arena, "invariant %zu has a temporal operator", i);
        VEC_PUSH(arena, induction->parts, invariant);
        *all = pnf_and(induction->pnf, *all, invariant);
    }
    induction->followed = pnf_node(induction->pnf, *all).support;
    return NULL;
}

/* Rule "always". A conjunct of the goal that says f of every step is known if each reached
 * assignment is among those that it speaks of, or if f depends on no variable and the conjunct
 * promises an assignment that satisfies it. */
static void rule_always(Induction *induction, PnfRef conjunct) {
    task_poll(arena_task(induction->arena));
    PnfNode node = pnf_node(induction->pnf, conjunct);
    if (node.kind == PNF_AND) {
        rule_always(induction, node.left);
        rule_always(induction, node.right);
        return;
    }
    PnfRef body = node.kind == PNF_WEAK_UNTIL && node.right == PNF_REF_FALSE ? node.left
                  : node.kind == PNF_RELEASE && node.left == PNF_REF_FALSE   ? node.right
                                                                             : PNF_REF_TRUE;
    if (node.over_all ? !(node.support & ~induction->followed)
                      : !pnf_node(induction->pnf, body).support)
        induction->known = pnf_and(induction->pnf, induction->known, body);
}

static PnfRef next(const Induction *induction, bool over_all, VariableSet carried, PnfRef body) {
    return pnf_temporal(induction->pnf, PNF_NEXT, over_all, carried, body, PNF_REF_TRUE);
}

/* `assumed` is what is known of the next world without the invariants. */
static const char *step_that_may_break(Induction *induction, PnfRef assumed, PnfRef claimed) {
    Pnf *pnf = induction->pnf;
    PnfRef broken = pnf_and(pnf, assumed, pnf_not(claimed));
    return step_that_may_satisfy(
        &induction->questioner,
        pnf_and(pnf, induction->known, next(induction, false, induction->followed, broken)));
}

/* Rule "induction". Each reached assignment is the first, or a counterpart of a reached one. Where
 * Z3 fails on all invariants at once, it may still succeed on each. */
static const char *rule_induction(Induction *induction, PnfRef invariant) {
    Pnf *pnf = induction->pnf;
    if (invariant == PNF_REF_TRUE)
        return NULL;
    if (!is_false_in_every_world(&induction->questioner,
                                 pnf_and(pnf, induction->goal, pnf_not(invariant))))
        return "the invariants are not shown to hold in the first world";
    PnfRef assumed = induction->known;
    induction->known = pnf_and(pnf, assumed, invariant);
    const Indices *parts = &induction->parts;
    if (parts->count > 1 && !step_that_may_break(induction, assumed, invariant))
        return NULL;
    for (size_t i = 0; i < parts->count; i++) {
        const char *step = step_that_may_break(induction, assumed, parts->items[i]);
        if (step)
            return arena_format(induction->arena, "%s is not shown to keep invariant %zu", step, i);
    }
    return NULL;
}

static bool is_impossible(Induction *induction, PnfRef known, PnfRef formula) {
    return !step_that_may_satisfy(&induction->questioner, pnf_and(induction->pnf, known, formula));
}

/* Rule "eventuality". An until needs its event g at some step. It returns what the until implies
 * of a reached assignment, or NOT_FOUND.
 *
 * If g is never true, neither is an until over "some". Nor is one over "all", provided that there
 * is always a counterpart. If `!g & O g` is never true, then g holds all along a line of
 * counterparts that ends in g, and so at its start. If `!g & A g` is never true, then from `!g`
 * there leads an endless line with `!g`, and at no step do all counterparts satisfy g.
 *
 * What is known is about reached assignments, which the counterparts are only if the followed
 * variables are carried. */
static PnfRef rule_eventuality(Induction *induction, PnfNode until, PnfRef event) {
    Pnf *pnf = induction->pnf;
    PnfRef known = induction->followed & ~until.support ? PNF_REF_TRUE : induction->known;
    if (is_impossible(induction, known, event) &&
        (!until.over_all || !until.support ||
         is_impossible(induction, known, next(induction, true, until.support, PNF_REF_FALSE))))
        return PNF_REF_FALSE;
    PnfRef arrives = next(induction, until.over_all, until.support, pnf_and(pnf, known, event));
    return is_impossible(induction, known, pnf_and(pnf, pnf_not(event), arrives)) ? event
                                                                                  : NOT_FOUND;
}

/* Operands come first, so that what they imply helps with the events that contain them. */
static void settle_eventualities(Induction *induction, PnfRef ref) {
    task_poll(arena_task(induction->arena));
    PnfNode node = pnf_node(induction->pnf, ref);
    if (!node.has_time || node.support & induction->pnf->set_variables ||
        induction->is_visited[ref])
        return;
    induction->is_visited[ref] = true;
    settle_eventualities(induction, node.left);
    settle_eventualities(induction, node.right);
    if (node.kind != PNF_UNTIL && node.kind != PNF_STRONG_RELEASE)
        return;
    PnfRef consequence =
        rule_eventuality(induction, node, node.kind == PNF_UNTIL ? node.right : node.left);
    induction->questioner.consequences.items[ref] = consequence;
}

static const char *refute_goal(Induction *induction) {
    induction->is_visited = NEW_ARRAY(induction->arena, bool, induction->pnf->nodes.count);
    for (size_t i = 0; i < induction->pnf->nodes.count; i++)
        VEC_PUSH(induction->arena, induction->questioner.consequences, NOT_FOUND);
    settle_eventualities(induction, induction->goal);
    return is_false_in_every_world(&induction->questioner, induction->goal) ||
                   is_impossible(induction, PNF_REF_TRUE, induction->goal)
               ? NULL
               : "the invariants are not shown to settle the query";
}

static const char *establish(Induction *induction, Engine *engine, const RuleTheorem *theorem,
                             Strings invariants) {
    Arena *arena = induction->arena;
    if (!theorem->rules)
        return "the certificate is about rules, and the query has none";
    if (theorem->problem->constructs & (CONSTRUCT_PAST | CONSTRUCT_LTLF | CONSTRUCT_PATHS))
        return "induction does not take the past, finite traces or path quantifiers";
    Pnf *pnf = induction->pnf = pnf_new(arena, theorem->problem, false);
    induction->questioner = (Questioner){
        .arena = arena, .theory = theory_new(arena, engine), .pnf = pnf, .rules = theorem->rules};
    induction->goal = pnf_goal(pnf, theorem->problem, theorem->goal);
    induction->known = PNF_REF_TRUE;
    const char *fault = read_invariants(induction, theorem, invariants);
    if (fault)
        return fault;
    rule_always(induction, induction->goal);
    return rule_induction(induction, induction->invariant);
}

static ProofCheck finish(Arena *arena, const Induction *induction, ProofCheck check) {
    check.fault = check.fault ? arena_strdup(arena, check.fault) : NULL;
    check.step_count += induction->questioner.question_count;
    arena_free(induction->arena);
    return check;
}

ProofCheck induction_check_invariants(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                                      Strings invariants) {
    Induction induction = {.arena = arena_new(arena)};
    ProofCheck check = {.fault = establish(&induction, engine, theorem, invariants)};
    return finish(arena, &induction, check);
}

const Problem *induction_assume(Arena *arena, const RuleTheorem *theorem, Strings invariants) {
    ProblemInput input = *theorem->input;
    Formulas assumptions = {0};
    for (size_t i = 0; i < input.assumption_count; i++)
        VEC_PUSH(arena, assumptions, input.assumptions[i]);
    for (size_t i = 0; i < invariants.count; i++) {
        Formula *invariant = parse_invariant(arena, invariants, i);
        Formula always = {.kind = FORMULA_ALWAYS_ALL, .place = invariant->place, .left = invariant};
        VEC_PUSH(arena, assumptions, arena_copy(arena, &always, 1, sizeof always));
    }
    input.assumptions = assumptions.items;
    input.assumption_count = assumptions.count;
    return problem_resolve(arena, &input);
}

/* Rule "assume". Closed invariants hold at every step of a witness, so it is also a witness of the
 * problem that assumes them, and that one has none on any trace. */
static ProofCheck rule_assume(const Induction *induction, Engine *engine,
                              const RuleTheorem *theorem, const Certificate *certificate) {
    if (induction->followed || theorem->problem->syntax != SYNTAX_QLTL)
        return (ProofCheck){.fault = "refutations take closed invariants and QLTL syntax only"};
    const Problem *assuming = induction_assume(induction->arena, theorem, certificate->invariants);
    PnfRef assumed = PNF_REF_TRUE;
    bool is_same = assuming->context_count == theorem->problem->context_count;
    for (size_t i = theorem->problem->assumption_count; is_same && i < assuming->assumption_count;
         i++)
        assumed = pnf_and(induction->pnf, assumed,
                          pnf_translate(induction->pnf, assuming->assumptions[i]->left));
    if (!is_same || assumed != induction->invariant)
        return (ProofCheck){.fault = "the invariants read differently beside the query"};
    return proof_check(induction->arena, engine,
                       &(Theorem){.problem = assuming, .goal = theorem->goal}, certificate);
}

ProofCheck induction_check(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                           const Certificate *certificate) {
    if (!certificate->uses_rules)
        return proof_check(arena, engine,
                           &(Theorem){.problem = theorem->problem, .goal = theorem->goal},
                           certificate);
    Induction induction = {.arena = arena_new(arena)};
    ProofCheck check = {.fault = establish(&induction, engine, theorem, certificate->invariants)};
    if (!check.fault && certificate->refutations.count)
        check = rule_assume(&induction, engine, theorem, certificate);
    else if (!check.fault)
        check.fault = refute_goal(&induction);
    return finish(arena, &induction, check);
}
