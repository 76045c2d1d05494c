#include "document/document.h"

#include "document/parser.h"
#include "model/model_json.h"

#include <string.h>
#include <strings.h>

static bool has_json_extension(const char *name) {
    const char *extension = strrchr(name, '.');
    return extension && strcasecmp(extension, ".json") == 0;
}

/* The name counts only where the text starts like neither format, to choose the better message. */
bool source_is_json(const Source *source) {
    Scanner scanner = {.source = source, .at = source->text};
    scan_blank_lines(&scanner);
    if (*scanner.at == '{' || *scanner.at == '[')
        return true;
    return !scanner_at_statement(&scanner) && has_json_extension(source->name);
}

static bool is_report(const json_t *root) {
    const char *format = json_string_value(json_object_get(root, "format"));
    return format && strcmp(format, "qltl-report/1") == 0;
}

/* The file's model, or that of the witness if the file is a saved report. */
static Model *read_json_model(Arena *arena, JsonFile *file, unsigned morphisms) {
    const json_t *root = jsonfile_root(file);
    const json_t *model =
        is_report(root) ? json_object_get(json_object_get(root, "witness"), "model") : root;
    if (!model)
        task_fail(arena_task(arena), jsonfile_member_place(file, root, "verdict"),
                  "this report has no witness, so there is no model in it");
    return model_from_json(arena, file, model, morphisms);
}

static void read_json(Arena *arena, Arena *scratch, const Source *source, unsigned morphisms,
                      Document *document) {
    document->model = model_from_plain_json(arena, source, morphisms);
    if (!document->model)
        document->model =
            read_json_model(arena, jsonfile_parse_past_duplicates(scratch, source), morphisms);
    document->signature = document->model->signature;
    document->definitions = NEW(arena, Definitions);
}

static Place locate(void *reader, Spot spot) {
    (void)reader;
    return spot_place(spot);
}

/* For `verify` a dead end is a deadlock, which its report counts. */
static bool has_claim_to_verify(const Document *document) {
    for (size_t i = 0; i < document->claims.count; i++)
        if (strcmp(document->claims.items[i].command, "verify") == 0)
            return true;
    return false;
}

static void read_statements(Arena *arena, Arena *scratch, const Source *source, unsigned morphisms,
                            Document *document) {
    Parser parser = {.arena = arena,
                     .task = arena_task(arena),
                     .scanner.arena = scratch,
                     .morphisms = morphisms,
                     .draft = {locate, parse_world_later, parse_transition_later, &parser,
                               .definitions = NEW(arena, Definitions)},
                     .document = document};
    parse_outermost(&parser, source);
    if (has_claim_to_verify(document))
        morphisms |= READ_NO_DEAD_END_WARNINGS;
    const Model *model = draft_build(arena, &parser.draft, morphisms);
    if (model->worlds.count)
        document->model = model;
    if (model->rules.count)
        document->rules = &model->rules;
    if (model->worlds.count || model->rules.count || draft_declares_signature(&parser.draft))
        document->signature = model->signature;
    document->definitions = parser.draft.definitions;
}

Document *document_read(Arena *arena, const Source *source, unsigned morphisms) {
    Document *document = NEW(arena, Document);
    Arena *scratch = arena_new(arena);
    (source_is_json(source) ? read_json : read_statements)(arena, scratch, source, morphisms,
                                                           document);
    arena_free(scratch);
    return document;
}

const Signature *document_read_signature(Arena *arena, const Source *source) {
    if (!source_is_json(source)) {
        const Signature *signature = document_read(arena, source, 0)->signature;
        if (!signature)
            task_fail(arena_task(arena), (Place){source, 0},
                      "the file declares no sort, function or predicate, and has no world");
        return signature;
    }
    JsonFile *file = jsonfile_parse_past_duplicates(arena, source);
    const json_t *root = jsonfile_root(file);
    if (json_object_get(root, "format") || json_object_get(root, "worlds"))
        return read_json_model(arena, file, 0)->signature;
    return signature_from_json(arena, file, root);
}

const Definitions *document_prelude(Arena *arena) {
    return document_read(arena, prelude_source(arena), 0)->definitions;
}
