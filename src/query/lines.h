/* The reader of lines behind <qltl/batch.h>. */
#ifndef QLTL_QUERY_LINES_H
#define QLTL_QUERY_LINES_H

#include "qltl/batch.h"

/* The bytes of a query in JSON. Jansson could not refuse much more within a second. */
enum { LIMIT_QUERY_BYTES = 32 << 20 };

/* As qltl_lines_new. A longer line than `limit` is given as soon as it is past it, cut there. */
qltl_lines *lines_new(int descriptor, size_t limit);

#endif
