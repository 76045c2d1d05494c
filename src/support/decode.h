/* The one place where bytes from outside become text: byte-order marks, UTF-16, Windows-1252,
 * line ends and Unicode normal form are settled here. */
#ifndef QLTL_SUPPORT_DECODE_H
#define QLTL_SUPPORT_DECODE_H

#include "support/source.h"

const Source *decode_bytes(Arena *arena, const char *name, const char *bytes, size_t length);

/* `blame` is where the file was asked for. */
const Source *decode_file(Arena *arena, const char *path, Place blame);

#endif
