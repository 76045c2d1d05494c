/* The text of an Agda module: the signature, the traces, the formulas, and a theorem about them. */
#ifndef QLTL_REPORT_AGDA_MODULE_H
#define QLTL_REPORT_AGDA_MODULE_H

#include "report/agda/claims.h"

/* There must be a claim. */
Text agda_module(Arena *arena, const char *name, const Report *report, const AgdaClaims *claims);

#endif
