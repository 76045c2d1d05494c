#include "import/groove.h"

#include "import/translate.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/inputs.h"
#include "support/limits.h"

#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *name;
    Pattern pattern;
    GrooveSettings settings;
} Part;

typedef struct {
    Arena *arena;
    const char *folder;
    GrooveSettings settings;
    Labels labels;
    VEC(Part) rules, graphs;
} Grammar;

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool has_extension(const char *path, const char *extension) {
    return strcmp(file_extension(path), extension) == 0;
}

static bool is_properties(const char *path) {
    return strcmp(base_name(path), "system.properties") == 0;
}

static const char *stem(Arena *arena, const char *path) {
    const char *name = base_name(path);
    return decode_bytes(arena, path, name, strlen(name) - strlen(".gpr"))->text;
}

static void add_rule(Grammar *grammar, const Source *file) {
    Arena *arena = grammar->arena;
    const GxlGraph *graph = gxl_read(arena, file);
    GrooveSettings settings = settings_of_rule(arena_task(arena), grammar->settings, graph);
    if (settings.is_enabled)
        VEC_PUSH(arena, grammar->rules,
                 (Part){stem(arena, file->name), pattern_read(arena, graph, true, &grammar->labels),
                        settings});
}

static bool is_among(Strings names, const char *name) {
    for (size_t i = 0; i < names.count; i++)
        if (strcmp(names.items[i], name) == 0)
            return true;
    return false;
}

static void add_graphs(Grammar *grammar, const Source *const *files, size_t count,
                       StartGraphs wanted) {
    Arena *arena = grammar->arena;
    Strings known = {0};
    for (size_t i = 0; i < count; i++) {
        if (!has_extension(files[i]->name, "gst"))
            continue;
        const char *name = stem(arena, files[i]->name);
        VEC_PUSH(arena, known, name);
        if (wanted.all || is_among(wanted.names, name))
            VEC_PUSH(arena, grammar->graphs,
                     (Part){name, .pattern = pattern_read(arena, gxl_read(arena, files[i]), false,
                                                          &grammar->labels)});
    }
    for (size_t i = 0; i < wanted.names.count; i++) {
        if (is_among(known, wanted.names.items[i]))
            continue;
        const char *message =
            arena_format(arena, "%s has no start graph named %s; it has %s", grammar->folder,
                         wanted.names.items[i], formula_join(arena, known, ", ", "none"));
        if (!wanted.all)
            task_fail(arena_task(arena), wanted.place, "%s; choose one with --from", message);
        if (wanted.place.source)
            task_warn(arena_task(arena), wanted.place, "%s", message);
    }
}

static bool has_label(const Grammar *grammar, const char *prefix, const char *name) {
    return names_find(&grammar->labels.texts, arena_format(grammar->arena, "%s%s", prefix, name)) !=
           NOT_FOUND;
}

/* `type:T` and `flag:T` are known as T, where nothing else is. */
static const char *short_name(const Grammar *grammar, const char *label) {
    bool is_type = strncmp(label, "type:", strlen("type:")) == 0;
    if (!is_type && strncmp(label, "flag:", strlen("flag:")) != 0)
        return label;
    const char *name = label + strlen("type:");
    bool is_taken = !*name || strchr(name, ':') || has_label(grammar, "", name) ||
                    has_label(grammar, is_type ? "flag:" : "type:", name);
    return is_taken ? label : name;
}

static Predicates declare_predicates(Text *out, const Grammar *grammar) {
    Arena *arena = grammar->arena;
    Predicates predicates = {&grammar->labels, {0}};
    for (uint32_t i = 0; i < names_count(&grammar->labels.texts); i++) {
        task_poll(arena_task(arena));
        const char *label = names_at(&grammar->labels.texts, i);
        const char *name = short_name(grammar, label);
        size_t length = strlen(label);
        if (length > 2 && *label == '\'' && label[length - 1] == '\'' &&
            has_label(grammar, "", arena_strndup(arena, label + 1, length - 2)))
            task_fail(arena_task(arena), NO_PLACE,
                      "%s has the label %s both with and without quotes; use one spelling",
                      grammar->folder, label);
        VEC_PUSH(arena, predicates.names, translate_name(arena, name));
        text_format(out, "predicate %s: N%s\n", predicates.names.items[i],
                    grammar->labels.joins_nodes.items[i] ? ", N" : "");
        if (name != label)
            text_format(out, "define %s(x) = %s(x)\n", translate_name(arena, label),
                        predicates.names.items[i]);
    }
    return predicates;
}

