#include "report/picture/graphviz.h"

#include "support/child.h"
#include "support/decode.h"
#include "support/files.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>

enum { QUOTED_BYTES = 300 };

typedef struct {
    Arena *arena;
    const ChildResult *dot;
    const char *cursor;
} Reader;

static Reader run_dot(Arena *arena, Arena *scratch, const Text *input) {
    char *arguments[] = {(char[]){"dot"}, (char[]){"-Tplain"}, NULL};
    ChildResult *dot = NEW(scratch, ChildResult);
    *dot = child_run(scratch, arguments, input);
    if (dot->start_failure == ENOENT)
        task_fail(arena_task(arena), NO_PLACE,
                  "this picture needs the program dot, which is not on the PATH; install Graphviz "
                  "(the package graphviz)");
    if (dot->start_failure)
        task_fail(arena_task(arena), NO_PLACE, "the Graphviz program dot could not be started: %s",
                  file_error_text(arena, dot->start_failure));
    return (Reader){arena, dot, text_string(&dot->output)};
}

/* Its first words, on one line. It repeats a complaint for each graph, so that ends the quote. */
static const char *quote_complaint(Arena *arena, const char *complaint) {
    complaint += strspn(complaint, " \t\r\n");
    size_t length = strnlen(complaint, QUOTED_BYTES);
    while (length && ((unsigned char)complaint[length] & 0xC0) == 0x80)
        length--;
    char *quote = arena_strndup(arena, complaint, length);
    size_t first = strcspn(quote, "\n");
    const char *repeat = strstr(quote + first, arena_strndup(arena, quote, first));
    length = repeat ? (size_t)(repeat - quote) : length;
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)quote[i] < ' ')
            quote[i] = ' ';
    while (length && quote[length - 1] == ' ')
        length--;
    return decode_bytes(arena, "dot", quote, length)->text;
}

static const char *advice_for(const char *complaint) {
    if (strstr(complaint, "\"neato\""))
        return "install Graphviz's neato plugin (the package libgvplugin-neato-layout8 where there "
               "is one, or else graphviz), then run `dot -c` as root";
    if (strstr(complaint, "not recognized") || strstr(complaint, "no layout engine"))
        return "install Graphviz with its plugins (the package graphviz), then run `dot -c` as "
               "root";
    return "check that `dot -V` works, install Graphviz anew (the package graphviz), or draw less";
}

static _Noreturn void reject_output(const Reader *reader) {
    Arena *arena = reader->arena;
    const ChildResult *dot = reader->dot;
    const char *complaint = text_string(&dot->complaint);
    const char *quote = quote_complaint(arena, complaint);
    const char *ending = dot->signal   ? arena_format(arena, " (killed by signal %d)", dot->signal)
                         : dot->status ? arena_format(arena, " (exit status %d)", dot->status)
                                       : "";
    task_fail(arena_task(arena), NO_PLACE, "the Graphviz program dot gave no layout%s%s%s; %s",
              ending, *quote ? ": " : "", quote, advice_for(complaint));
}

/* Jansson reads numbers whatever the locale. */
static double read_number(Reader *reader) {
    reader->cursor += strspn(reader->cursor, " ");
    size_t length = strcspn(reader->cursor, " \n");
    json_t *value = json_loadb(reader->cursor, length, JSON_DECODE_ANY, NULL);
    bool is_number = json_is_number(value);
    double number = json_number_value(value);
    json_decref(value);
    if (!is_number)
        reject_output(reader);
    reader->cursor += length;
    return number;
}

static uint32_t read_index(Reader *reader, size_t count) {
    double index = read_number(reader);
    if (index < 0 || index >= (double)count)
        reject_output(reader);
    return (uint32_t)index;
}

static Point read_point(Reader *reader) {
    double x = read_number(reader);
    return (Point){x * POINTS_PER_INCH, -read_number(reader) * POINTS_PER_INCH};
}

