/* A grammar of GROOVE, which is a folder, as the text of a .qltl file. See docs/groove.md. */
#ifndef QLTL_IMPORT_GROOVE_H
#define QLTL_IMPORT_GROOVE_H

#include "support/source.h"

/* Which start graphs become worlds. With no names and not `all`, the grammar's default does. */
typedef struct {
    Strings names;
    Place place;
    bool all;
} StartGraphs;

/* The text of a file; or, where the path is a folder NAME.gps, that of the grammar's translation.
 */
const Source *import_source(Arena *arena, const char *path, Place blame, StartGraphs wanted);

/* The same for a grammar's files, each named by its path. `folder` is for messages. */
const Source *groove_translate(Arena *arena, const char *folder, const Source *const *files,
                               size_t count, StartGraphs wanted);

bool path_is_grammar(const char *path);

#endif
