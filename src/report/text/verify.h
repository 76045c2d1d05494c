/* What `verify` adds to a report, in words. */
#ifndef QLTL_REPORT_TEXT_VERIFY_H
#define QLTL_REPORT_TEXT_VERIFY_H

#include "support/text.h"
#include "verify/findings.h"

/* "3 worlds, 4 transitions, 0 deadlocks". */
const char *space_phrase(Arena *arena, SpaceSize size);

const char *verify_headline(Arena *arena, const Findings *findings);
const char *verify_caption(Arena *arena, const Findings *findings); /* of the witness */

/* A ReportSection's writer, for Findings. */
void verify_write_text(Text *out, const void *data); /* Findings */

#endif
