/* The forms of an answer, and the files that its query asks for. */
#ifndef QLTL_QUERY_RENDER_H
#define QLTL_QUERY_RENDER_H

#include "qltl/qltl.h"
#include "query/answer.h"

/* Fails where the answer has no such form. */
Text render(const Answer *answer, Arena *arena, qltl_format format);

/* The result of draw or convert, in the format that the query asks for. */
Text render_result(const Answer *answer, Arena *arena);

/* The index of the choice that --format or the extension of --output names, or `fallback`. */
unsigned render_format_choice(const Query *query, unsigned fallback);

/* Fails before the work starts where a file could not be written after it. */
void render_check_files(const Query *query);

/* Writes the file that this option names. A failure adds an error to the answer. */
void render_file(Answer *answer, OptionId id);

#endif
