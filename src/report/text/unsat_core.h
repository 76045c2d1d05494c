#ifndef QLTL_REPORT_TEXT_UNSAT_CORE_H
#define QLTL_REPORT_TEXT_UNSAT_CORE_H

#include "support/text.h"

/* The text of a ReportSection whose data is an UnsatCore. */
void unsat_core_write_text(Text *out, const void *data);

#endif
