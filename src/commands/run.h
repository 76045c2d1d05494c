/* qltl run: the claims of a .qltl file. */
#ifndef QLTL_COMMANDS_RUN_H
#define QLTL_COMMANDS_RUN_H

#include "query/answer.h"

/* A line a claim. The claims' diagnostics join those of `run`. */
Summary claims_run(Answer *run, Engine *engine);

/* Turns the answer into that of the claim that --claim names. */
void claims_run_one(Answer *run, Engine *engine);

/* An expectation is a verdict, which a stronger verdict meets too, or `yes` or `no`. */
bool claims_expectation_met(const char *expected, const char *verdict, int status);

#endif
