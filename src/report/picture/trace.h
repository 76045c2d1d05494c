/* The picture of a trace. */
#ifndef QLTL_REPORT_PICTURE_TRACE_H
#define QLTL_REPORT_PICTURE_TRACE_H

#include "report/picture/canvas.h"
#include "report/picture/subject.h"

void canvas_draw_trace(Canvas *canvas, const Subject *subject);

#endif
