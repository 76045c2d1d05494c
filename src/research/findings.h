/* Findings in text and in JSON. */
#ifndef QLTL_RESEARCH_FINDINGS_H
#define QLTL_RESEARCH_FINDINGS_H

#include "report/json/parts.h"
#include "research/sweep.h"

/* Counterexamples to show at the end of a text, each once. */
typedef struct {
    Arena *arena;
    const Problem *problem; /* for its context, and the number of its formulas */
    Names models;
} Gallery;

/* "counterexample 2", and for two formulas which of them is true. */
const char *gallery_cite(Gallery *gallery, const Witness *witness);
void gallery_write(Text *out, const Gallery *gallery);

const char *status_word(Status status);

/* A shorter length, why it was cut short, and the notes of the search, each after "; ". */
const char *finding_remarks(Arena *arena, const Finding *finding);

/* Sets "verdict" and what goes with it, but for the witness. */
void finding_put(Arena *arena, json_t *object, const Finding *finding);
void finding_put_witness(Arena *arena, json_t *object, const Problem *problem,
                         const Finding *finding);

/* "functional, total", or "any relation". */
const char *mix_phrase(Arena *arena, unsigned mix);

/* The lines for what a law is meant under, beside its steps: its context, and so on. */
void write_setting(Text *out, const Problem *problem);

/* The line that says what "proved" and "bounded" mean for these bounds. */
void write_legend(Text *out, const Signature *signature, Bounds bounds);

/* An empty summary; `unknown` if something was cut short. */
Summary summary_new(Arena *arena, const Sweep *sweep, const char *verdict, Stop cut_short);

#endif
