/* What a report's picture shows: its first witness or checked trace, unrolled, or else its model.
 */
#ifndef QLTL_REPORT_PICTURE_SUBJECT_H
#define QLTL_REPORT_PICTURE_SUBJECT_H

#include "report/report.h"
#include "report/text/view.h"

typedef struct {
    const Model *model; /* NULL when there is nothing to draw */
    bool is_finite;     /* the trace ends at its last position, as in LTLf, or is open */
    bool is_trace;      /* the rest is for traces */
    WitnessView view;
    Focus focus;
    uint32_t last_step;
    const char *caption; /* comes before the others; or NULL */
    const char *refusal; /* why it cannot be drawn, or NULL */
} Subject;

Subject subject_of(Arena *arena, const Report *report);

#endif
