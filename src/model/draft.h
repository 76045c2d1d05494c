/* A model as it was written, in either format: names, none of them looked up yet.
 *
 * A reader checks the syntax and fills in a draft. Building it checks everything else, reports
 * every fault, and then stops the task if it or the reader found any.
 *
 * Drafts take several times the room of their model. So a reader may leave the *body* of a world or
 * a transition unread, and note its spot; it is read when that part is built, and then dropped. */
#ifndef QLTL_MODEL_DRAFT_H
#define QLTL_MODEL_DRAFT_H

#include "model/model.h"

/* Where something was written, in the reader's own terms. Only a fault turns it into a place. */
typedef struct {
    const void *anchor;
    union {
        size_t offset;
        const char *key;
    };
} Spot;

/* The text is NULL where the reader has reported a fault, or where none is written. */
typedef struct {
    const char *text;
    Spot spot;
} Word;

typedef struct {
    Word head;
    const Word *words;
    size_t count;
} Row;

typedef VEC(Word) Words;
typedef VEC(Row) Rows;

/* The rows of one function, predicate or sort. Several tables may have the same name. */
typedef struct {
    Word name;
    Rows rows;
} Table;

typedef VEC(Table) Tables;

typedef struct {
    Word name;
    Rows elements;    /* a sort, and elements of it */
    Rows edges;       /* an edge, and its two ends; they declare elements of unlisted sorts */
    Tables functions; /* arguments, then the result */
    Tables facts;
    Spot body;       /* without an anchor if nothing is left to read */
    bool is_damaged; /* the reader skipped a part, so nothing is reported as missing */
} DraftWorld;

typedef struct {
    Word name, from, to;
    Tables pairs; /* in a table without a name, the elements give the sort */
    Spot body;
    bool is_damaged;
} DraftTransition;

typedef struct {
    Word name;
    Row prefix, loop;
    bool is_damaged;
} DraftTrace;

typedef struct {
    Word name;
    DraftWorld match, create;
    Formula *guard; /* as parsed, or NULL */
    bool overlap, has_priority;
    int32_t priority;
    Rows clones;   /* an original and its clone */
    Words deleted; /* elements, and facts without arguments */
    DraftWorld deleted_rows;
    Rows merges;
    bool is_damaged;
} DraftRule;

typedef struct {
    Place (*locate)(void *reader, Spot spot);
    void (*read_world)(void *reader, Arena *arena, DraftWorld *world);
    void (*read_transition)(void *reader, Arena *arena, DraftTransition *transition);
    void *reader;

    /* Without sorts the signature extends that of graphs. If nothing at all is declared, the
     * facts give the predicates. */
    Words sorts;
    Rows functions;  /* argument sorts, then the result sort */
    Rows predicates; /* argument sorts */

    VEC(DraftWorld) worlds;
    VEC(DraftTransition) transitions;
    VEC(DraftTrace) traces;
    Words starts, ends;

    /* Formulas, and the sources of their places, must last as long as the model. */
    VEC(DraftRule) rules;
    Formula *end_condition;
    Definitions *definitions; /* needed with rules, whose names are added to them */
} Draft;

static inline bool draft_declares_signature(const Draft *draft) {
    return draft->sorts.count || draft->functions.count || draft->predicates.count;
}

/* The model shares no memory with the draft but its formulas. The `flags` are READ_* flags, and
 * the STEP_* properties that every transition must have. */
Model *draft_build(Arena *arena, const Draft *draft, unsigned flags);

#endif
