/* The explanation of a witness, in words that the text, the JSON and the page share. */
#ifndef QLTL_REPORT_TEXT_EXPLANATION_H
#define QLTL_REPORT_TEXT_EXPLANATION_H

#include "report/text/view.h"

typedef struct {
    const Reason *reasons[MAX_FORMULAS];
    size_t count;
    bool sides_differ;
    Parting parting;
    Strings parting_lines;
} Explanation;

Explanation explanation_of(const WitnessView *view);
void explanation_write_text(Text *out, const WitnessView *view);

const char *reason_label(const WitnessView *view, const Reason *reason);

/* Where it is evaluated, or "" if that is as for `whole`, which may be NULL. */
const char *reason_place(const WitnessView *view, const Reason *reason, const Reason *whole);

const char *reason_because(const WitnessView *view, const Reason *reason); /* or NULL */
Grid reason_table(const WitnessView *view,
                  const Reason *reason); /* no rows unless it is temporal */

/* What stands in for the parts that are left out, or NULL. */
const char *reason_omission(const Reason *reason);

/* Where a finding's deciding assignment stands. */
Moment finding_moment(const Reason *reason, const Stage *stage, const Finding *finding);

#endif
