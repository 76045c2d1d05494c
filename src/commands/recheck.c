#include "commands/recheck.h"

#include "proof/certificate_json.h"
#include "proof/induction.h"
#include "query/read.h"
#include "report/json/query.h"
#include "report/text/grid.h"
#include "report/text/head.h"
#include "report/text/induction.h"
#include "support/decode.h"
#include "support/limits.h"

#include <string.h>

static const struct {
    const char *command, *conclusion;
    Goal goal;
} QUESTIONS[] = {{"sat", "the formula is unsatisfiable", GOAL_SATISFY},
                 {"valid", "the formula is valid", GOAL_FALSIFY},
                 {"equiv", "the formulas are equivalent", GOAL_DIFFER}};

static JsonFile *open_certificate(Arena *arena, const Source *source) {
    Task *task = arena_task(arena);
    if (source->length > LIMIT_QUERY_BYTES)
        task_fail(task, NO_PLACE, "%s is longer than the limit of %d MB for a certificate",
                  source->name, LIMIT_QUERY_BYTES >> 20);
    JsonFile *file = jsonfile_parse(arena, source);
    const json_t *root = jsonfile_root(file);
    const char *format = json_string_value(json_object_get(root, "format"));
    if (!format || strcmp(format, CERTIFICATE_FORMAT) != 0)
        task_fail(task, format ? jsonfile_member_place(file, root, "format") : (Place){source, 0},
                  "expected \"format\": \"" CERTIFICATE_FORMAT "\", as --certificate saves it");
    if (!json_is_object(json_object_get(root, "query")))
        task_fail(task, (Place){source, 0}, "the certificate has no \"query\" object");
    return file;
}

/* Steps know symbols by their places in the signature, and other tools may sort an object's keys.
 * The order changes no meaning, so whatever the list holds does no harm. */
static void restore_order(Arena *arena, const json_t *root, const char *kind) {
    const json_t *names = json_object_get(root, kind);
    json_t *symbols =
        json_object_get(json_object_get(json_object_get(root, "query"), "signature"), kind);
    for (size_t i = 0; i < json_array_size(names); i++) {
        task_poll(arena_task(arena));
        const char *name = json_string_value(json_array_get(names, i));
        json_t *symbol = name ? json_incref(json_object_get(symbols, name)) : NULL;
        if (!symbol)
            continue;
        json_object_del(symbols, name);
        jsonbuild_set(arena, symbols, name, symbol);
    }
}

static size_t question_of(const Query *query) {
    for (size_t i = 0; i < COUNT_OF(QUESTIONS); i++)
        if (strcmp(query->command->name, QUESTIONS[i].command) == 0)
            return i;
    task_fail(arena_task(query->arena), query->place,
              "a certificate is for sat, valid or equiv, and not for %s", query->command->name);
}

static const char *functions_phrase(Arena *arena, const Signature *signature) {
    Text text = text_new(arena);
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        text_format(&text, "%s%s:", i ? "; " : "", names_at(&signature->function_names, i));
        for (uint32_t j = 0; j < symbol->arity; j++)
            text_format(&text, "%s %s", j ? "," : "",
                        names_at(&signature->sort_names, symbol->arguments[j]));
        text_format(&text, " -> %s", names_at(&signature->sort_names, symbol->result));
    }
    return text_string(&text);
}

/* A function that no formula mentions can still make a law true: a constant inhabits its sort. */
static void write_functions(Text *out, const Signature *signature) {
    const char *functions = functions_phrase(out->arena, signature);
    if (*functions &&
        strcmp(functions, functions_phrase(out->arena, signature_graphs(out->arena))) != 0)
        write_line(out, 2, "with the functions %s", functions);
}

