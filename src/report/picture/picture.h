/* The picture of a report, in one of three formats. */
#ifndef QLTL_REPORT_PICTURE_PICTURE_H
#define QLTL_REPORT_PICTURE_PICTURE_H

#include "report/picture/subject.h"

typedef enum { PICTURE_SVG, PICTURE_DOT, PICTURE_TIKZ } PictureFormat;

/* Fails with the subject's refusal, if it has one. */
void subject_write(Text *out, const Subject *subject, PictureFormat format);

/* The first witness or checked trace if there is one, or else the model. Fails if neither. */
void report_write_picture(Text *out, const Report *report, PictureFormat format);

#endif
