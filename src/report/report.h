/* An answered query, and its forms for people. */
#ifndef QLTL_REPORT_REPORT_H
#define QLTL_REPORT_REPORT_H

#include "search/outcome.h"
#include "support/text.h"

#include <jansson.h>

#define REPORT_FORMAT "qltl-report/1"

/* What one command or option adds to a report. Either function may be NULL. */
typedef struct {
    const void *data;
    void (*write_text)(Text *out, const void *data); /* after the head, on the HTML page too */
    void (*fill_json)(Arena *arena, json_t *report,
                      const void *data); /* after the witness is set */
} ReportSection;

/* A verdict with its witnesses, for the commands that have them. */
typedef struct {
    const char *command;
    const Problem *problem;    /* NULL where there is no formula */
    const Model *model;        /* check and draw: the given model */
    const char *from;          /* check --from: the world */
    const RewriteRules *rules; /* --rules, or NULL */
    uint32_t trace;            /* draw --trace: its index, or NOT_FOUND */
    Bounds bounds;
    Outcome outcome;
    bool explain;
    const char *headline; /* what follows the verdict, in place of the usual words; or NULL */
    VEC(ReportSection) sections;
    /* Drawn where there is no witness, with its caption and on a problem of its own; or NULL. */
    const Witness *exhibit;
    const Problem *exhibit_problem;
    /* explore: the model that is saved and drawn, made only when it is asked for; or NULL */
    const Model *(*make_model)(const void *origin, Arena *arena);
    const void *model_origin;
    const json_t *model_json; /* of an earlier witness in the same given model, or NULL */
} Report;

/* The answer of a command that has no witness to show, or is made of many queries. */
typedef struct {
    json_t *json; /* an object whose keys join the report's; the arena owns it */
    Text text;
    const char *verdict;
    int exit_status;
} Summary;

/* Whether a report should say that the problem, which may be NULL, is plain LTL. */
bool is_plain_ltl_question(const Problem *problem);

/* Why work was cut short, with advice. */
const char *limit_phrase(Stop stop);

#endif
