#include "document/json_document.h"

#include "document/scanner.h"
#include "model/model_json.h"
#include "support/task.h"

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

const Model *json_document_model(Arena *arena, const Source *source, unsigned morphisms) {
    const Model *model = model_from_plain_json(arena, source, morphisms);
    if (model)
        return model;
    Arena *scratch = arena_new(arena);
    model = read_json_model(arena, jsonfile_parse_past_duplicates(scratch, source), morphisms);
    arena_free(scratch);
    return model;
}

const Signature *json_document_signature(Arena *arena, const Source *source) {
    JsonFile *file = jsonfile_parse_past_duplicates(arena, source);
    const json_t *root = jsonfile_root(file);
    if (json_object_get(root, "format") || json_object_get(root, "worlds"))
        return read_json_model(arena, file, 0)->signature;
    return signature_from_json(arena, file, root);
}
