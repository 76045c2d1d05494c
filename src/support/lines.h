/* The reader of lines behind <qltl/batch.h>. */
#ifndef QLTL_SUPPORT_LINES_H
#define QLTL_SUPPORT_LINES_H

#include "qltl/batch.h"

/* As qltl_lines_new. A longer line than `limit` is given as soon as it is past it, cut there. */
qltl_lines *lines_new(int descriptor, size_t limit);

#endif
