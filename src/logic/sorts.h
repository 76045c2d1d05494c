/* Sort inference: classes of things that must have the same sort, each of which remembers what
 * decided its sort, so that a clash can name both places. */
#ifndef QLTL_LOGIC_SORTS_H
#define QLTL_LOGIC_SORTS_H

#include "logic/formula.h"

typedef enum {
    SUBJECT_TERM,
    SUBJECT_VARIABLE,
    SUBJECT_DECLARATION, /* of the variable `name` */
    SUBJECT_ARGUMENT,    /* of the symbol or named formula `name` */
    SUBJECT_SCOPE,       /* a variable in the scope of the schema `name` */
} SubjectKind;

/* Something that has a sort, in terms fit for a message. */
typedef struct {
    SubjectKind kind;
    uint32_t index; /* among the arguments or in the scope */
    const char *name;
    const Term *term;
    Place place;
} Subject;

typedef struct SortClass {
    struct SortClass *parent;
    bool is_decided;
    Sort sort;
    Subject origin;
} SortClass;

/* A subject with its class, or with no class and a sort that is fixed. */
typedef struct {
    Subject subject;
    SortClass *class;
    Sort fixed;
} Sorted;

/* Gives both the same sort, and returns false where they already have different ones. */
bool sorts_unify(const Sorted *a, const Sorted *b);

/* The message for two that would not unify. It will be shown at the place of the first. */
const char *sorts_clash(Arena *arena, const Signature *signature, const Sorted *a, const Sorted *b);

SortClass *sort_class_root(SortClass *class);

/* The first sort where nothing has decided. */
Sort sort_class_result(SortClass *class);

/* " at column 7", with the line and the file where they differ from the viewpoint's; or "". */
const char *place_phrase(Arena *arena, Place place, Place viewpoint);

#endif
