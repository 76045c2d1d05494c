#include "report/json/report.h"

#include "model/model_json.h"
#include "model/structure.h"
#include "report/json/explanation.h"
#include "report/json/parts.h"
#include "report/json/proof.h"
#include "report/json/query.h"
#include "report/json/rule_trace.h"
#include "support/files.h"
#include "support/inputs.h"

#include <math.h>

static json_t *add_object(Arena *arena, json_t *parent, const char *key) {
    return jsonbuild_set(arena, parent, key, json_object());
}

static json_t *add_list(Arena *arena, json_t *parent, const char *key) {
    return jsonbuild_set(arena, parent, key, json_array());
}

static void add_strings(Arena *arena, json_t *list, Strings strings) {
    for (size_t i = 0; i < strings.count; i++)
        jsonbuild_add(arena, list, json_string(strings.items[i]));
}

static void fill_path(Arena *arena, json_t *object, const Witness *witness) {
    if (witness->trace_name)
        jsonbuild_set(arena, object, "name", json_string(witness->trace_name));
    json_t *prefix = add_list(arena, object, "prefix");
    json_t *loop = add_list(arena, object, "loop");
    for (uint32_t i = 0; i < witness->trace.length; i++)
        jsonbuild_add(
            arena, i < witness->trace.loop_start ? prefix : loop,
            json_string(names_at(&witness->model->transition_names, witness->trace.steps[i])));
    jsonbuild_set(arena, object, "position", json_integer(witness->position));
}

static void add_explanation(Arena *arena, json_t *object, const Report *report,
                            const Witness *point) {
    if (report->explain)
        jsonbuild_set(arena, object, "explanation",
                      json_incref(explanation_to_json(arena, report->problem, point)));
}

static void fill_witness(Arena *arena, json_t *object, const Report *report,
                         const Witness *witness) {
    witness_fill_json(arena, object, report->problem, witness, report->model_json);
    if (report->model)
        fill_path(arena, add_object(arena, object, "trace"), witness);
    witness_sets_fill_json(arena, object, report->problem, witness);
    if (witness->rules)
        rule_trace_fill_json(arena, object, witness);
    add_explanation(arena, object, report, witness);
}

static void add_witnesses(Arena *arena, json_t *root, const Answer *answer) {
    const Report *report = &answer->report;
    json_t *first = add_object(arena, root, "witness");
    fill_witness(arena, first, report, &report->outcome.witnesses.items[0]);
    if (answer->given.search.count <= 1)
        return;
    json_t *list = add_list(arena, root, "witnesses");
    jsonbuild_add(arena, list, json_incref(first));
    for (size_t i = 1; i < report->outcome.witnesses.count; i++)
        fill_witness(arena, jsonbuild_add(arena, list, json_object()), report,
                     &report->outcome.witnesses.items[i]);
}

static void add_satisfying(Arena *arena, json_t *object, const Problem *problem, const World *world,
                           const Tuples *satisfying, uint64_t assignment_count) {
    jsonbuild_set(arena, object, "assignments", json_integer((json_int_t)assignment_count));
    json_t *list = add_list(arena, object, "satisfying");
    for (size_t i = 0; i < satisfying->count; i++) {
        task_poll(arena_task(arena));
        assignment_fill_json(arena, jsonbuild_add(arena, list, json_object()), problem, world,
                             tuples_row(satisfying, i));
    }
}

static void fill_check(Arena *arena, json_t *object, const Report *report,
                       const TraceCheck *check) {
    jsonbuild_set(arena, object, "name", json_string(check->example.trace_name));
    jsonbuild_set(arena, object, "holds", json_boolean(check->holds));
    add_satisfying(arena, object, report->problem, witness_world(&check->example),
                   &check->satisfying, check->assignment_count);
    if (!check->has_example)
        return;
    assignment_fill_json(arena, add_object(arena, object, "example"), report->problem,
                         witness_world(&check->example), check->example.assignment);
    add_explanation(arena, object, report, &check->example);
}

static void fill_transitions(Arena *arena, json_t *object, const Model *model) {
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        unsigned properties = transition_properties(arena, model, &model->transitions.items[i]);
        jsonbuild_set(arena, object, names_at(&model->transition_names, i),
                      json_from_properties(arena, properties));
    }
}

static void fill_bounds(Arena *arena, json_t *object, const Report *report, Bounds bounds) {
    jsonbuild_set(arena, object, "length", json_from_length(bounds.length));
    if (bounds.sizes)
        jsonbuild_set(arena, object, "size",
                      json_from_sizes(arena, report->problem->signature, bounds.sizes));
}

static void add_outcome(Arena *arena, json_t *root, const Answer *answer) {
    const Report *report = &answer->report;
    const Outcome *outcome = &report->outcome;
    if (outcome->witnesses.count)
        add_witnesses(arena, root, answer);
    if (outcome->has_witness_beyond)
        jsonbuild_set(arena, root, "witness_beyond_bounds", json_true());
    if (outcome->is_vacuous)
        jsonbuild_set(arena, root, "vacuous", json_true());
    if (outcome->proof.method)
        proof_fill_json(arena, add_object(arena, root, "proof"), &outcome->proof);
    json_t *traces = outcome->checks.count ? add_list(arena, root, "traces") : NULL;
    for (size_t i = 0; i < outcome->checks.count; i++)
        fill_check(arena, jsonbuild_add(arena, traces, json_object()), report,
                   &outcome->checks.items[i]);
    if (outcome->from.is_listed)
        add_satisfying(arena, root, report->problem,
                       &report->model->worlds.items[outcome->from.world], &outcome->from.satisfying,
                       outcome->from.assignment_count);
    if (outcome->verdict != VERDICT_WELL_FORMED)
        return;
    jsonbuild_set(arena, root, "signature",
                  json_incref(signature_to_json(arena, report->model->signature)));
    fill_transitions(arena, add_object(arena, root, "properties"), report->model);
}

