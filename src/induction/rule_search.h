/* A search among the runs of rules, with the prover of invariants racing beside it. */
#ifndef QLTL_INDUCTION_RULE_SEARCH_H
#define QLTL_INDUCTION_RULE_SEARCH_H

#include "proof/induction.h"
#include "search/options.h"

/* What a report says of the induction. */
typedef struct {
    bool is_proof;
    Strings invariants; /* each holds throughout every witness, as the checker has confirmed */
    bool need_witness;  /* they were not shown of every run from an allowed first world */
    bool need_standing; /* they may rest on what the query assumes of every world */
    Strings unproved_lemmas;

    /* Where there is neither a proof nor a witness: a smallest step that breaks a claim of the
     * query, from a world in which it and the invariants hold. That world need not be reachable. */
    const char *broken_claim; /* or NULL */
    const Problem *step_problem;
    const Witness *step;
} InductionFindings;

/* As search_run, for options that have rules. */
Outcome rule_search_run(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                        const SearchOptions *options, Formulas lemmas, InductionFindings *findings);

#endif