static void read_edge(Reader *reader, Sketch *sketch) {
    uint32_t from = read_index(reader, sketch->nodes.count);
    uint32_t to = read_index(reader, sketch->nodes.count);
    for (size_t i = 0; i < sketch->edges.count; i++) {
        SketchEdge *edge = &sketch->edges.items[i];
        if (edge->from != from || edge->to != to)
            continue;
        edge->points.count = 0;
        for (uint32_t count = read_index(reader, UINT16_MAX); count > 0; count--)
            VEC_PUSH(reader->arena, edge->points, read_point(reader));
        return;
    }
}

static bool take_word(Reader *reader, const char *word) {
    bool is_there = strncmp(reader->cursor, word, strlen(word)) == 0;
    reader->cursor += is_there ? strlen(word) : 0;
    return is_there;
}

static void read_layout(Reader *reader, Sketch *sketch) {
    while (!take_word(reader, "stop\n")) {
        if (take_word(reader, "node ")) {
            uint32_t index = read_index(reader, sketch->nodes.count);
            sketch->nodes.items[index].centre = read_point(reader);
        } else if (take_word(reader, "edge ")) {
            read_edge(reader, sketch);
        }
        reader->cursor += strcspn(reader->cursor, "\n");
        if (!take_word(reader, "\n"))
            reject_output(reader);
    }
}

static void write_graph(Text *input, const Sketch *sketch, const char *settings) {
    text_format(input, "digraph { %s; node [shape=box, fixedsize=true, label=\"\"];\n", settings);
    for (size_t i = 0; i < sketch->nodes.count; i++)
        text_format(input, "%zu [width=%s, height=%s];\n", i,
                    scene_inches(input->arena, 2 * sketch->nodes.items[i].half.x),
                    scene_inches(input->arena, 2 * sketch->nodes.items[i].half.y));
    for (size_t i = 0; i < sketch->edges.count; i++)
        text_format(input, "%u -> %u;\n", sketch->edges.items[i].from, sketch->edges.items[i].to);
    text_add(input, "}\n");
}

/* Positive or negative by the side of the edge that the node lies on. */
static double side_of(const Sketch *sketch, const SketchEdge *edge, uint32_t node) {
    Point start = sketch->nodes.items[edge->from].centre;
    Point along = point_minus(sketch->nodes.items[edge->to].centre, start);
    Point towards = point_minus(sketch->nodes.items[node].centre, start);
    return node == edge->from || node == edge->to ? 0 : along.x * towards.y - along.y * towards.x;
}

static size_t count_crossings(const Sketch *sketch) {
    size_t count = 0;
    for (size_t i = 0; i < sketch->edges.count; i++)
        for (size_t j = 0; j < i; j++) {
            const SketchEdge *one = &sketch->edges.items[i];
            const SketchEdge *other = &sketch->edges.items[j];
            count += side_of(sketch, one, other->from) * side_of(sketch, one, other->to) < 0 &&
                     side_of(sketch, other, one->from) * side_of(sketch, other, one->to) < 0;
        }
    return count;
}

/* Springs get stuck in tangles, so several starts are tried, all in one run of the program. */
void graphviz_spread(Arena *arena, Sketch *sketch) {
    static const char *const starts[] = {"regular", "1", "2", "3", "4", "5"};
    Arena *scratch = arena_new(arena);
    Text input = text_new(scratch);
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        write_graph(
            &input, sketch,
            arena_format(scratch, "layout=neato; mode=KK; epsilon=0.00001; start=%s", starts[i]));
    Reader reader = run_dot(arena, scratch, &input);
    Reader best = reader;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Reader before = reader;
        read_layout(&reader, sketch);
        size_t crossings = count_crossings(sketch);
        if (crossings < fewest) {
            fewest = crossings;
            best = before;
        }
    }
    read_layout(&best, sketch);
    arena_free(scratch);
}

void graphviz_rank(Arena *arena, Sketch *sketch, double gap) {
    Arena *scratch = arena_new(arena);
    Text input = text_new(scratch);
    write_graph(&input, sketch,
                arena_format(scratch, "rankdir=LR; nodesep=0.4; ranksep=%s; edge [arrowsize=0.7]",
                             scene_inches(scratch, gap)));
    Reader reader = run_dot(arena, scratch, &input);
    read_layout(&reader, sketch);
    arena_free(scratch);
}
