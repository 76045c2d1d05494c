/* The report of `explore`. */
#ifndef QLTL_REPORT_TEXT_EXPLORE_H
#define QLTL_REPORT_TEXT_EXPLORE_H

#include "explore/explore.h"
#include "support/text.h"

const char *explore_headline(Arena *arena, const Exploration *found);

/* For a ReportSection whose data is an Exploration: the steps of each rule. */
void explore_write_text(Text *out, const void *data);

#endif
