/* The picture of a whole model. */
#ifndef QLTL_REPORT_PICTURE_MODEL_H
#define QLTL_REPORT_PICTURE_MODEL_H

#include "report/picture/canvas.h"

void canvas_draw_model(Canvas *canvas);

#endif
