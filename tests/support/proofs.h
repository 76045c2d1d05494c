/* For the tests of the prover and of the proof checker. */
#ifndef QLTL_TESTS_PROOFS_H
#define QLTL_TESTS_PROOFS_H

#include "support/task.h"

/* Fails the test if the checker has rejected a proof during the task. */
void expect_no_rejection(Task *task, const char *query);

#endif
