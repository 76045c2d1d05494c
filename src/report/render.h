/* The forms of an answer. */
#ifndef QLTL_REPORT_RENDER_H
#define QLTL_REPORT_RENDER_H

#include "qltl/qltl.h"
#include "report/answer.h"

/* Fails where the answer has no such form. */
Text render(const Answer *answer, Arena *arena, qltl_format format);

#endif
