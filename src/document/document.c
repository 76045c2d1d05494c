#include "document/document.h"

#include "document/include.h"
#include "document/parse_model.h"
#include "document/statements.h"

#include <string.h>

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
                     .parse_source = parse_statements,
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
    if (source_is_json(source)) {
        document->model = json_document_model(arena, source, morphisms);
        document->signature = document->model->signature;
        document->definitions = NEW(arena, Definitions);
        return document;
    }
    Arena *scratch = arena_new(arena);
    read_statements(arena, scratch, source, morphisms, document);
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
    return json_document_signature(arena, source);
}

const Definitions *document_prelude(Arena *arena) {
    return document_read(arena, prelude_source(arena), 0)->definitions;
}
