/* A grammar's properties, start graph and rules, with a line of "%%" between files. A short file
 * that is not XML stands for a graph with an edge a line: a digit for each end, then the label. */
#include "fuzz.h"

#include "document/document.h"
#include "import/groove.h"
#include "support/decode.h"
#include "support/escape.h"

#include <string.h>

enum { MOST_FILES = 4, NODES = 4 };

static const char *as_gxl(Arena *arena, const char *lines) {
    Text text = text_new(arena);
    text_add(&text, "<gxl><graph>");
    for (int node = 0; node < NODES; node++)
        text_format(&text, "<node id='n%d'/>", node);
    for (size_t length; *lines; lines += length + (lines[length] != '\0')) {
        if ((length = strcspn(lines, "\n")) < 2)
            continue;
        text_format(&text, "<edge from='n%d' to='n%d'><attr name='label'><string>",
                    (unsigned char)lines[0] % NODES, (unsigned char)lines[1] % NODES);
        escape_xml(&text, decode_bytes(arena, "label", lines + 2, length - 2)->text);
        text_add(&text, "</string></attr></edge>");
    }
    text_add(&text, "</graph></gxl>");
    return text_string(&text);
}

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    static const char *const names[MOST_FILES] = {"system.properties", "start.gst", "a.gpr",
                                                  "b.gpr"};
    const Source *files[MOST_FILES];
    size_t count = 0;
    for (char *text = arena_strndup(arena, bytes, length), *next; text && count < MOST_FILES;
         text = next, count++) {
        if ((next = strstr(text, "%%\n"))) {
            *next = '\0';
            next += strlen("%%\n");
        }
        const char *content = count && *text != '<' ? as_gxl(arena, text) : text;
        files[count] = decode_bytes(arena, names[count], content, strlen(content));
    }
    const Source *source = groove_translate(arena, "input.gps", files, count, (StartGraphs){0});
    fuzz_require(document_read(arena, source, 0)->model, "a grammar has its start graph");
}
