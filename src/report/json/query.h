/* The report's `query`: one key for each option of the command, from the table of options. */
#ifndef QLTL_REPORT_JSON_QUERY_H
#define QLTL_REPORT_JSON_QUERY_H

#include "query/prepare.h"

/* With every default and inferred part filled in, so that it can be run again. The arena owns it.
 */
json_t *query_to_json(Arena *arena, const Prepared *given);

#endif
