/* qltl run: the claims of a .qltl file. */
#include "commands/dispatch.h"
#include "query/read.h"
#include "report/json/report.h"
#include "report/text/grid.h"
#include "support/decode.h"
#include "support/suggest.h"

#include <string.h>

enum { SHOWN_NOTES = 3 };

static const Document *read_claims(const Answer *run) {
    Query *query = run->query;
    const Source *source = decode_file(run->arena, query_text(query, OPTION_INPUT), NO_PLACE);
    query->source = source;
    const Document *document = document_read(run->arena, source, 0);
    if (!document->claims.count)
        task_fail(arena_task(run->arena), NO_PLACE,
                  "%s has no claim; to check a model, use qltl check", source->name);
    return document;
}

typedef struct {
    Answer *answer;
    const Claim *claim;
    const Document *document;
    const Query *run;
} Reading;

static void read_claim(void *argument) {
    const Reading *reading = argument;
    query_read_claim(reading->answer->query, reading->claim, reading->document, reading->run);
}

static Answer *answer_claim(Answer *run, Arena *arena, Engine *engine, const Document *document,
                            const Claim *claim) {
    Task *task = arena_task(arena);
    answer_keep_diagnostics(run);
    Answer *answer = answer_new(arena, run->query->commands);
    answer->expected = claim->expected;
    task_limit(task, 0, 0);
    answer->stop = task_try(task, read_claim, &(Reading){answer, claim, document, run->query});
    answer_keep_diagnostics(answer);
    if (answer->stop == STOP_NONE && task_was_cancelled(task))
        answer->stop = STOP_CANCELLED;
    if (answer->stop == STOP_NONE)
        dispatch(answer, engine);
    return answer;
}

static void pass_diagnostics(Answer *to, const Answer *from) {
    for (size_t i = 0; i < from->diagnostics.count; i++)
        VEC_PUSH(to->arena, to->diagnostics, from->diagnostics.items[i]);
}

/* Turns the answer into that of the claim that --claim names. */
static void run_one_claim(Answer *run, Engine *engine) {
    const Document *document = read_claims(run);
    const Item *wanted = &run->query->settings[OPTION_CLAIM].items.items[0];
    Strings names = {0};
    for (size_t i = 0; i < document->claims.count; i++) {
        const Claim *claim = &document->claims.items[i];
        VEC_PUSH(run->arena, names, claim->name);
        if (strcmp(claim->name, wanted->text) != 0)
            continue;
        Answer *answer = answer_claim(run, run->arena, engine, document, claim);
        for (OptionId id = FIRST_FILE_OPTION; id < OPTION_COUNT; id++)
            answer->query->settings[id] = run->query->settings[id];
        pass_diagnostics(run, answer);
        answer->diagnostics = run->diagnostics;
        *run = *answer;
        return;
    }
    task_fail(arena_task(run->arena), wanted->place, "there is no claim named %s%s", wanted->text,
              suggest_word(run->arena, names.items, names.count, wanted->text));
}

/* A claim without an expectation cannot miss it. */
static int claim_status(const Answer *answer) {
    int status = answer_status(answer);
    return status == STATUS_NO && !answer->expected ? STATUS_YES : status;
}

/* A claim is counted under its status, unless it was answered and expects nothing. */
enum { NO_EXPECTATION = STATUS_UNKNOWN + 1, STANDING_COUNT };

static int claim_standing(const Answer *answer) {
    int status = claim_status(answer);
    return status == STATUS_YES && !answer->expected ? NO_EXPECTATION : status;
}

static void add_row(Grid *grid, const Claim *claim, const Answer *answer) {
    static const char *const marks[] = {"ok", "MISSED", "ERROR", "UNKNOWN", "-"};
    int status = claim_status(answer);
    Text outcome = text_new(grid->arena);
    text_add(&outcome, answer_verdict(answer));
    if (status != STATUS_YES && answer->expected)
        text_format(&outcome, ", expected %s", answer->expected);
    if (answer_cut_short(answer))
        text_format(&outcome, "; %s", limit_phrase(answer_cut_short(answer)));
    for (size_t i = 0; i < answer->report.outcome.notes.count && i < SHOWN_NOTES; i++)
        text_format(&outcome, "; %s", answer->report.outcome.notes.items[i]);
    grid_start_row(grid);
    grid_add(grid, marks[claim_standing(answer)]);
    grid_add(grid, claim->name);
    grid_add(grid, text_string(&outcome));
}

