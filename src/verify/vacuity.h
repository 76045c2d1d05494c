/* Why a formula that holds may say less than it seems to. */
#ifndef QLTL_VERIFY_VACUITY_H
#define QLTL_VERIFY_VACUITY_H

#include "verify/findings.h"
#include "verify/inquiry.h"

/* Adds each cause to the findings as soon as it is known, the gravest first. */
void vacuity_find(const Inquiry *inquiry, Findings *findings);

#endif
