#include "proof/checker.h"

#include "encodings/linear/future.h"
#include "proof/ltl_translation.h"
#include "proof/rules.h"
#include "support/task.h"

#define NAME_AND_FORM(identifier, name, form) {name, form},

static const struct { const char *name, *form; } FORMS[RULE_COUNT] = {PROOF_RULES(NAME_AND_FORM)};

static const struct {
    Rule *introduce, *state;
} RULES[RULE_COUNT] = {
    [RULE_ROOT] = {introduce_root, NULL},   [RULE_ABSENT] = {introduce_absent, NULL},
    [RULE_APPLY] = {introduce_apply, NULL}, [RULE_OCCASION] = {introduce_occasion, NULL},
    [RULE_CLAIM] = {NULL, rule_claim},      [RULE_EXISTS] = {introduce_exists, rule_exists},
    [RULE_FORALL] = {NULL, rule_forall},    [RULE_SOME] = {introduce_some, rule_some},
    [RULE_ALL] = {NULL, rule_all},          [RULE_LIFT] = {NULL, rule_lift},
    [RULE_UNFOLD] = {NULL, rule_unfold},    [RULE_SPLIT] = {NULL, rule_split},
    [RULE_LINK] = {NULL, rule_link},        [RULE_INCLUDE] = {NULL, rule_include},
    [RULE_PERSIST] = {NULL, rule_persist},  [RULE_EQUALITY] = {NULL, rule_equality},
    [RULE_LEMMA] = {NULL, rule_lemma},      [RULE_ROUTE] = {NULL, rule_route},
};

static bool is_head(const Facts *facts, uint32_t object) {
    return object < facts->objects.count && facts_object(facts, object).head == object;
}

static bool fits(const Facts *facts, char letter, const uint32_t *words, VariableSet support) {
    const Pnf *pnf = facts->pnf;
    switch (letter) {
    case 'n':
        return *words < pnf->nodes.count;
    case 'o':
        return *words < facts->objects.count;
    case 'h':
        return is_head(facts, *words);
    case 'c':
        return *words < facts->occasions.count;
    case 's':
        return *words < signature_sort_count(pnf->signature);
    case 'f':
        return *words < pnf->signature->functions.count;
    case 'k':
        return true;
    default:
        for (VariableSet rest = letter == 'g' ? support : 0; rest; rest &= rest - 1)
            if (!is_head(facts, words[first_variable(rest)]))
                return false;
        return binding_covers(facts, words, support);
    }
}

/* Only what earlier steps have introduced fits, so no object or occasion depends on itself. */
static const char *read_arguments(const Facts *facts, ProofItem step, RuleUse *use) {
    const char *letter = FORMS[step.kind].form;
    size_t at = 0;
    for (size_t bindings = 0, values = 0; *letter && *letter != '*'; letter++) {
        bool is_binding = *letter == 'b' || *letter == 'g';
        size_t width = is_binding ? facts->pnf->variables.count : 1;
        if (at + width > step.count)
            return "it has too few arguments";
        if (!fits(facts, *letter, step.arguments + at, use->node.support))
            return arena_format(facts->arena, "argument %zu names nothing that can stand there",
                                at);
        if (is_binding)
            use->bindings[bindings++] = step.arguments + at;
        else if (*letter == 'n')
            use->node = pnf_node(facts->pnf, use->ref = step.arguments[at]);
        else
            use->values[values++] = step.arguments[at];
        at += width;
    }
    use->rest = step.arguments + at;
    use->rest_count = step.count - (uint32_t)at;
    use->first_object = (uint32_t)facts->objects.count;
    return use->rest_count && !*letter ? "it has too many arguments" : NULL;
}

/* `setting` has what all uses of rules share. */
static const char *apply_steps(Facts *facts, const ProofItems *steps, RuleUse setting) {
    RuleUse *uses = NEW_ARRAY(facts->arena, RuleUse, steps->count);
    for (size_t turn = 0; turn < 2 * steps->count; turn++) {
        task_poll(arena_task(facts->arena));
        size_t number = turn < steps->count ? turn : turn - steps->count;
        ProofItem step = steps->items[number];
        if (step.kind >= RULE_COUNT)
            return arena_format(facts->arena, "step %zu: there is no such rule", number);
        Rule *rule = RULES[step.kind].state;
        const char *fault = NULL;
        if (turn < steps->count) {
            uses[number] = setting;
            fault = read_arguments(facts, step, &uses[number]);
            rule = RULES[step.kind].introduce;
        }
        if (!fault && rule)
            fault = rule(facts, &uses[number]);
        if (fault)
            return arena_format(facts->arena, "step %zu (%s): %s", number, FORMS[step.kind].name,
                                fault);
    }
    return NULL;
}

