/* Users' text, made safe for each output format. */
#ifndef QLTL_SUPPORT_ESCAPE_H
#define QLTL_SUPPORT_ESCAPE_H

#include "support/text.h"

/* Control and direction characters are spelled out, line ends too. */
void escape_terminal(Text *out, const char *string);

/* The columns that the string takes once escape_terminal has written it. */
size_t terminal_width(const char *string, size_t length);

void escape_xml(Text *out, const char *string); /* content and quoted attributes */

/* Text mode; compiles with pdflatex and no package. What its fonts lack becomes [U+4E2D]. */
void escape_latex(Text *out, const char *string);

#endif
