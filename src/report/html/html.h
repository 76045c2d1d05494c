/* One page with the verdict, the picture and the explanation. */
#ifndef QLTL_REPORT_HTML_HTML_H
#define QLTL_REPORT_HTML_HTML_H

#include "report/report.h"

void report_write_html(Text *out, const Report *report);

#endif