/* Its roots are the context, and it claims nothing but the goal. */
static bool is_about_goal(const Facts *facts, PnfRef goal) {
    const Pnf *pnf = facts->pnf;
    bool is_about = facts->roots.count == pnf->context_count;
    for (size_t i = 0; i < facts->claims.count; i++)
        is_about &= facts->claims.items[i].node == goal;
    for (uint32_t level = 0; is_about && level < pnf->context_count; level++) {
        uint32_t root = facts->roots.items[level];
        is_about = facts_object(facts, root).sort == pnf->variables.items[level];
        for (size_t i = 0; pnf_node(pnf, goal).support >> level & 1 && i < facts->claims.count; i++)
            is_about &= facts->claims.items[i].binding[level] == root;
    }
    return is_about;
}

static bool add_node(Pnf *pnf, ProofItem item) {
    VariableSet carried = 0;
    bool is_node = item.count == 3 && item.kind <= PNF_NEXT && pnf_kind_is_temporal(item.kind);
    for (size_t i = 0; is_node && i < item.count; i++) {
        is_node = item.arguments[i] < pnf->nodes.count;
        carried |= is_node ? pnf_node(pnf, item.arguments[i]).support : 0;
    }
    if (is_node)
        pnf_temporal(pnf, item.kind, false, carried, item.arguments[0], item.arguments[1]);
    return is_node;
}

/* The translation of the past and of finite traces is only a hint, and has a check of its own. */
static const char *translate_goal(Pnf *pnf, const Theorem *theorem, PnfRef *goal) {
    if (!problem_is_past_or_ltlf(theorem->problem)) {
        *goal = pnf_goal(pnf, theorem->problem, theorem->goal);
        return NULL;
    }
    Indices parts = {0};
    *goal = future_goal(pnf, theorem->problem, theorem->goal, &parts);
    return ltl_check_translation(pnf, theorem->problem, theorem->goal, &parts, *goal);
}

static const char *check(Arena *arena, Engine *engine, const Theorem *theorem,
                         const Certificate *certificate, ProofCheck *result) {
    Pnf *pnf = pnf_new(arena, theorem->problem, true);
    PnfRef goal;
    const char *slip = translate_goal(pnf, theorem, &goal);
    if (slip)
        return slip;
    size_t count = certificate->refutations.count;
    if (!count)
        return goal == PNF_REF_FALSE ? NULL : "there is no refutation, and the query needs one";
    for (size_t i = 0; i < certificate->nodes.count; i++) {
        task_poll(arena_task(arena));
        if (!add_node(pnf, certificate->nodes.items[i]))
            return arena_format(arena, "node %zu is no operator over earlier nodes", i);
    }
    const NodeShape *shapes = shapes_of(arena, pnf);
    Facts *lemmas = NEW_ARRAY(arena, Facts, count);
    for (size_t i = 0; i < count; i++) {
        const Refutation *refutation = &certificate->refutations.items[i];
        Facts *facts = facts_new(arena, pnf, shapes, refutation);
        bool is_last = i + 1 == count;
        const char *fault = apply_steps(facts, &refutation->steps,
                                        (RuleUse){.lemmas = lemmas,
                                                  .lemma_count = i,
                                                  .model = is_last ? theorem->model : NULL,
                                                  .start = theorem->start});
        if (!fault && is_last && !is_about_goal(facts, goal))
            fault = "its `root` and `claim` steps do not state the query";
        if (!fault)
            fault =
                ltl_check(arena, engine, &refutation->argument, facts_now(facts, START_OCCASION),
                          ltl_all(facts->ltl, facts->stated.items, facts->stated.count));
        if (fault)
            return arena_format(arena, "refutation %zu, %s", i, fault);
        lemmas[i] = *facts;
        result->needs_finite_worlds |= facts->needs_finite_worlds;
        result->step_count += refutation->steps.count;
    }
    return NULL;
}

ProofCheck proof_check(Arena *arena, Engine *engine, const Theorem *theorem,
                       const Certificate *certificate) {
    Arena *scratch = arena_new(arena);
    ProofCheck result = {0};
    const char *fault = check(scratch, engine, theorem, certificate, &result);
    result.fault = fault ? arena_strdup(arena, fault) : NULL;
    arena_free(scratch);
    return result;
}
