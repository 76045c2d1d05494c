#include "support/round_trip.h"

#include "model/model_json.h"
#include "support/decode.h"

#include <stdlib.h>
#include <string.h>

const char *model_as_json(Arena *arena, const Model *model) {
    char *text = json_dumps(model_to_json(arena, model), 0);
    arena_defer(arena, free, text);
    return text;
}

const char *model_as_qltl(Arena *arena, const Model *model) {
    Text text = text_new(arena);
    document_write_model(&text, model);
    return text_string(&text);
}

Document *document_from_text(Arena *arena, const char *text, unsigned morphisms) {
    return document_read(arena, decode_bytes(arena, "input", text, strlen(text)), morphisms);
}

static bool same_indices(const uint32_t *first, const uint32_t *second, size_t count) {
    return !count || memcmp(first, second, count * sizeof *first) == 0;
}

static bool same_names(const Names *first, const Names *second) {
    bool same = names_count(first) == names_count(second);
    for (uint32_t i = 0; same && i < names_count(first); i++)
        same = strcmp(names_at(first, i), names_at(second, i)) == 0;
    return same;
}

static bool same_tuples(const Tuples *first, const Tuples *second) {
    return first->width == second->width && first->count == second->count &&
           same_indices(first->cells.items, second->cells.items, first->count * first->width);
}

static bool same_arguments(const Symbol *first, const Symbol *second) {
    return first->arity == second->arity &&
           same_indices(first->arguments, second->arguments, first->arity);
}

static bool same_signature(const Signature *first, const Signature *second) {
    bool same = same_names(&first->sort_names, &second->sort_names) &&
                same_names(&first->function_names, &second->function_names) &&
                same_names(&first->predicate_names, &second->predicate_names);
    for (size_t i = 0; same && i < first->functions.count; i++)
        same = same_arguments(&first->functions.items[i], &second->functions.items[i]) &&
               first->functions.items[i].result == second->functions.items[i].result;
    for (size_t i = 0; same && i < first->predicates.count; i++)
        same = same_arguments(&first->predicates.items[i], &second->predicates.items[i]);
    return same;
}

static bool same_world(const Signature *signature, const World *first, const World *second) {
    bool same = true;
    for (Sort sort = 0; same && sort < signature_sort_count(signature); sort++)
        same = same_names(&first->elements[sort], &second->elements[sort]);
    for (size_t i = 0; same && i < signature->functions.count; i++)
        same = same_indices(first->functions[i], second->functions[i],
                            world_row_count(first, &signature->functions.items[i]));
    for (size_t i = 0; same && i < signature->predicates.count; i++)
        same = same_tuples(&first->facts[i], &second->facts[i]);
    return same;
}

static bool same_transition(const Signature *signature, const Transition *first,
                            const Transition *second) {
    bool same = first->from == second->from && first->to == second->to;
    for (Sort sort = 0; same && sort < signature_sort_count(signature); sort++)
        same = same_tuples(&first->pairs[sort], &second->pairs[sort]);
    return same;
}

static bool same_trace(const Trace *first, const Trace *second) {
    return first->length == second->length && first->loop_start == second->loop_start &&
           same_indices(first->steps, second->steps, first->length);
}

static bool same_list(Indices first, Indices second) {
    return first.count == second.count && same_indices(first.items, second.items, first.count);
}

/* Created names may come back in another order, so this compares the matched ones and counts. */
static bool same_rule(const RewriteRule *first, const RewriteRule *second) {
    bool same = strcmp(first->name, second->name) == 0 && first->overlap == second->overlap &&
                first->priority == second->priority && !first->guard == !second->guard &&
                first->names.count == second->names.count &&
                first->matched_count == second->matched_count &&
                first->match.facts.count == second->match.facts.count &&
                first->match.equations.count == second->match.equations.count &&
                first->clones.count == second->clones.count &&
                same_list(first->deleted, second->deleted) &&
                first->deleted_facts.count == second->deleted_facts.count &&
                first->create.facts.count == second->create.facts.count &&
                first->merges.count == second->merges.count;
    for (uint32_t i = 0; same && i < first->first_created; i++)
        same = first->names.items[i].sort == second->names.items[i].sort &&
               strcmp(first->names.items[i].text, second->names.items[i].text) == 0;
    return same;
}

bool models_are_equal(const Model *first, const Model *second) {
    const Signature *signature = first->signature;
    bool same = same_signature(signature, second->signature) &&
                same_names(&first->world_names, &second->world_names) &&
                same_names(&first->transition_names, &second->transition_names) &&
                same_names(&first->trace_names, &second->trace_names) &&
                same_list(first->starts, second->starts) && same_list(first->ends, second->ends) &&
                first->rules.count == second->rules.count &&
                !first->end_condition == !second->end_condition;
    for (size_t i = 0; same && i < first->rules.count; i++)
        same = same_rule(&first->rules.items[i], &second->rules.items[i]);
    for (size_t i = 0; same && i < first->worlds.count; i++)
        same = same_world(signature, &first->worlds.items[i], &second->worlds.items[i]);
    for (size_t i = 0; same && i < first->transitions.count; i++)
        same =
            same_transition(signature, &first->transitions.items[i], &second->transitions.items[i]);
    for (size_t i = 0; same && i < first->traces.count; i++)
        same = same_trace(&first->traces.items[i], &second->traces.items[i]);
    return same;
}

bool model_survives_both_formats(Arena *arena, const Model *model) {
    return (model->rules.count ||
            models_are_equal(model,
                             document_from_text(arena, model_as_json(arena, model), 0)->model)) &&
           models_are_equal(model,
                            document_from_text(arena, model_as_qltl(arena, model), 0)->model);
}
