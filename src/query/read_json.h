/* A query as a JSON object. A key whose value is null counts as left out. */
#ifndef QLTL_QUERY_READ_JSON_H
#define QLTL_QUERY_READ_JSON_H

#include "query/query.h"

/* Reads a batch line's object. Relative paths are looked up beside the query's origin. */
void query_read_json(Query *query, const Source *source);

/* The same for an object of the query's file. */
void query_read_object(Query *query, json_t *object);

/* Reads a member of an object of the query's file as this option. */
void query_read_member(Query *query, OptionId id, const json_t *object, const char *key);

#endif