/* The query names the file that they came from, which plays no further part. */
static const Source *embedded_rules(Arena *arena, JsonFile *file, const char *origin) {
    const json_t *rules = json_object_get(jsonfile_root(file), "rules");
    if (!json_is_string(rules))
        task_fail(arena_task(arena), jsonfile_place(file, jsonfile_root(file)),
                  "the query is about rules, so the certificate needs their text under \"rules\"");
    return source_new(arena, arena_format(arena, "the rules in %s", origin),
                      json_string_value(rules), strlen(json_string_value(rules)));
}

static void write_rules(Summary *summary, json_t *details, const Prepared *given) {
    Arena *arena = summary->text.arena;
    const char *text = rules_as_file(arena, given->document->signature, given->search.rules);
    jsonbuild_set(arena, details, "rules", json_string(text));
    text_add(&summary->text, "\nThe rules:\n");
    for (const char *line; (line = take_line(arena, &text));)
        if (*line)
            write_line(&summary->text, 2, "%s", line);
}

static void describe(Summary *summary, const Prepared *given, const char *conclusion,
                     ProofCheck check) {
    Arena *arena = summary->text.arena;
    write_line(&summary->text, 0, "%s: %s", summary->verdict,
               check.fault
                   ? check.fault
                   : arena_format(arena, "%s%s, for all %s of every size and length", conclusion,
                                  given->problem->assumption_count ? " under the assumptions" : "",
                                  given->search.rules ? "runs of the rules" : "models"));
    Report shown = {.problem = given->problem, .rules = given->search.rules};
    shown.outcome.proof.needs_finite_worlds = !check.fault && check.needs_finite_worlds;
    head_write(&summary->text, &shown);
    write_functions(&summary->text, given->problem->signature);
    jsonbuild_set(arena, summary->json, "query", json_incref(query_to_json(arena, given)));
    json_t *details = jsonbuild_set(arena, summary->json, "certificate", json_object());
    if (given->search.rules)
        write_rules(summary, details, given);
    if (check.fault) {
        jsonbuild_set(arena, details, "fault", json_string(check.fault));
        return;
    }
    jsonbuild_set(arena, details, "steps", json_integer((json_int_t)check.step_count));
    jsonbuild_set(arena, details, "finite_worlds", json_boolean(check.needs_finite_worlds));
}

Summary recheck_source(Arena *arena, Engine *engine, CommandTable commands, const Source *source) {
    JsonFile *file = open_certificate(arena, source);
    restore_order(arena, jsonfile_root(file), "functions");
    restore_order(arena, jsonfile_root(file), "predicates");
    Prepared given = {.query = query_new(arena, commands)};
    given.query->origin = source->name;
    query_read_embedded(given.query, file, json_object_get(jsonfile_root(file), "query"));
    size_t question = question_of(given.query);
    if (query_has(given.query, OPTION_RULES))
        given.rules_source = embedded_rules(arena, file, source->name);
    RuleTheorem theorem = {&given.input, prepare_problem(&given), QUESTIONS[question].goal, NULL};
    theorem.rules = prepare_search(&given, theorem.problem->signature, theorem.goal)->rules;
    Certificate certificate = certificate_read(arena, file);
    ProofCheck check = induction_check(arena, engine, &theorem, &certificate);
    Summary summary = {jsonbuild_own(arena, json_object()), text_new(arena),
                       check.fault ? "rejected" : "confirmed",
                       check.fault ? STATUS_NO : STATUS_YES};
    describe(&summary, &given, QUESTIONS[question].conclusion, check);
    return summary;
}

static void answer_recheck(Answer *answer, Arena *arena, Engine *engine) {
    const Source *source = decode_file(arena, query_text(answer->query, OPTION_INPUT), NO_PLACE);
    answer->summary = recheck_source(arena, engine, answer->query->commands, source);
}

const Command recheck_command = {
    "recheck",
    "FILE",
    .help = "check a proof that --certificate saved",
    .example = "proof.json",
    .input = INPUT_REQUIRED,
    .options = TAKES_LIMITS | TAKES(JSON),
    .answer = answer_recheck,
};
