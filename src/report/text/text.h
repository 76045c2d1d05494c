/* The report for a terminal: the head, then each witness. */
#ifndef QLTL_REPORT_TEXT_TEXT_H
#define QLTL_REPORT_TEXT_TEXT_H

#include "report/report.h"

void report_write_text(Text *out, const Report *report);

#endif
