/* What a file holds once it is read. */
#ifndef QLTL_DOCUMENT_CONTENTS_H
#define QLTL_DOCUMENT_CONTENTS_H

#include "logic/problem.h"
#include "model/model.h"

#define DOCUMENT_VERSION "1"

/* An option of a claim, named as on the command line without the dashes. */
typedef struct {
    const char *name;
    Span value; /* no source for a switch */
    Place place;
} ClaimOption;

typedef struct {
    const char *name;
    Place place;
    const char *command;
    VEC(Span) formulas;
    VEC(ClaimOption) options;
    const char *expected; /* a verdict, "yes" or "no"; or NULL */
} Claim;

typedef struct {
    const Signature *signature;     /* NULL when the file declares none and has no world or rule */
    const Model *model;             /* NULL when it has no world */
    const RewriteRules *rules;      /* NULL when it has none; those of the model, if there is one */
    const Definitions *definitions; /* the names of the rules are among them */
    VEC(Claim) claims;
} Document;

#endif
