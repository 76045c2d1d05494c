/* Users' text, made safe for each output format. */
#ifndef QLTL_SUPPORT_ESCAPE_H
#define QLTL_SUPPORT_ESCAPE_H

#include "support/text.h"

/* Control and direction characters are spelled out, line ends too. */
void escape_terminal(Text *out, const char *string);
size_t terminal_width(const char *string, size_t length);

void escape_xml(Text *out, const char *string);   /* content and quoted attributes */
void escape_latex(Text *out, const char *string); /* text mode; compiles with pdflatex */

#endif
