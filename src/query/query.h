/* A question with its options, from the command line, a batch line or a claim.
 *
 * All three are read into the same settings. Reading checks what the table of options can tell; it
 * opens no file and parses no formula. */
#ifndef QLTL_QUERY_QUERY_H
#define QLTL_QUERY_QUERY_H

#include "document/document.h"
#include "options/options.h"
#include "report/report.h"
#include "search/search.h"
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

typedef struct {
    Arena *arena;
    CommandId command; /* COMMAND_COUNT until it is known */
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

/* A flag without its dashes, or an operand where `name` is NULL. Both are bytes from outside. */
typedef struct {
    char *name, *value;
    bool replaces; /* rather than adding to a list */
} Argument;

/* A query as it came: JSON, words, or JSON with words on top. For a batch line the words are those
 * of the batch command. */
typedef struct {
    Argument *words;
    size_t word_count;
    char *json;
    size_t json_length;
    size_t line; /* of a batch, from 1; or 0 */
} Request;

Query *query_new(Arena *arena);

/* These record every fault and then stop the task. The query keeps what was read. */
void query_read_request(Query *query, const Request *request);
void query_read_claim(Query *query, const Claim *claim, const Document *document, const Query *run);

/* The only value of an option, or its default. */
double query_number(const Query *query, OptionId id);
const char *query_text(const Query *query, OptionId id);

static inline bool query_has(const Query *query, OptionId id) {
    return query->settings[id].is_given;
}

static inline bool query_switch(const Query *query, OptionId id) {
    return query_number(query, id) != 0;
}

Semantics query_semantics(const Query *query);
uint32_t query_length(const Query *query);

/* The option that a flag names, with "no-" before it for a switch; or OPTION_COUNT. */
OptionId option_for_flag(const char *flag, unsigned use);

#endif
