/* Includes. Each file is read once, however many paths lead to it, so they cannot multiply. */
#include "document/include.h"

#include "document/json_document.h"
#include "document/prelude.h"
#include "document/write.h"
#include "import/groove.h"
#include "support/limits.h"

#include <string.h>
#include <sys/stat.h>

/* The number of the source's file among those met; a source that is no file is always new. */
static uint32_t identify(Parser *parser, const Source *source, bool *is_new) {
    Includes *includes = &parser->includes;
    struct stat status;
    uint64_t identity[] = {UINT64_MAX, intern_count(&includes->files)};
    if (stat(source->name, &status) == 0) {
        identity[0] = status.st_dev;
        identity[1] = status.st_ino;
    }
    uint32_t file =
        intern(parser->scanner.arena, &includes->files, identity, sizeof identity, is_new);
    VEC_RESERVE(parser->scanner.arena, includes->is_open, (size_t)file + 1);
    return file;
}

void parse_outermost(Parser *parser, const Source *source) {
    uint32_t file = identify(parser, source, NULL);
    parser->includes.is_open.items[file] = true;
    parser->includes.bytes = source->length;
    parser->parse_source(parser, source);
}

/* A JSON model, once it is found well formed, joins the draft in its .qltl spelling. */
static const Source *as_statements(Parser *parser, const Source *source) {
    if (!source_is_json(source))
        return source;
    Text text = text_new(parser->scanner.arena);
    document_write_model(&text, json_document_model(text.arena, source, parser->morphisms));
    /* The including file may add ways out of its worlds, and is warned of those that have none. */
    diagnostics_retract_warnings(task_diagnostics(parser->task), source->name);
    return source_new(parser->arena, arena_format(text.arena, "%s (converted)", source->name),
                      text_string(&text), text.bytes.count);
}

static void parse_included(void *argument) {
    Parser *parser = argument;
    parser->parse_source(parser, as_statements(parser, parser->scanner.source));
}

static void descend(Parser *parser, const Source *source) {
    Scanner outer = parser->scanner;
    parser->scanner.source = source;
    parser->includes.depth++;
    parser_attempt(parser, parse_included);
    parser->includes.depth--;
    parser->scanner = outer;
}

static const char *path_beside(Arena *arena, const char *includer, const char *path) {
    if (*path == '/')
        return path;
    const char *slash = strrchr(includer, '/');
    if (slash)
        return arena_format(arena, "%.*s%s", (int)(slash + 1 - includer), includer, path);
    return strcmp(path, "-") == 0 ? "./-" : path;
}

static void check_limits(Parser *parser, Place place) {
    Includes *includes = &parser->includes;
    if (includes->depth >= LIMIT_INCLUDE_DEPTH)
        task_fail(parser->task, place,
                  "includes are nested deeper than the limit of %d; include the files side by side",
                  LIMIT_INCLUDE_DEPTH);
    if (includes->count > LIMIT_INCLUDES)
        task_fail(parser->task, place,
                  "there are more includes than the limit of %d; merge some files", LIMIT_INCLUDES);
    if (includes->bytes > LIMIT_FILE_BYTES)
        task_fail(parser->task, place,
                  "with its includes the file is larger than the limit of %d MB; include less",
                  LIMIT_FILE_BYTES >> 20);
}

static void include_file(Parser *parser, Word path) {
    Includes *includes = &parser->includes;
    Place place = spot_place(path.spot);
    includes->count++;
    check_limits(parser, place);
    const Source *source = import_source(
        parser->arena, path_beside(parser->scanner.arena, place.source->name, path.text), place,
        (StartGraphs){.all = true});
    includes->bytes += source->length;
    check_limits(parser, place);
    bool is_new;
    uint32_t file = identify(parser, source, &is_new);
    if (includes->is_open.items[file])
        task_fail(parser->task, place, "the includes form a cycle: %s is already being read",
                  source->name);
    if (!is_new)
        return;
    includes->is_open.items[file] = true;
    descend(parser, source);
    includes->is_open.items[file] = false;
}

void parse_include(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    if (*scanner->at == '"') {
        include_file(parser, scan_name(scanner, "a path"));
    } else if (!scan_if_word(scanner, "prelude")) {
        scanner_fail_expecting(scanner, "a path in double quotes, or the word prelude");
    } else if (!parser->includes.has_prelude) {
        parser->includes.has_prelude = true;
        descend(parser, prelude_source(parser->arena));
    }
}
