/* Explanations of random formulas on random models, held against the definition. */
#include "report/html/html.h"
#include "report/json/explanation.h"
#include "report/text/explanation.h"
#include "report/text/text.h"
#include "support/harness.h"
#include "support/limits.h"
#include "support/oracle.h"

#include <string.h>

typedef struct {
    WitnessView view;
    size_t reasons, orbits, descents, paths, sets, ends;
} Audit;

static bool truth(const Audit *audit, const Formula *formula, Moment at) {
    const Explainer *explainer = &audit->view.explainer;
    if (syntax_is_ltl(audit->view.problem->syntax))
        return oracle_ltl_holds(explainer->model, explainer->trace, formula, (uint32_t)at.step);
    /* For the oracle, a set is a bit for each member. */
    Element values[LIMIT_VARIABLES] = {0};
    for (LevelSet levels = at.levels; levels; levels &= levels - 1) {
        int level = __builtin_ctzll(levels);
        bool is_set = scope_sets(at.scope) >> level & 1;
        Indices members =
            is_set ? evaluator_members(explainer->evaluator, at.values[level]) : (Indices){0};
        values[level] = is_set ? 0 : at.values[level];
        for (size_t i = 0; i < members.count; i++)
            values[level] |= 1U << members.items[i];
    }
    return oracle_holds(explainer->arena, explainer->model, explainer->trace, explainer->carry,
                        formula, at.position, values);
}

static void audit_path(Audit *audit, const Reason *reason) {
    const Formula *closure = reason->formula;
    const Explainer *explainer = &audit->view.explainer;
    const World *world = trace_world(explainer->model, explainer->trace, reason->at.position);
    Indices path = reason->trail;
    audit->paths++;
    assert_int_equal(path.items[0], term_value(closure->arguments[0], world, reason->at.values));
    assert_int_equal(path.items[path.count - 1],
                     term_value(closure->arguments[1], world, reason->at.values));
    for (size_t i = 0; i + 1 < path.count; i++) {
        Element values[LIMIT_VARIABLES] = {0};
        values[closure->bound->outer->level] = path.items[i];
        values[closure->bound->level] = path.items[i + 1];
        assert_true(oracle_holds(explainer->arena, explainer->model, explainer->trace,
                                 explainer->carry, closure->step, reason->at.position, values));
    }
}

static void audit_findings(const Audit *audit, const Reason *reason, const Stage *stage) {
    for (size_t side = 0; side < 2; side++) {
        const Finding *finding = &stage->findings[side];
        if (!finding->operand)
            continue;
        bool is_decided = finding->holds != formula_is_over_all(reason->formula);
        assert_int_equal(finding->decider != NULL, is_decided);
        if (is_decided)
            assert_int_equal(truth(audit, finding->operand, finding_moment(reason, stage, finding)),
                             finding->holds);
    }
}

/* What the words claim: the steady operand has the formula's value until a step settles it. */
static void audit_stages(Audit *audit, const Reason *reason) {
    audit->orbits += reason->orbit.period != 0;
    for (size_t i = 0; i < reason->stages.count; i++) {
        const Stage *stage = &reason->stages.items[i];
        const Finding *findings = stage->findings;
        audit_findings(audit, reason, stage);
        assert_int_equal(stage->sets.position,
                         trace_position(audit->view.explainer.trace, stage->sets.step));
        if (i + 1 == reason->stages.count && !reason->orbit.period && !reason->meets_end) {
            assert_true(stage->sets.is_empty ||
                        (findings[0].operand && findings[0].holds == reason->value) ||
                        (findings[1].operand && findings[1].holds == reason->value));
        } else if (reason->steady || reason->orbit.period) {
            const Finding *steady = &findings[reason->steady != reason->formula->left];
            assert_true(reason->steady && steady->operand == reason->steady);
            assert_int_equal(steady->holds, reason->value);
        }
    }
}