const Source *groove_translate(Arena *arena, const char *folder, const Source *const *files,
                               size_t count, StartGraphs wanted) {
    Grammar grammar = {.arena = arena_new(arena), .folder = folder};
    const Source *properties = NULL;
    for (size_t i = 0; i < count; i++)
        properties = is_properties(files[i]->name) ? files[i] : properties;
    grammar.settings = settings_of_grammar(grammar.arena, properties);
    if (!wanted.names.count) {
        GxlAttribute given = grammar.settings.start_graph;
        VEC_PUSH(grammar.arena, wanted.names, given.value ? given.value : "start");
        wanted.place = given.place;
    }
    for (size_t i = 0; i < count; i++) {
        if (has_extension(files[i]->name, "gcp") && grammar.settings.enables_control)
            task_fail(
                arena_task(arena), (Place){files[i], 0},
                "control programs are not supported, and the grammar says enableControl=true");
        if (has_extension(files[i]->name, "gpr"))
            add_rule(&grammar, files[i]);
    }
    add_graphs(&grammar, files, count, wanted);

    Text out = text_new(grammar.arena);
    text_add(&out, "qltl 1\n\nsort N\n");
    Predicates predicates = declare_predicates(&out, &grammar);
    for (size_t i = 0; i < grammar.graphs.count; i++) {
        const Part *graph = &grammar.graphs.items[i];
        translate_start_graph(&out, graph->name, graph->pattern, &predicates);
        if (is_among(wanted.names, graph->name))
            text_format(&out, "start %s\n", translate_name(grammar.arena, graph->name));
    }
    for (size_t i = 0; i < grammar.rules.count; i++) {
        const Part *rule = &grammar.rules.items[i];
        translate_rule(&out, rule->name, rule->pattern, rule->settings, &predicates);
    }
    const Source *source = source_new(arena, folder, text_string(&out), out.bytes.count);
    arena_free(grammar.arena);
    return source;
}

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_grammar(const char *path) {
    size_t length = strlen(path);
    while (length && path[length - 1] == '/')
        length--;
    return length >= strlen(".gps") &&
           strncmp(path + length - strlen(".gps"), ".gps", strlen(".gps")) == 0 && is_folder(path);
}

const Source *import_source(Arena *arena, const char *path, Place blame, StartGraphs wanted) {
    if (!path_is_grammar(path))
        return decode_file(arena, path, blame);
    Arena *scratch = arena_new(arena);
    Strings names = inputs_list_folder(scratch, path, blame);
    VEC(const Source *) files = {0};
    size_t bytes = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *file =
            arena_format(scratch, "%s%s%s", path, *base_name(path) ? "/" : "", names.items[i]);
        if (*names.items[i] == '.')
            continue;
        if (is_folder(file))
            task_fail(arena_task(arena), blame,
                      "%s is a folder; rules in packages are not supported, so move its files up",
                      file);
        if (!is_properties(file) && !has_extension(file, "gpr") && !has_extension(file, "gst") &&
            !has_extension(file, "gcp"))
            continue;
        VEC_PUSH(scratch, files, decode_file(scratch, file, blame));
        if ((bytes += files.items[files.count - 1]->length) > LIMIT_FILE_BYTES)
            inputs_fail_too_large(arena_task(arena), path, blame);
    }
    const Source *source = groove_translate(arena, path, files.items, files.count, wanted);
    arena_free(scratch);
    return source;
}
