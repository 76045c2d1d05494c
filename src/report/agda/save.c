#include "report/agda/save.h"

#include "report/agda/module.h"
#include "report/agda/writer.h"
#include "support/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

extern const char embedded_Basics_agda[], embedded_Answers_agda[], embedded_Chains_agda[],
    embedded_Counterparts_agda[], embedded_Decisions_agda[], embedded_Formulas_agda[],
    embedded_Images_agda[], embedded_Lassos_agda[], embedded_Memo_agda[], embedded_Past_agda[],
    embedded_Walk_agda[], embedded_Words_agda[], embedded_FiniteTraces_agda[],
    embedded_Semantics_agda[], embedded_Syntax_agda[], embedded_Traces_agda[];

typedef struct {
    const char *path, *text;
} LibraryFile;

static const LibraryFile library[] = {
    {"QLTL/Basics.agda", embedded_Basics_agda},
    {"QLTL/Decide/Answers.agda", embedded_Answers_agda},
    {"QLTL/Decide/Chains.agda", embedded_Chains_agda},
    {"QLTL/Decide/Counterparts.agda", embedded_Counterparts_agda},
    {"QLTL/Decide/Decisions.agda", embedded_Decisions_agda},
    {"QLTL/Decide/Formulas.agda", embedded_Formulas_agda},
    {"QLTL/Decide/Images.agda", embedded_Images_agda},
    {"QLTL/Decide/Lassos.agda", embedded_Lassos_agda},
    {"QLTL/Decide/Memo.agda", embedded_Memo_agda},
    {"QLTL/Decide/Past.agda", embedded_Past_agda},
    {"QLTL/Decide/Walk.agda", embedded_Walk_agda},
    {"QLTL/Decide/Words.agda", embedded_Words_agda},
    {"QLTL/FiniteTraces.agda", embedded_FiniteTraces_agda},
    {"QLTL/Semantics.agda", embedded_Semantics_agda},
    {"QLTL/Syntax.agda", embedded_Syntax_agda},
    {"QLTL/Traces.agda", embedded_Traces_agda},
};

/* The first line of each saved file of the library. A file without it is someone else's. */
static const char mark[] = "-- A copy from qltl's library, which `qltl --agda` writes anew.\n";

static const char *module_name(Arena *arena, const Item *file) {
    const char *base = file->text + strlen(file_directory(arena, file->text));
    if (strcmp(file_extension(base), "agda") != 0)
        task_fail(arena_task(arena), file->place,
                  "the name of an Agda module must end in .agda, as in proofs/Witness.agda");
    const char *name = arena_strndup(arena, base, strlen(base) - strlen(".agda"));
    if (!agda_is_module_name(arena, name))
        task_fail(arena_task(arena), file->place,
                  "Agda would not take \"%s\" as the name of a module; start with a letter, go on "
                  "with letters, digits and hyphens, and avoid Agda's keywords, as in Law-1.agda",
                  name);
    return name;
}

/* The file itself, or else the first folder on the way to it that has yet to be made. */
static void require_creatable(Arena *arena, const char *path, Place blame) {
    char *start = arena_strdup(arena, path);
    for (char *slash = start; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (access(start, F_OK) != 0)
            break;
        *slash = '/';
    }
    file_require_writable(arena, start, blame);
}

static void write_with_folders(Arena *arena, const char *path, const char *text, Place blame) {
    char *start = arena_strdup(arena, path);
    for (char *slash = start; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(start, 0777) != 0 && errno != EEXIST)
            file_fail(arena_task(arena), blame, "make the folder", start, errno);
        *slash = '/';
    }
    file_write(arena, path, text, strlen(text), blame);
}

/* Up to `most` bytes of a regular file, or "". */
static const char *read_start(Arena *arena, const char *path, size_t most) {
    char *bytes = NEW_ARRAY(arena, char, most + 1);
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (file) {
        bytes[fread(bytes, 1, most, file)] = '\0';
        fclose(file);
    }
    return bytes;
}

/* Whether the file has yet to be written. Fails if it could not be, or if that would lose text. */
static bool is_outdated(Arena *arena, const char *path, const char *text, Place blame) {
    const char *found = read_start(arena, path, strlen(mark) + strlen(text) + 1);
    bool is_marked = strncmp(found, mark, strlen(mark)) == 0;
    if (strcmp(found + (is_marked ? strlen(mark) : 0), text) == 0)
        return false;
    if (!is_marked && access(path, F_OK) == 0)
        task_fail(arena_task(arena), blame,
                  "%s is in the way of the library, and qltl did not write it; choose another "
                  "folder",
                  path);
    require_creatable(arena, path, blame);
    return true;
}

static const char *library_path(Arena *arena, const Item *file, size_t index) {
    return arena_format(arena, "%s%s", file_directory(arena, file->text), library[index].path);
}

void agda_check_file(Arena *arena, const Item *file) {
    module_name(arena, file);
    require_creatable(arena, file->text, file->place);
    for (size_t i = 0; i < COUNT_OF(library); i++)
        is_outdated(arena, library_path(arena, file, i), library[i].text, file->place);
}

/* The notes so far may belong to another arena, so they cannot grow in place. */
static void add_notes(Answer *answer, Strings more) {
    Strings *notes = &answer->report.outcome.notes;
    Strings all = {0};
    for (size_t i = 0; i < notes->count; i++)
        VEC_PUSH(answer->arena, all, notes->items[i]);
    for (size_t i = 0; i < more.count; i++)
        VEC_PUSH(answer->arena, all, arena_strdup(answer->arena, more.items[i]));
    *notes = all;
}

bool agda_save(Arena *arena, Answer *answer, const Item *file) {
    AgdaClaims claims = agda_claims(arena, answer);
    if (!claims.list.count)
        return false;
    Text module = agda_module(arena, module_name(arena, file), &answer->report, &claims);
    for (size_t i = 0; i < COUNT_OF(library); i++) {
        const char *path = library_path(arena, file, i);
        if (is_outdated(arena, path, library[i].text, file->place))
            write_with_folders(arena, path, arena_format(arena, "%s%s", mark, library[i].text),
                               file->place);
    }
    write_with_folders(arena, file->text, text_string(&module), file->place);
    add_notes(answer, claims.gaps);
    return true;
}
