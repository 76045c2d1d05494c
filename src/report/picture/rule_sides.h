/* A rule as a step between two worlds: what it matches, and what it makes of just that. */
#ifndef QLTL_REPORT_PICTURE_RULE_SIDES_H
#define QLTL_REPORT_PICTURE_RULE_SIDES_H

#include "model/model.h"

enum { SIDE_MATCH, SIDE_RESULT };

/* The model has the two worlds and one transition. Function values that the rule leaves open are
 * NOT_FOUND, but an edge always gets its ends. */
Model *rule_sides(Arena *arena, const Signature *signature, const RewriteRule *rule);

#endif
