/* An answered query, and its forms for people. */
#ifndef QLTL_REPORT_REPORT_H
#define QLTL_REPORT_REPORT_H

#include "search/outcome.h"
#include "support/text.h"

#include <jansson.h>

/* For sat, valid, equiv, check and draw, unless they ended in an error. */
typedef struct {
    const char *command;
    const Problem *problem; /* NULL where there is no formula */
    const Model *model;     /* check and draw: the given model */
    const char *from;       /* check --from: the world */
    uint32_t trace;         /* draw --trace: its index, or NOT_FOUND */
    Bounds bounds;
    Outcome outcome;
    bool explain;
} Report;

/* The answer of a command that is made of many queries. */
typedef struct {
    json_t *json; /* an object whose keys join the report's; the arena owns it */
    Text text;
    const char *verdict;
    int exit_status;
} Summary;

typedef enum { PICTURE_SVG, PICTURE_DOT, PICTURE_TIKZ } PictureFormat;

/* Why work was cut short, with advice. */
const char *limit_phrase(Stop stop);

void report_write_text(Text *out, const Report *report);
void report_write_html(Text *out, const Report *report);

/* The first witness or checked trace if there is one, or else the model. Fails if neither. */
void report_write_picture(Text *out, const Report *report, PictureFormat format);

/* Why each formula has its value on the witness. The arena owns the result. */
json_t *explanation_to_json(Arena *arena, const Problem *problem, const Witness *witness);

#endif
