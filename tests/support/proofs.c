#include "support/proofs.h"

#include "prover/prover.h"

#include <setjmp.h>

#include <cmocka.h>

#include <string.h>

void expect_no_rejection(Task *task, const char *query) {
    const Diagnostics *diagnostics = task_diagnostics(task);
    for (size_t i = 0; i < diagnostics->count; i++)
        if (strstr(diagnostics->items[i].message, PROOF_REJECTED))
            fail_msg("%s: %s", query, diagnostics->items[i].message);
}
