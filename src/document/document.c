#include "document/document.h"

#include "model/model_json.h"
#include "support/task.h"

#include <string.h>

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

Document *document_read(Arena *arena, const Source *source, unsigned morphisms) {
    Arena *scratch = arena_new(arena);
    Document *document = NEW(arena, Document);
    document->model =
        read_json_model(arena, jsonfile_parse_past_duplicates(scratch, source), morphisms);
    document->signature = document->model->signature;
    document->definitions = NEW(arena, Definitions);
    arena_free(scratch);
    return document;
}

const Signature *document_read_signature(Arena *arena, const Source *source) {
    JsonFile *file = jsonfile_parse_past_duplicates(arena, source);
    const json_t *root = jsonfile_root(file);
    if (json_object_get(root, "format") || json_object_get(root, "worlds"))
        return read_json_model(arena, file, 0)->signature;
    return signature_from_json(arena, file, root);
}