static void conclude(Summary *summary, const size_t tally[STANDING_COUNT]) {
    static const char *const verdicts[] = {"passed", "missed", "error", "unknown"};
    static const char *const labels[] = {"ok", "missed", "with errors", "unknown",
                                         "with no expectation"};
    summary->exit_status = tally[STATUS_ERROR]     ? STATUS_ERROR
                           : tally[STATUS_NO]      ? STATUS_NO
                           : tally[STATUS_UNKNOWN] ? STATUS_UNKNOWN
                                                   : STATUS_YES;
    summary->verdict = verdicts[summary->exit_status];
    size_t total = tally[0] + tally[1] + tally[2] + tally[3] + tally[NO_EXPECTATION];
    text_format(&summary->text, "%zu claim%s", total, total == 1 ? "" : "s");
    const char *separator = ": ";
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (!tally[i])
            continue;
        text_format(&summary->text, "%s%zu %s", separator, tally[i], labels[i]);
        separator = ", ";
    }
    text_add_char(&summary->text, '\n');
}

static void share_if_equal(Arena *arena, json_t *witness, const json_t *earlier, const char *key) {
    json_t *same = json_object_get(earlier, key);
    if (json_equal(same, json_object_get(witness, key)))
        jsonbuild_set(arena, witness, key, json_incref(same));
}

/* A witness in the file's model repeats that model, and often a trace, so they share one copy. */
static void add_report(Arena *arena, json_t *reports, Answer *answer, const Document *document,
                       const json_t **earlier) {
    bool is_in_model = answer_has_witness(answer) &&
                       answer->report.outcome.witnesses.items[0].model == document->model;
    answer->report.model_json = is_in_model ? json_object_get(*earlier, "model") : NULL;
    json_t *witness = json_object_get(
        jsonbuild_add(arena, reports, json_incref(report_to_json(answer->arena, answer))),
        "witness");
    if (!is_in_model)
        return;
    share_if_equal(arena, witness, *earlier, "model");
    share_if_equal(arena, witness, *earlier, "trace");
    *earlier = witness;
}

/* A line a claim. The claims' diagnostics join those of `run`. */
static Summary run_all_claims(Answer *run, Engine *engine) {
    Arena *arena = run->arena;
    const Document *document = read_claims(run);
    Summary summary = {.json = jsonbuild_own(arena, json_object()), .text = text_new(arena)};
    json_t *reports = jsonbuild_set(arena, summary.json, "claims", json_array());
    Grid grid = {.arena = arena};
    size_t tally[STANDING_COUNT] = {0};
    const json_t *earlier_witness = NULL;
    for (size_t i = 0; i < document->claims.count; i++) {
        const Claim *claim = &document->claims.items[i];
        task_progress(arena_task(arena), "claim %zu of %zu", i + 1, document->claims.count);
        Arena *scratch = arena_new(arena);
        Answer *answer = answer_claim(run, scratch, engine, document, claim);
        tally[claim_standing(answer)]++;
        add_row(&grid, claim, answer);
        answer_limit_writing(answer);
        add_report(arena, reports, answer, document, &earlier_witness);
        if (!answer_error(answer) || claim_status(answer) != STATUS_YES)
            pass_diagnostics(run, answer);
        arena_free(scratch);
    }
    grid_write_text(&summary.text, &grid, 0);
    conclude(&summary, tally);
    return summary;
}

static void answer_run(Answer *answer, Arena *arena, Engine *engine) {
    (void)arena;
    if (query_has(answer->query, OPTION_CLAIM))
        run_one_claim(answer, engine);
    else
        answer->summary = run_all_claims(answer, engine);
}

static void check_options(const Query *query) {
    for (OptionId id = FIRST_FILE_OPTION; id < OPTION_COUNT; id++)
        query_refuse_if(query, !query_has(query, OPTION_CLAIM), id,
                        "needs --claim NAME, to say which claim it is for");
}

const Command run_command = {
    "run",
    "FILE",
    .help = "run the claims of a .qltl file",
    .example = "laws.qltl",
    .input = INPUT_REQUIRED,
    .options = TAKES(CLAIM) | TAKES(JSON) | TAKES(OUTPUT) | TAKES(DRAW) | TAKES(HTML) |
               TAKES(SMT2) | TAKES(CERTIFICATE) | TAKES(AGDA),
    .traits = COMMAND_SHARES_OPTIONS | COMMAND_TIMES_EACH_PART,
    .check = check_options,
    .answer = answer_run,
};