static void audit_reason(Audit *audit, const Reason *reason) {
    FormulaKind kind = reason->formula->kind;
    audit->reasons++;
    assert_int_equal(reason->value, truth(audit, reason->formula, reason->at));
    audit_stages(audit, reason);
    audit->sets += formula_is_set_quantifier(reason->formula) && reason->decider != NOT_FOUND;
    audit->ends += reason->meets_end;
    if (reason->meets_end || reason->orbit.period)
        assert_int_equal(reason->value, formula_is_weak(reason->formula));
    if (reason->value && reason->trail.count)
        audit_path(audit, reason);
    for (size_t i = 0; i < reason->parts.count; i++) {
        const Reason *part = reason->parts.items[i];
        bool is_opposed = kind == FORMULA_NOT ||
                          (kind == FORMULA_IMPLIES && part->formula == reason->formula->left);
        if (kind != FORMULA_IFF)
            assert_int_equal(part->value, reason->value != is_opposed);
        audit_reason(audit, part);
    }
}

static void audit_explanation(Audit *audit) {
    Explanation explanation = explanation_of(&audit->view);
    for (size_t i = 0; i < explanation.count; i++)
        audit_reason(audit, explanation.reasons[i]);
    if (!explanation.sides_differ)
        return;
    Parting parting = explanation.parting;
    assert_int_equal(truth(audit, parting.formulas[0], parting.at), parting.first_value);
    assert_int_equal(truth(audit, parting.formulas[1], parting.at), !parting.first_value);
    audit->descents += parting.formulas[0] != audit->view.problem->formulas[0];
}

/* Each form is written for whatever the generator makes; the sanitizers watch. */
static void write_forms(const WitnessView *view, bool with_page) {
    static const uint32_t sizes[] = {3, 3};
    Report report = {.command = "sat",
                     .problem = view->problem,
                     .bounds = {4, sizes},
                     .outcome = {.verdict = VERDICT_SATISFIABLE},
                     .explain = true};
    VEC_PUSH(view->arena, report.outcome.witnesses, *view->witness);
    Text text = text_new(view->arena);
    report_write_text(&text, &report);
    assert_non_null(strstr(text_string(&text), "\nWhy:\n- "));
    json_t *json = explanation_to_json(view->arena, view->problem, view->witness);
    assert_int_equal(json_array_size(json_object_get(json, "formulas")),
                     view->problem->formula_count);
    if (!with_page)
        return;
    report_write_html(&text, &report);
    assert_non_null(strstr(text_string(&text), "</svg>"));
    assert_null(strstr(text_string(&text), "922337203685")); /* a NaN, rounded */
}

static bool take_assignment(void *visitor, const Element *values) {
    Audit *audit = visitor;
    WitnessView *view = &audit->view;
    Witness witness = *view->witness;
    witness.assignment = values;
    *view = view_new(view->arena, view->problem, &witness);
    audit_explanation(audit);
    write_forms(view, audit->reasons % 97 == 0);
    view->witness = NULL;
    return true;
}

static void every_claim_agrees_with_the_definition(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    Audit audit = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 4000); round++) {
        Arena *arena = arena_new(fixture->arena);
        Family family = random_below(&random, FAMILY_LTLF);
        const Problem *problem =
            random_query(arena, &random, family + (family >= FAMILY_COUNT), 2 + round % 9).problem;
        const Model *model =
            random_model(arena, &random, problem->signature, problem->semantics.morphisms,
                         1 + random_below(&random, 3), 3);
        Witness witness = {.model = model, .trace = model->traces.items[0]};
        witness.position = random_below(&random, witness.trace.length);
        audit.view = (WitnessView){.arena = arena, .problem = problem, .witness = &witness};
        some_assignment(problem, trace_world(model, &witness.trace, witness.position),
                        take_assignment, &audit);
        arena_free(arena);
    }
    assert_true(audit.reasons > 5000 && audit.orbits > 100 && audit.descents > 10);
    assert_true(audit.paths > 20 && audit.sets > 100 && audit.ends > 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(every_claim_agrees_with_the_definition)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