static void add_limit(Arena *arena, json_t *root, const Answer *answer) {
    const Outcome *outcome = &answer->report.outcome;
    Stop stop = answer_cut_short(answer);
    if (stop == STOP_NONE)
        return;
    jsonbuild_set(arena, root, "reason", json_string(stop_reason(stop)));
    if (!answer->has_report || outcome->verdict == VERDICT_UNKNOWN)
        fill_bounds(arena, add_object(arena, root, "covered"), &answer->report, outcome->covered);
}

static void add_notes(Arena *arena, json_t *root, const Answer *answer) {
    const Report *report = &answer->report;
    bool is_plain_ltl = is_plain_ltl_question(answer->given.problem) && !answer->given.search.rules;
    if (is_plain_ltl)
        jsonbuild_set(arena, root, "plain_ltl", json_true());
    if (!is_plain_ltl && !report->outcome.notes.count)
        return;
    json_t *notes = add_list(arena, root, "notes");
    if (is_plain_ltl)
        jsonbuild_add(arena, notes,
                      json_string("With no variable and no quantifier, this is plain LTL."));
    add_strings(arena, notes, report->outcome.notes);
}

static void fill_diagnostic(Arena *arena, json_t *object, const Query *query,
                            const Diagnostic *diagnostic) {
    Location at = diagnostic->location;
    if (!at.line && query->line)
        at = (Location){file_label(query->origin), (uint32_t)query->line, 1, NULL, 0};
    jsonbuild_set(arena, object, "message", json_from_bytes(arena, diagnostic->message));
    jsonbuild_set(arena, object, "file", at.line ? json_from_bytes(arena, at.file) : json_null());
    jsonbuild_set(arena, object, "line", at.line ? json_integer(at.line) : json_null());
    jsonbuild_set(arena, object, "column", at.line ? json_integer(at.column) : json_null());
}

static void add_diagnostics(Arena *arena, json_t *root, const Answer *answer) {
    if (answer_error(answer))
        fill_diagnostic(arena, add_object(arena, root, "error"), answer->query,
                        answer_error(answer));
    json_t *list = answer->diagnostics.count ? add_list(arena, root, "diagnostics") : NULL;
    for (size_t i = 0; i < answer->diagnostics.count; i++) {
        const Diagnostic *diagnostic = &answer->diagnostics.items[i];
        json_t *object = jsonbuild_add(arena, list, json_object());
        jsonbuild_set(arena, object, "severity",
                      json_string(diagnostic->is_warning ? "warning" : "error"));
        fill_diagnostic(arena, object, answer->query, diagnostic);
    }
}

static void fill_stats(Arena *arena, json_t *stats, const Answer *answer) {
    jsonbuild_set(arena, stats, "seconds", json_real(round(answer->seconds * 1e4) / 1e4));
    if (answer->report.outcome.gates)
        jsonbuild_set(arena, stats, "gates",
                      json_integer((json_int_t)answer->report.outcome.gates));
    if (!answer->query->fingerprint)
        return;
    jsonbuild_set(arena, stats, "line", json_integer((json_int_t)answer->query->line));
    jsonbuild_set(arena, stats, "fingerprint", json_string(answer->query->fingerprint));
    inputs_fill_json(arena, stats);
}

json_t *report_to_json(Arena *arena, const Answer *answer) {
    const Query *query = answer->query;
    json_t *root = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, root, "format", json_string(REPORT_FORMAT));
    if (query->id)
        jsonbuild_set(arena, root, "id", json_incref(query->id));
    jsonbuild_set(arena, root, "verdict", json_string(answer_verdict(answer)));
    if (answer->expected) {
        jsonbuild_set(arena, root, "expected", json_string(answer->expected));
        jsonbuild_set(arena, root, "met", json_boolean(answer_meets_expectation(answer)));
    }
    add_limit(arena, root, answer);
    bool is_bad_input = answer->stop == STOP_INPUT;
    if (!is_bad_input && command_has(query->command, COMMAND_IS_QUESTION))
        jsonbuild_set(arena, root, "query", json_incref(query_to_json(arena, &answer->given)));
    if (answer->summary.verdict && json_object_update(root, answer->summary.json) != 0)
        task_stop(arena_task(arena), STOP_MEMORY);
    if (answer->has_report)
        add_outcome(arena, root, answer);
    for (size_t i = 0; i < answer->report.sections.count; i++) {
        const ReportSection *section = &answer->report.sections.items[i];
        if (section->fill_json)
            section->fill_json(arena, root, section->data);
    }
    if (!is_bad_input)
        add_notes(arena, root, answer);
    add_diagnostics(arena, root, answer);
    fill_stats(arena, add_object(arena, root, "stats"), answer);
    return root;
}
