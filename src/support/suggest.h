/* The likely name behind a typo. */
#ifndef QLTL_SUPPORT_SUGGEST_H
#define QLTL_SUPPORT_SUGGEST_H

#include "support/intern.h"

/* "; did you mean NAME?" to end a message with, or "" when no name is close. */
const char *suggest_name(Arena *arena, const Names *known, const char *typed);
const char *suggest_word(Arena *arena, const char *const *known, size_t count, const char *typed);

#endif
