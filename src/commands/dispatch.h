/* Hands a query to its command. */
#ifndef QLTL_COMMANDS_DISPATCH_H
#define QLTL_COMMANDS_DISPATCH_H

#include "report/answer.h"

/* Answers the query that has been read, within its limits. It does not stop the task. */
void dispatch(Answer *answer, Engine *engine);

#endif
