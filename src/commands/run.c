#include "commands/run.h"

#include "query/report_json.h"
#include "report/text/grid.h"
#include "support/decode.h"
#include "support/suggest.h"

#include <string.h>

enum { SHOWN_NOTES = 3 };

bool claims_expectation_met(const char *expected, const char *verdict, int status) {
    static const char *const also_met_by[][2] = {
        {"holds", "proved"},
        {"holds", "holds-within-bounds"},
        {"holds-within-bounds", "proved"},
        {"holds-within-bounds", "holds"},
        {"unsatisfiable-within-bounds", "unsatisfiable"},
        {"fails", "refuted"},
    };
    for (size_t i = 0; i < COUNT_OF(also_met_by); i++)
        if (strcmp(expected, also_met_by[i][0]) == 0 && strcmp(verdict, also_met_by[i][1]) == 0)
            return true;
    return strcmp(expected, verdict) == 0 ||
           (strcmp(expected, "yes") == 0 && status == STATUS_YES) ||
           (strcmp(expected, "no") == 0 && status == STATUS_NO);
}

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
    Answer *answer = answer_new(arena);
    answer->expected = claim->expected;
    task_limit(task, 0, 0);
    answer->stop = task_try(task, read_claim, &(Reading){answer, claim, document, run->query});
    answer_keep_diagnostics(answer);
    if (answer->stop == STOP_NONE && task_was_cancelled(task))
        answer->stop = STOP_CANCELLED;
    if (answer->stop == STOP_NONE)
        answer_find(answer, engine);
    return answer;
}

static void pass_diagnostics(Answer *to, const Answer *from) {
    for (size_t i = 0; i < from->diagnostics.count; i++)
        VEC_PUSH(to->arena, to->diagnostics, from->diagnostics.items[i]);
}

void claims_run_one(Answer *run, Engine *engine) {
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

static void add_row(Grid *grid, const Claim *claim, const Answer *answer) {
    static const char *const marks[] = {"ok", "MISSED", "ERROR", "UNKNOWN"};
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
    grid_add(grid, status == STATUS_YES && !answer->expected ? "-" : marks[status]);
    grid_add(grid, claim->name);
    grid_add(grid, text_string(&outcome));
}

static void conclude(Summary *summary, const size_t tally[4]) {
    static const char *const verdicts[] = {"passed", "missed", "error", "unknown"};
    static const char *const labels[] = {"ok", "missed", "with errors", "unknown"};
    summary->exit_status = tally[STATUS_ERROR]     ? STATUS_ERROR
                           : tally[STATUS_NO]      ? STATUS_NO
                           : tally[STATUS_UNKNOWN] ? STATUS_UNKNOWN
                                                   : STATUS_YES;
    summary->verdict = verdicts[summary->exit_status];
    size_t total = tally[0] + tally[1] + tally[2] + tally[3];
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

Summary claims_run(Answer *run, Engine *engine) {
    Arena *arena = run->arena;
    const Document *document = read_claims(run);
    Summary summary = {.json = jsonbuild_own(arena, json_object()), .text = text_new(arena)};
    json_t *reports = jsonbuild_set(arena, summary.json, "claims", json_array());
    Grid grid = {.arena = arena};
    size_t tally[4] = {0};
    for (size_t i = 0; i < document->claims.count; i++) {
        const Claim *claim = &document->claims.items[i];
        task_progress(arena_task(arena), "claim %zu of %zu", i + 1, document->claims.count);
        Arena *scratch = arena_new(arena);
        Answer *answer = answer_claim(run, scratch, engine, document, claim);
        tally[claim_status(answer)]++;
        add_row(&grid, claim, answer);
        answer_limit_writing(answer);
        jsonbuild_add(arena, reports, json_incref(report_to_json(scratch, answer)));
        if (!answer_error(answer) || claim_status(answer) != STATUS_YES)
            pass_diagnostics(run, answer);
        arena_free(scratch);
    }
    grid_write_text(&summary.text, &grid, 0);
    conclude(&summary, tally);
    return summary;
}
