#include "logic/sorts.h"

#include "logic/print.h"

enum { TERM_LABEL_BYTES = 60 };

SortClass *sort_class_root(SortClass *class) {
    for (; class->parent; class = class->parent)
        if (class->parent->parent)
            class->parent = class->parent->parent;
    return class;
}

Sort sort_class_result(SortClass *class) {
    const SortClass *root = sort_class_root(class);
    return root->is_decided ? root->sort : 0;
}

/* `spare` stands in for the class that a fixed sort lacks. */
static SortClass *root_of(const Sorted *sorted, SortClass *spare) {
    if (sorted->class)
        return sort_class_root(sorted->class);
    *spare = (SortClass){.is_decided = true, .sort = sorted->fixed, .origin = sorted->subject};
    return spare;
}

bool sorts_unify(const Sorted *a, const Sorted *b) {
    SortClass spares[2];
    SortClass *first = root_of(a, &spares[0]);
    SortClass *second = root_of(b, &spares[1]);
    if (first->is_decided && second->is_decided)
        return first->sort == second->sort;
    if (first->is_decided)
        *second = *first;
    else if (second->is_decided)
        *first = *second;
    else if (first != second)
        first->parent = second;
    return true;
}

const char *place_phrase(Arena *arena, Place place, Place viewpoint) {
    if (!place.source)
        return "";
    Location location = place_locate(arena, place);
    if (place.source != viewpoint.source)
        return arena_format(arena, " at %s:%u:%u", location.file, location.line, location.column);
    if (location.line != place_locate(arena, viewpoint).line)
        return arena_format(arena, " at line %u, column %u", location.line, location.column);
    return arena_format(arena, " at column %u", location.column);
}

static const char *subject_phrase(Arena *arena, const Subject *subject) {
    switch (subject->kind) {
    case SUBJECT_TERM:
        return term_label(arena, subject->term, TERM_LABEL_BYTES);
    case SUBJECT_DECLARATION:
        return arena_format(arena, "the declaration of %s", subject->name);
    case SUBJECT_ARGUMENT:
        return arena_format(arena, "argument %u of %s", subject->index + 1, subject->name);
    case SUBJECT_SCOPE:
        return arena_format(arena, "variable %u in the scope of %s", subject->index + 1,
                            subject->name);
    default:
        return subject->name;
    }
}

static const char *sorted_phrase(Arena *arena, const Signature *signature, const Sorted *sorted,
                                 Place viewpoint) {
    SortClass spare;
    const SortClass *root = root_of(sorted, &spare);
    const char *reason = "";
    if (sorted->class)
        reason = arena_format(arena, " (from %s%s)", subject_phrase(arena, &root->origin),
                              place_phrase(arena, root->origin.place, viewpoint));
    return arena_format(arena, "%s has sort %s%s", subject_phrase(arena, &sorted->subject),
                        names_at(&signature->sort_names, root->sort), reason);
}

const char *sorts_clash(Arena *arena, const Signature *signature, const Sorted *a,
                        const Sorted *b) {
    Place viewpoint = a->subject.place;
    return arena_format(arena, "%s, but %s", sorted_phrase(arena, signature, a, viewpoint),
                        sorted_phrase(arena, signature, b, viewpoint));
}
