/* One query, answered in this process. */
#ifndef QLTL_CLI_SINGLE_H
#define QLTL_CLI_SINGLE_H

#include "qltl/qltl.h"

/* Prints the diagnostics and the report, and gives the exit status. */
qltl_status single_run(qltl_query *query);

#endif
