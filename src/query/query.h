/* A question with its options, from the command line, a batch line or a claim.
 *
 * All three are read into the same settings. Reading checks what the table of options can tell; it
 * opens no file and parses no formula. */
#ifndef QLTL_QUERY_QUERY_H
#define QLTL_QUERY_QUERY_H

#include "document/document.h"
#include "options/command.h"
#include "support/json.h"

/* A value, or one entry of a list. */
typedef struct {
    const char *name; /* the sort or the variable, in an entry that has two parts */
    Place name_place;
    const char *text;
    Place place;
    Span span;     /* formulas and text; no source for a formula that is in the file `text` */
    double number; /* also a switch, and the index of a choice */
} Item;

typedef struct {
    bool is_given;
    Place place;
    const char *written; /* the last value, as a flag gave it */
    VEC(Item) items;
    Names names;      /* those of the items */
    json_t *embedded; /* a model or a signature inside the query */
} Setting;

typedef struct Query {
    Arena *arena;
    CommandTable commands;
    const Command *command; /* NULL until it is known */
    Place place;
    Setting settings[OPTION_COUNT];
    json_t *id;
    JsonFile *file;           /* holds the id and what is embedded */
    const Document *document; /* for a claim: the file that states it */
    const Source *source;     /* for run and its claims: the text of that file */
    const char *origin;       /* for a batch line: the file */
    size_t line;
    const char *fingerprint; /* of the batch line and its defaults */
    unsigned fault_count;
} Query;

Query *query_new(Arena *arena, CommandTable commands);

/* The last value of an option, or its default. */
double query_number(const Query *query, OptionId id);
const char *query_text(const Query *query, OptionId id);

static inline bool query_has(const Query *query, OptionId id) {
    return query->settings[id].is_given;
}

static inline bool query_switch(const Query *query, OptionId id) {
    return query_number(query, id) != 0;
}

Semantics query_semantics(const Query *query);

/* Whether its formulas are in LTL syntax, by --ltl, --ltlf or --syntax. */
bool query_is_ltl(const Query *query);

/* Records an error at the option, if that was given and `is_wrong`. */
void query_refuse_if(const Query *query, bool is_wrong, OptionId id, const char *cause);

#endif
