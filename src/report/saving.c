#include "report/saving.h"

#include "report/agda/save.h"
#include "report/json/proof.h"
#include "support/files.h"

#include <string.h>
#include <strings.h>

/* The index among `choices` that the extension of the option's file names, or NOT_FOUND. */
static uint32_t choice_by_extension(const Query *query, OptionId id, const char *choices) {
    const char *extension = query_has(query, id) ? file_extension(query_text(query, id)) : "";
    Strings names = choices_split(query->arena, choices);
    for (uint32_t i = 0; i < names.count; i++) {
        bool is_tex = strcmp(names.items[i], "tikz") == 0 || strcmp(names.items[i], "latex") == 0;
        const char *other = is_tex ? "tex" : strcmp(names.items[i], "dot") == 0 ? "gv" : "/";
        if (strcasecmp(extension, names.items[i]) == 0 || strcasecmp(extension, other) == 0)
            return i;
    }
    return NOT_FOUND;
}

unsigned saving_format_choice(const Query *query, unsigned fallback) {
    if (query_has(query, OPTION_FORMAT))
        return (unsigned)query_number(query, OPTION_FORMAT);
    uint32_t choice = choice_by_extension(query, OPTION_OUTPUT, query->command->formats);
    return choice == NOT_FOUND ? fallback : choice;
}

qltl_format saving_picture_format(const Query *query, OptionId id) {
    uint32_t choice = choice_by_extension(query, id, PICTURE_FORMATS);
    if (choice != NOT_FOUND)
        return (qltl_format)(QLTL_SVG + choice);
    if (query_has(query, id) && *file_extension(query_text(query, id)))
        task_fail(arena_task(query->arena), query->settings[id].items.items[0].place,
                  "the name of a picture must end in .svg, .dot or .tex (for TikZ)");
    return QLTL_SVG;
}

static void refuse_overwriting(const Query *query, const Item *output, OptionId other) {
    const Setting *setting = &query->settings[other];
    for (size_t i = 0; i < setting->items.count; i++) {
        const char *path = setting->items.items[i].text;
        if (path && file_is_same(output->text, path))
            task_fail(arena_task(query->arena), output->place,
                      "%s is already used by this command; choose another name", path);
    }
}

void saving_check_files(const Query *query) {
    for (OptionId id = FIRST_FILE_OPTION; id < OPTION_COUNT; id++) {
        if (!query_has(query, id))
            continue;
        const Item *output = &query->settings[id].items.items[0];
        if (id == OPTION_AGDA)
            agda_check_file(query->arena, output);
        else
            file_require_writable(query->arena, output->text, output->place);
        refuse_overwriting(query, output, OPTION_INPUT);
        refuse_overwriting(query, output, OPTION_FORMULAS);
        refuse_overwriting(query, output, OPTION_SIGNATURE);
        refuse_overwriting(query, output, OPTION_RULES);
        for (OptionId earlier = FIRST_FILE_OPTION; earlier < id; earlier++)
            refuse_overwriting(query, output, earlier);
    }
    saving_picture_format(query, OPTION_DRAW);
    if (query_has(query, OPTION_SMT2) && command_has(query->command, COMMAND_IS_QUESTION) &&
        prepare_length(query) == LENGTH_UNLIMITED)
        task_fail(arena_task(query->arena), query->settings[OPTION_SMT2].place,
                  "an SMT-LIB script needs a bound: give --length");
}

static qltl_format file_format(const Query *query, OptionId id) {
    if (id == OPTION_OUTPUT)
        return strcasecmp(file_extension(query_text(query, id)), "qltl") == 0 ? QLTL_MODEL_QLTL
                                                                              : QLTL_MODEL_JSON;
    if (id == OPTION_CERTIFICATE)
        return QLTL_CERTIFICATE;
    return id == OPTION_DRAW   ? saving_picture_format(query, id)
           : id == OPTION_HTML ? QLTL_HTML
                               : QLTL_SMT2;
}

typedef struct {
    Answer *answer;
    Arena *arena;
    OptionId id;
} Saving;

/* What `explore` saves and draws is the state space, never the rules that it was given. */
static bool lacks_state_space(const Answer *answer, OptionId id) {
    return (id == OPTION_OUTPUT || id == OPTION_DRAW) && !answer->report.make_model &&
           strcmp(answer->query->command->name, "explore") == 0;
}

static void save(void *argument) {
    const Saving *saving = argument;
    const Answer *answer = saving->answer;
    OptionId id = saving->id;
    const Item *file = &answer->query->settings[id].items.items[0];
    bool is_result = id == OPTION_OUTPUT && command_has(answer->query->command, COMMAND_MAKES_FILE);
    bool needs_witness = id == OPTION_OUTPUT ||
                         (id == OPTION_DRAW && !answer->report.model && !answer->report.exhibit);
    if (lacks_state_space(answer, id)) {
        task_warn(arena_task(saving->arena), NO_PLACE,
                  "the exploration did not finish, so %s was not written", file->text);
        return;
    }
    if (id == OPTION_AGDA && agda_save(saving->arena, saving->answer, file))
        return;
    if (id == OPTION_AGDA || (!is_result && needs_witness && !answer->report.make_model &&
                              !answer_has_witness(answer))) {
        task_warn(arena_task(saving->arena), NO_PLACE, "there is no witness, so %s was not written",
                  file->text);
        return;
    }
    if (id == OPTION_CERTIFICATE && !answer_has_certificate(answer)) {
        task_warn(arena_task(saving->arena), NO_PLACE, "there is no proof, so %s was not written",
                  file->text);
        return;
    }
    Text text = is_result ? answer->summary.text
                          : render(answer, saving->arena, file_format(answer->query, id));
    file_write(saving->arena, file->text, text_string(&text), text.bytes.count, file->place);
}

void saving_write_file(Answer *answer, OptionId id) {
    Task *task = arena_task(answer->arena);
    answer_limit_writing(answer);
    Saving saving = {answer, arena_new(answer->arena), id};
    Stop stop = task_try(task, save, &saving);
    arena_free(saving.arena);
    if (stop_is_unknown(stop))
        task_error(task, NO_PLACE, "%s was not written: %s", query_text(answer->query, id),
                   limit_phrase(stop));
    answer_keep_diagnostics(answer);
}
