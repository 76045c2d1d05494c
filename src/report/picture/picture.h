/* The picture of a report: its first witness or checked trace, unrolled, or else its model. */
#ifndef QLTL_REPORT_PICTURE_PICTURE_H
#define QLTL_REPORT_PICTURE_PICTURE_H

#include "report/picture/figure.h"
#include "report/report.h"
#include "report/text/view.h"

typedef enum { PICTURE_SVG, PICTURE_DOT, PICTURE_TIKZ } PictureFormat;

typedef struct {
    const Model *model; /* NULL when there is nothing to draw */
    bool is_trace;      /* the rest is for traces */
    WitnessView view;
    Focus focus;
    uint32_t last_step;
    const char *refusal; /* why it cannot be drawn, or NULL */
} Subject;

Subject subject_of(Arena *arena, const Report *report);

/* Fails with the subject's refusal, if it has one. */
void subject_write(Text *out, const Subject *subject, PictureFormat format);

/* For picture.c. */
void canvas_draw_trace(Canvas *canvas, const Subject *subject);
void canvas_draw_model(Canvas *canvas);

/* The first witness or checked trace if there is one, or else the model. Fails if neither. */
void report_write_picture(Text *out, const Report *report, PictureFormat format);

#endif
