/* qltl batch and --each-line: a query a line in, a report a line out, in order. */
#ifndef QLTL_CLI_BATCH_H
#define QLTL_CLI_BATCH_H

#include "qltl/qltl.h"

/* `command` is a valid query whose command is "batch", or that has --each-line. Gives the exit
 * status. */
qltl_status batch_run(qltl_query *command);

#endif
