/* Names and rules in .qltl syntax. */
#ifndef QLTL_DOCUMENT_WRITE_RULES_H
#define QLTL_DOCUMENT_WRITE_RULES_H

#include "model/rule.h"
#include "support/text.h"

void write_name(Text *out, const char *name);

/* A blank line and the rule, whose guard has its named formulas expanded. */
void write_rule(Text *out, const Signature *signature, const RewriteRule *rule);

#endif
