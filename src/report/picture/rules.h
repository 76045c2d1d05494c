/* The picture of a model with rules: its start worlds, and each rule as two sides. */
#ifndef QLTL_REPORT_PICTURE_RULES_H
#define QLTL_REPORT_PICTURE_RULES_H

#include "report/picture/canvas.h"

void canvas_draw_rules(Canvas *canvas);

#endif
