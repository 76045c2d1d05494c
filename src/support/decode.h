/* The one place where bytes from outside become text: byte-order marks, UTF-16, Windows-1252,
 * line ends, no-break spaces and Unicode normal form are settled here. */
#ifndef QLTL_SUPPORT_DECODE_H
#define QLTL_SUPPORT_DECODE_H

#include "support/source.h"

const Source *decode_bytes(Arena *arena, const char *name, const char *bytes, size_t length);

/* `blame` is where the file was asked for. The path "-" is standard input. */
const Source *decode_file(Arena *arena, const char *path, Place blame);

/* UTF-8 in the normal form of decoded text, for strings that were spelled with escapes. */
const char *decode_normal_form(Arena *arena, const char *string);

/* The bytes of the space outside ASCII that starts this UTF-8 string; 0 if there is none. */
size_t decode_wide_space(const char *string);

#endif
