#include "report/text/induction.h"

#include "document/document.h"
#include "induction/rule_search.h"
#include "report/text/rule_trace.h"

#include <string.h>

const char *rules_as_file(Arena *arena, const Signature *signature, const RewriteRules *rules) {
    Model *model = model_new(arena, signature);
    model->rules = *rules;
    Text text = text_new(arena);
    document_write_model(&text, model);
    return text_string(&text);
}

static void write_formulas(Text *out, const char *heading, Strings formulas) {
    if (!formulas.count)
        return;
    text_add(out, "\n");
    write_line(out, 0, "%s", heading);
    for (size_t i = 0; i < formulas.count; i++)
        write_line(out, 2, "%s", formulas.items[i]);
}

static void write_worlds(Text *out, const Witness *step) {
    Model worlds = *step->model;
    worlds.transitions.count = worlds.traces.count = 0;
    Text text = text_new(out->arena);
    document_write_model(&text, &worlds);
    const char *cursor = strstr(text_string(&text), "\nworld ");
    for (const char *line; cursor && (line = take_line(out->arena, &cursor));)
        if (*line)
            write_line(out, 2, "%s", line);
}

static void write_assignment(Text *out, const Problem *problem, const Witness *step) {
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        write_line(
            out, 2, "with %s = %s", variable->name,
            names_at(&witness_world(step)->elements[variable->sort], step->assignment[level]));
    }
}

static void write_step(Text *out, const InductionFindings *findings) {
    const Witness *step = findings->step;
    text_add(out, "\n");
    write_line(out, 0, "No proof was found, as one step can break this%s:",
               findings->invariants.count ? ", even where those invariants hold" : "");
    write_line(out, 2, "%s", findings->broken_claim);
    write_line(out, 0, "%s counterexample to induction:", step->minimal ? "The smallest" : "A");
    write_worlds(out, step);
    write_assignment(out, findings->step_problem, step);
    Grid table = rule_trace_table(out->arena, step);
    table.rows.count = 2;
    text_add(out, "\n");
    grid_write_text(out, &table, 2);
    text_add(out,
             "\nIts first world need not be reachable, so this refutes nothing. If it is not, say "
             "why with --lemma;\nif it may be, raise --length or --size.\n");
}

static const char *heading_of(const InductionFindings *findings) {
    if (findings->need_witness)
        return findings->is_proof
                   ? "If the query had a witness, this invariant would hold at each of its steps:"
                   : "These would hold at each step of any witness, but do not settle the query:";
    if (!findings->is_proof)
        return "These invariants were proved, but do not settle the query:";
    return findings->need_standing
               ? "The invariant, which holds at the start and is kept by every allowed step:"
               : "The invariant, which holds at the start and is kept by every rule:";
}

void induction_write_text(Text *out, const void *data) {
    const InductionFindings *findings = data;
    write_formulas(out, heading_of(findings), findings->invariants);
    write_formulas(
        out, "These lemmas were not proved, and so were not used:", findings->unproved_lemmas);
    if (findings->step)
        write_step(out, findings);
}
