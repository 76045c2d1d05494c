/* verify: a formula on every trace of a system, of any length. With no formula, deadlocks alone.
 * Limits and errors act as in search.h. */
#ifndef QLTL_VERIFY_VERIFY_H
#define QLTL_VERIFY_VERIFY_H

#include "verify/findings.h"

/* The findings go on using the options and their system. */
Findings *verify(Arena *arena, const Problem *problem, const VerifyOptions *options);

#endif
