/* Reads a query from the words of a command line, from JSON or from a claim. */
#ifndef QLTL_QUERY_READ_H
#define QLTL_QUERY_READ_H

#include "query/query.h"

/* A flag without its dashes, or an operand where `name` is NULL. Both are bytes from outside. */
typedef struct {
    char *name, *value;
    bool replaces; /* rather than adding to a list */
} Argument;

/* A query as it came: JSON, words, or JSON with words on top. For a batch line the words are those
 * of the batch command; if they have --each-line, `json` is a formula. */
typedef struct {
    Argument *words;
    size_t word_count;
    char *json;
    size_t json_length;
    size_t line; /* of a batch, from 1; or 0 */
} Request;

/* These record every fault and then stop the task. The query keeps what was read. */
void query_read_request(Query *query, const Request *request);
void query_read_embedded(Query *query, JsonFile *file, json_t *object);
void query_read_claim(Query *query, const Claim *claim, const Document *document, const Query *run);

#endif
