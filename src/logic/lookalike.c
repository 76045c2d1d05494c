#include "logic/lookalike.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>
#include <unicode/uspoof.h>
#include <utf8proc.h>

enum { SPELLED_CHARACTERS = 3, MOST_WARNINGS = 3, MOST_COMPARED_NAMES = 20000 };

static bool name_is_ascii(const char *name) {
    while (*name && (unsigned char)*name < 0x80)
        name++;
    return !*name;
}

static void close_checker(void *checker) {
    uspoof_close(checker);
}

/* Equal for names that look alike: an italic 𝑝, a Cyrillic р and a plain p have one. */
static const char *name_skeleton(Arena *arena, const char *name) {
    Arena *scratch = arena_new(arena);
    char *plain = (char *)utf8proc_NFKC((const uint8_t *)name);
    arena_defer(scratch, free, plain);
    UErrorCode status = U_ZERO_ERROR;
    USpoofChecker *checker = uspoof_open(&status);
    arena_defer(scratch, close_checker, checker);
    if (!plain || U_FAILURE(status))
        task_stop(arena_task(arena), STOP_MEMORY);
    int32_t length = uspoof_getSkeletonUTF8(checker, 0, plain, -1, NULL, 0, &status);
    char *skeleton = NEW_ARRAY(arena, char, (size_t)length + 1);
    status = U_ZERO_ERROR;
    uspoof_getSkeletonUTF8(checker, 0, plain, -1, skeleton, length + 1, &status);
    arena_free(scratch);
    return U_FAILURE(status) ? name : skeleton;
}

/* The name with the numbers of its first characters outside ASCII, as in "𝑝 (U+1D45D)". */
static const char *name_spelled_out(Arena *arena, const char *name) {
    Text text = text_new(arena);
    text_add(&text, name);
    const char *end = name + strlen(name);
    unsigned spelled = 0;
    int32_t character;
    for (size_t length;
         spelled < SPELLED_CHARACTERS && (length = read_character(name, end, &character));
         name += length)
        if (length > 1)
            text_format(&text, "%sU+%04X", spelled++ ? " " : " (", (unsigned)character);
    text_add(&text, spelled ? ")" : "");
    return text_string(&text);
}

typedef struct {
    const char *name;
    Place place;
} Occurrence;

typedef VEC(Occurrence) Occurrences;

static Occurrences new_names(const Resolver *resolver, Arena *arena) {
    Occurrences names = {0};
    for (size_t i = 0; i < resolver->bound_variables.count; i++)
        VEC_PUSH(arena, names,
                 (Occurrence){resolver->bound_variables.items[i]->variable.name, NO_PLACE});
    for (size_t i = 0; i < resolver->free_variables.count; i++) {
        const Binding *binding = resolver->free_variables.items[i];
        VEC_PUSH(arena, names, (Occurrence){binding->variable.name, binding->place});
    }
    for (size_t i = 0; i < resolver->inferred.count; i++) {
        const Formula *atom = resolver->inferred.items[i].first;
        VEC_PUSH(arena, names, (Occurrence){atom->name, atom->place});
    }
    return names;
}

static bool is_quoted(Occurrence occurrence) {
    return occurrence.place.source && !name_is_bare_at(occurrence.name, occurrence.place);
}

/* Among names in ASCII alone, such as l and I, the difference is taken to be meant. */
void warn_of_lookalikes(const Resolver *resolver, Arena *arena) {
    static const char *const operators[] = {"true", "false", "X", "F", "G",
                                            "U",    "W",     "O", "A", "T"};
    Occurrences names = new_names(resolver, arena);
    bool is_ascii = true;
    for (size_t i = 0; i < names.count; i++)
        is_ascii &= name_is_ascii(names.items[i].name);
    const Names *constants = &resolver->signature->function_names;
    for (uint32_t i = 0; i < names_count(constants) && !is_ascii; i++)
        VEC_PUSH(arena, names, (Occurrence){names_at(constants, i), NO_PLACE});
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (!name_is_plain(operators[i], strlen(operators[i]), resolver->input->syntax))
            VEC_PUSH(arena, names, (Occurrence){operators[i], NO_PLACE});
    Names skeletons = {0};
    Occurrences firsts = {0};
    unsigned warnings = 0;
    for (size_t i = 0;
         !is_ascii && i < names.count && i < MOST_COMPARED_NAMES && warnings < MOST_WARNINGS; i++) {
        Occurrence second = names.items[i];
        const char *skeleton = name_skeleton(arena, second.name);
        if (names_add(arena, &skeletons, skeleton) != NOT_FOUND)
            VEC_PUSH(arena, firsts, second);
        Occurrence first = firsts.items[names_find(&skeletons, skeleton)];
        Place place = second.place.source ? second.place : first.place;
        if (strcmp(first.name, second.name) == 0 || !place.source || is_quoted(first) ||
            is_quoted(second) || (name_is_ascii(first.name) && name_is_ascii(second.name)))
            continue;
        warnings++;
        warn_once(resolver->task, place,
                  arena_format(
                      arena,
                      "%s and %s look alike, but are different; if they are one, write %s for both",
                      name_spelled_out(arena, first.name), name_spelled_out(arena, second.name),
                      name_is_ascii(second.name) ? second.name : first.name));
    }
}
