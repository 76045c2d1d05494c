/* The files that a query asks for, and the formats that their names tell. */
#ifndef QLTL_REPORT_SAVING_H
#define QLTL_REPORT_SAVING_H

#include "report/render.h"

/* The index of the choice that --format or the extension of --output names, or `fallback`. */
unsigned saving_format_choice(const Query *query, unsigned fallback);

/* By the extension of the option's file, and SVG without one. Fails for an unknown extension. */
qltl_format saving_picture_format(const Query *query, OptionId id);

/* Fails before the work starts where a file could not be written after it. */
void saving_check_files(const Query *query);

/* Writes the file that this option names. A failure adds an error to the answer. */
void saving_write_file(Answer *answer, OptionId id);

#endif
