#include "research/findings.h"

#include "document/document.h"
#include "logic/print.h"
#include "report/text/head.h"
#include "support/escape.h"

#include <string.h>

static void write_indented(Text *out, const char *lines) {
    for (size_t length; *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        if (length)
            text_format(out, "    %.*s\n", (int)length, lines);
    }
}

static void write_counterexample(Text *out, const Problem *problem, const Witness *witness) {
    const World *world = witness_world(witness);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        text_add(out, level ? ", " : ", with ");
        print_name(out, problem->context[level].name, SYNTAX_QLTL);
        text_add(out, " = ");
        const Names *elements = &world->elements[problem->context[level].sort];
        print_name(out, names_at(elements, witness->assignment[level]), SYNTAX_QLTL);
    }
    text_add(out, ":\n");
    Text model = text_new(out->arena);
    document_write_model(&model, witness->model);
    write_indented(out, text_string(&model));
}

const char *gallery_cite(Gallery *gallery, const Witness *witness) {
    Text text = text_new(gallery->arena);
    write_counterexample(&text, gallery->problem, witness);
    uint32_t index =
        intern(gallery->arena, &gallery->models, text_string(&text), text.bytes.count, NULL);
    const char *side = witness->truths[0] ? ", left side true" : ", right side true";
    return arena_format(gallery->arena, "counterexample %u%s", index + 1,
                        gallery->problem->formula_count == 2 ? side : "");
}

void gallery_write(Text *out, const Gallery *gallery) {
    for (uint32_t i = 0; i < names_count(&gallery->models); i++)
        text_format(out, "\nCounterexample %u%s", i + 1, names_at(&gallery->models, i));
}

const char *status_word(Status status) {
    static const char *const words[] = {"fails", "unknown", "fails beyond", "bounded", "proved"};
    return words[status];
}

const char *finding_remarks(Arena *arena, const Finding *finding) {
    Text text = text_new(arena);
    if (finding->length)
        text_format(&text, "; only to length %u", finding->length);
    if (finding->cut_short)
        text_format(&text, "; cut short: %s", stop_reason(finding->cut_short));
    for (size_t i = 0; i < finding->notes.count; i++)
        text_format(&text, "; %s", finding->notes.items[i]);
    return text_string(&text);
}

void finding_put(Arena *arena, json_t *object, const Finding *finding) {
    static const Verdict verdicts[] = {VERDICT_REFUTED, VERDICT_UNKNOWN,
                                       VERDICT_HOLDS_WITHIN_BOUNDS, VERDICT_HOLDS_WITHIN_BOUNDS,
                                       VERDICT_PROVED};
    jsonbuild_set(arena, object, "verdict", json_string(verdict_name(verdicts[finding->status])));
    if (finding->status == LAW_FAILS_BEYOND)
        jsonbuild_set(arena, object, "fails_beyond_bounds", json_true());
    if (finding->length)
        jsonbuild_set(arena, object, "length", json_integer(finding->length));
    if (finding->method)
        jsonbuild_set(arena, object, "method", json_string(finding->method));
    if (finding->cut_short)
        jsonbuild_set(arena, object, "reason", json_string(stop_reason(finding->cut_short)));
    json_t *notes =
        finding->notes.count ? jsonbuild_set(arena, object, "notes", json_array()) : NULL;
    for (size_t i = 0; i < finding->notes.count; i++)
        jsonbuild_add(arena, notes, json_string(finding->notes.items[i]));
}

void finding_put_witness(Arena *arena, json_t *object, const Problem *problem,
                         const Finding *finding) {
    witness_fill_json(arena, jsonbuild_set(arena, object, "witness", json_object()), problem,
                      finding->counterexample, NULL);
}

const char *mix_phrase(Arena *arena, unsigned mix) {
    Text text = text_new(arena);
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        if (mix >> i & 1)
            text_format(&text, "%s%s", text.bytes.count ? ", " : "", step_property_name(i));
    return mix ? text_string(&text) : "any relation";
}

static void write_entry(Text *out, const char *key, const char *value) {
    text_format(out, "%-8s ", key);
    escape_terminal(out, value);
    text_add(out, "\n");
}

void write_setting(Text *out, const Problem *problem) {
    if (problem->context_count)
        write_entry(out, "context:", context_phrase(out->arena, problem));
    if (problem->inferred && problem->signature->predicates.count)
        write_entry(out, "atoms:", predicates_phrase(out->arena, problem->signature));
    if (problem->is_plain_ltl)
        write_entry(out, "logic:", "plain LTL, as there is no variable and no quantifier");
    if (problem->semantics.carry == CARRY_FREE)
        write_entry(out, "carry:", "only the free variables of each temporal formula");
    if (problem->semantics.finite)
        write_entry(out, "traces:", "finite ones only");
}

void write_legend(Text *out, const Signature *signature, Bounds bounds) {
    text_add(out, "proved:  for all models\n");
    if (bounds.length == LENGTH_UNLIMITED)
        return;
    text_format(out, "bounded: no proof, but no counterexample up to length %u", bounds.length);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        text_add(out, sort ? "," : ", size ");
        print_name(out, names_at(&signature->sort_names, sort), SYNTAX_QLTL);
        text_format(out, "=%u", bounds.sizes[sort]);
    }
    text_add(out, "\n");
}

Summary summary_new(Arena *arena, const Sweep *sweep, const char *verdict, Stop cut_short) {
    bool is_complete = cut_short == STOP_NONE;
    Summary summary = {jsonbuild_own(arena, json_object()), text_new(arena),
                       is_complete ? verdict : verdict_name(VERDICT_UNKNOWN),
                       is_complete ? 0 : verdict_exit_status(VERDICT_UNKNOWN)};
    jsonbuild_set(arena, summary.json, "searches", json_integer((json_int_t)sweep->searches));
    if (!is_complete)
        jsonbuild_set(arena, summary.json, "reason", json_string(stop_reason(cut_short)));
    return summary;
}
