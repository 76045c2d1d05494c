/* JSON Lines of queries, with the models and signatures inside them. No query is run. */
#include "fuzz.h"

#include "commands/table.h"
#include "model/model_json.h"
#include "qltl/batch.h"
#include "query/read.h"

#include <limits.h>
#include <unistd.h>

static void read_query(Arena *arena, qltl_line line) {
    Query *query = query_new(arena, all_commands);
    query_read_request(query, &(Request){.json = arena_strndup(arena, line.bytes, line.length),
                                         .json_length = line.length});
    const json_t *signature = query->settings[OPTION_SIGNATURE].embedded;
    const json_t *model = query->settings[OPTION_INPUT].embedded;
    if (signature)
        signature_from_json(arena, query->file, signature);
    if (model)
        model_from_json(arena, query->file, model, query_semantics(query).morphisms);
}

typedef VEC(qltl_line) Lines;

static Lines cut_lines(Arena *arena, const char *bytes, size_t length) {
    int ends[2];
    fuzz_require(length <= PIPE_BUF && pipe(ends) == 0, "the input fits a pipe");
    fuzz_require(write(ends[1], bytes, length) == (ssize_t)length, "the pipe takes the input");
    close(ends[1]);
    qltl_lines *stream = qltl_lines_new(ends[0]);
    Lines lines = {0};
    qltl_line line;
    for (qltl_lines_state state; (state = qltl_lines_next(stream, &line)) != QLTL_LINES_ENDED;) {
        fuzz_require(state != QLTL_LINES_FAILED, "any bytes can be cut into lines");
        if (state == QLTL_LINE) {
            line.bytes = arena_strndup(arena, line.bytes, line.length);
            VEC_PUSH(arena, lines, line);
        }
    }
    qltl_lines_free(stream);
    close(ends[0]);
    return lines;
}

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    Lines lines = cut_lines(arena, bytes, length);
    for (size_t i = 0; i < lines.count; i++)
        read_query(arena, lines.items[i]);
}
