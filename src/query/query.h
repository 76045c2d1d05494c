/* A question with its options, from the command line, a batch line or a claim. */
#ifndef QLTL_QUERY_QUERY_H
#define QLTL_QUERY_QUERY_H

#include "document/document.h"
#include "report/report.h"
#include "search/search.h"

typedef struct Query Query;

/* The answer of a command that is made of many queries. */
typedef struct {
    json_t *json; /* an object whose keys join the report's; the arena owns it */
    Text text;
    const char *verdict;
    int exit_status;
} Digest;

#endif
