#include "report/picture/graphviz.h"

#include "support/task.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { POLL_MILLISECONDS = 10 };

/* One socket is its input and its output: unlike a pipe, it can be written without SIGPIPE. */
typedef struct {
    int ours, theirs;
    pid_t process;
} Child;

static void end_child(void *resource) {
    const Child *child = resource;
    if (child->process > 0 && waitpid(child->process, NULL, WNOHANG) == 0) {
        kill(child->process, SIGKILL);
        while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    if (child->ours >= 0)
        close(child->ours);
    if (child->theirs >= 0)
        close(child->theirs);
}

/* Returns 0 or an error number. */
static int spawn(Child *child) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return errno;
    child->ours = ends[0];
    child->theirs = ends[1];
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    char *arguments[] = {(char[]){"dot"}, (char[]){"-Tplain"}, NULL};
    if (posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) ||
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0))
        failure = ENOMEM;
    else
        failure = posix_spawnp(&child->process, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static Child *start_child(Arena *arena) {
    Child *child = NEW(arena, Child);
    *child = (Child){-1, -1, 0};
    arena_defer(arena, end_child, child);
    int failure = spawn(child);
    if (failure == ENOENT)
        task_fail(arena_task(arena), NO_PLACE,
                  "this picture needs the program dot, which is not on the PATH; install Graphviz "
                  "(the package graphviz)");
    if (failure)
        task_fail(arena_task(arena), NO_PLACE,
                  "the Graphviz program dot could not be started (system error %d)", failure);
    close(child->theirs);
    child->theirs = -1;
    return child;
}

static const char *run_dot(Arena *arena, const Text *input) {
    const Child *child = start_child(arena);
    Text output = text_new(arena);
    for (size_t sent = 0, total = input->bytes.count;;) {
        task_poll(arena_task(arena));
        poll(&(struct pollfd){child->ours, sent < total ? POLLIN | POLLOUT : POLLIN, 0}, 1,
             POLL_MILLISECONDS);
        ssize_t count = sent < total ? send(child->ours, input->bytes.items + sent, total - sent,
                                            MSG_DONTWAIT | MSG_NOSIGNAL)
                                     : 0;
        if (count > 0 && (sent += (size_t)count) == total)
            shutdown(child->ours, SHUT_WR);
        char buffer[4096];
        count = recv(child->ours, buffer, sizeof buffer, MSG_DONTWAIT);
        if (count > 0)
            text_add_bytes(&output, buffer, (size_t)count);
        else if (count == 0 || (errno != EAGAIN && errno != EINTR))
            return text_string(&output);
    }
}

typedef struct {
    Arena *arena;
    const char *cursor;
} Reader;

static _Noreturn void reject_output(const Reader *reader) {
    task_fail(arena_task(reader->arena), NO_PLACE,
              "the Graphviz program dot gave no layout; check that `dot -V` works, or draw less");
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
    Reader reader = {arena, run_dot(scratch, &input)};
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
    read_layout(&(Reader){arena, run_dot(scratch, &input)}, sketch);
    arena_free(scratch);
}
