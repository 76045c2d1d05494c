#include "report/text/batch_summary.h"

#include "report/text/grid.h"
#include "support/decode.h"
#include "support/escape.h"
#include "support/files.h"
#include "support/intern.h"
#include "support/json.h"
#include "support/limits.h"
#include "support/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    LINE,
    ID,
    COMMAND,
    VERDICT,
    LENGTH,
    ELEMENTS,
    SECONDS,
    BOUNDS,
    MORPHISMS,
    FORMULAS,
    DETAIL,
    COLUMNS
};
enum { LONGEST_CELL_BYTES = 80, WAIT_MILLISECONDS = 20 };

typedef struct {
    const char *cells[COLUMNS];
} Row;

static const Row heading = {{"line", "id", "command", "verdict", "length", "elements", "seconds",
                             "bounds", "morphisms", "formulas", "detail"}};

typedef struct {
    Arena *arena;
    VEC(Row) rows; /* the heading first */
    Names verdicts;
    Indices counts; /* by verdict */
} BatchSummary;

static const char *dump(Arena *arena, const json_t *value) {
    if (!value || json_is_string(value))
        return value ? arena_strdup(arena, json_string_value(value)) : "";
    const size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15);
    size_t length = json_dumpb(value, NULL, 0, flags);
    char *text = arena_alloc(arena, length + 1, 1);
    json_dumpb(value, text, length, flags);
    return text;
}

static const char *join(Arena *arena, const json_t *list, const char *separator) {
    Text text = text_new(arena);
    for (size_t i = 0; i < json_array_size(list); i++)
        text_format(&text, "%s%s", i ? separator : "", dump(arena, json_array_get(list, i)));
    return text_string(&text);
}

static json_t *member(const json_t *object, const char *key, const char *inner_key) {
    return json_object_get(json_object_get(object, key), inner_key);
}

/* Its positions, and its elements summed over them. */
static void measure_witness(Arena *arena, const json_t *model, Row *row) {
    const json_t *trace =
        json_object_iter_value(json_object_iter(json_object_get(model, "traces")));
    size_t length = 0;
    size_t elements = 0;
    for (int part = 0; part < 2; part++) {
        const json_t *steps = json_object_get(trace, part ? "loop" : "prefix");
        for (size_t i = 0; i < json_array_size(steps); i++, length++) {
            const json_t *step =
                member(model, "transitions", json_string_value(json_array_get(steps, i)));
            json_t *sorts = json_object_get(
                member(model, "worlds", json_string_value(json_object_get(step, "from"))),
                "elements");
            for (void *at = json_object_iter(sorts); at; at = json_object_iter_next(sorts, at))
                elements += json_array_size(json_object_iter_value(at));
        }
    }
    row->cells[LENGTH] = trace ? arena_format(arena, "%zu", length) : "";
    row->cells[ELEMENTS] = trace ? arena_format(arena, "%zu", elements) : "";
}

/* Such as "length 4 N=3 E=2". */
static const char *bounds(Arena *arena, const json_t *query) {
    const char *command = json_string_value(json_object_get(query, "command"));
    if (!command || (strcmp(command, "check") == 0 && !json_object_get(query, "from")))
        return "";
    Text text = text_new(arena);
    const json_t *length = json_object_get(query, "length");
    if (json_is_integer(length))
        text_format(&text, "length %s", dump(arena, length));
    json_t *sizes = json_object_get(query, "size");
    for (void *at = json_object_iter(sizes); at; at = json_object_iter_next(sizes, at))
        text_format(&text, "%s%s=%s", text.bytes.count ? " " : "", json_object_iter_key(at),
                    dump(arena, json_object_iter_value(at)));
    return text_string(&text);
}

static const char *weakest_mixes(Arena *arena, const json_t *mixes) {
    Text text = text_new(arena);
    for (size_t i = 0; i < json_array_size(mixes); i++) {
        const json_t *mix = json_array_get(mixes, i);
        const char *steps = join(arena, json_object_get(mix, "morphisms"), ",");
        text_format(&text, "%s%s: %s", i ? "; " : "", *steps ? steps : "any relation",
                    dump(arena, json_object_get(mix, "verdict")));
    }
    return text.bytes.count ? text_string(&text) : "holds for no mix";
}

/* A note comes before the method, as it may say that the answer is vacuous. */
static const char *main_detail(Arena *arena, const json_t *report) {
    const json_t *notes = json_object_get(report, "notes");
    const json_t *candidates[] = {
        member(report, "error", "message"),
        member(report, "certificate", "fault"),
        json_object_get(report, "reason"),
        json_array_get(notes, json_is_true(json_object_get(report, "plain_ltl"))),
        member(report, "proof", "method"),
        json_object_get(report, "pnf")};
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (candidates[i])
            return dump(arena, candidates[i]);
    const json_t *mixes = member(report, "law", "weakest_holding");
    return mixes ? weakest_mixes(arena, mixes) : "";
}

static void add_count(Text *out, const char *before, size_t count, const char *noun) {
    text_format(out, "%s%zu %s%s", before, count, noun, count == 1 ? "" : "s");
}

static const char *detail_gap(const Text *text) {
    return text->bytes.count ? "; " : "";
}

static void add_claims(Text *out, const json_t *claims) {
    size_t met = 0;
    for (size_t i = 0; i < json_array_size(claims); i++)
        met += json_is_true(json_object_get(json_array_get(claims, i), "met"));
    add_count(out, detail_gap(out), json_array_size(claims), "claim");
    text_format(out, ", %zu as expected", met);
}

static const char *detail(Arena *arena, const json_t *report) {
    Text text = text_new(arena);
    text_add(&text, main_detail(arena, report));
    if (json_object_get(report, "certificate"))
        text_format(&text, "%srecheck of a proof, to which no bounds apply", detail_gap(&text));
    const json_t *claims = json_object_get(report, "claims");
    if (claims)
        add_claims(&text, claims);
    const json_t *worlds = member(report, "space", "worlds");
    if (worlds) {
        add_count(&text, detail_gap(&text), (size_t)json_integer_value(worlds), "world");
        add_count(&text, ", ", (size_t)json_integer_value(member(report, "space", "transitions")),
                  "transition");
    }
    const char *model = json_string_value(member(report, "query", "model"));
    if (model)
        text_format(&text, "%smodel %s", detail_gap(&text), model);
    return text_string(&text);
}

static void add_report(BatchSummary *summary, const json_t *report) {
    Arena *arena = summary->arena;
    Row row = {{[LINE] = dump(arena, member(report, "stats", "line")),
                [ID] = dump(arena, json_object_get(report, "id")),
                [COMMAND] = dump(arena, member(report, "query", "command")),
                [VERDICT] = dump(arena, json_object_get(report, "verdict")),
                [SECONDS] = dump(arena, member(report, "stats", "seconds")),
                [BOUNDS] = bounds(arena, json_object_get(report, "query")),
                [MORPHISMS] = join(arena, member(report, "query", "morphisms"), ","),
                [FORMULAS] = join(arena, member(report, "query", "formulas"), " ; "),
                [DETAIL] = detail(arena, report)}};
    if (json_object_get(report, "claims"))
        row.cells[COMMAND] = "run";
    measure_witness(arena, member(report, "witness", "model"), &row);
    VEC_PUSH(arena, summary->rows, row);
    if (names_add(arena, &summary->verdicts, row.cells[VERDICT]) != NOT_FOUND)
        VEC_PUSH(arena, summary->counts, 0);
    summary->counts.items[names_find(&summary->verdicts, row.cells[VERDICT])]++;
}

static void add_line(BatchSummary *summary, const char *name, const qltl_line *line) {
    Arena *scratch = arena_new(summary->arena);
    Source source = *decode_bytes(scratch, name, line->bytes, line->length);
    source.lines_before = (uint32_t)line->number - 1;
    if (source.text[0] == '{' && !source.text[1 + strspn(source.text + 1, " \t\r\n")])
        task_fail(arena_task(scratch), (Place){&source, 0},
                  "summary reads one report a line, as batch writes them; `jq -c .` puts a "
                  "report from --json on one line");
    const json_t *report = jsonfile_root(jsonfile_parse(scratch, &source));
    if (!json_is_string(json_object_get(report, "verdict")))
        task_fail(arena_task(scratch), (Place){&source, 0},
                  "this line is not a report; summary reads what qltl batch writes");
    add_report(summary, report);
    arena_free(scratch);
}

static void close_descriptor(void *descriptor) {
    close(*(int *)descriptor);
}

static void free_lines(void *lines) {
    qltl_lines_free(lines);
}

static void read_reports(BatchSummary *summary, const char *path) {
    Task *task = arena_task(summary->arena);
    const char *name = file_label(path);
    Arena *scratch = arena_new(summary->arena);
    int *descriptor = NEW(scratch, int);
    *descriptor = file_is_standard(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (*descriptor < 0)
        file_fail(task, NO_PLACE, "read", name, errno);
    arena_defer(scratch, close_descriptor, descriptor);
    qltl_lines *lines = lines_new(*descriptor, LIMIT_FILE_BYTES);
    arena_defer(scratch, free_lines, lines);
    qltl_line line;
    for (qltl_lines_state state; (state = qltl_lines_next(lines, &line)) != QLTL_LINES_ENDED;) {
        if (state == QLTL_LINES_FAILED)
            file_fail(task, NO_PLACE, "read", name, errno);
        if (state == QLTL_LINE)
            add_line(summary, name, &line);
        else
            poll(&(struct pollfd){*descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS);
        task_poll(task);
    }
    arena_free(scratch);
}

static bool is_number(const char *cell) {
    const char *digits = cell + (*cell == '-');
    return *digits && !digits[strspn(digits, "0123456789.")];
}

/* RFC 4180. A spreadsheet would run a cell that starts like a formula, so an apostrophe leads it.
 */
static void write_csv_cell(Text *out, const char *cell) {
    char first = cell[strspn(cell, " ")];
    bool is_guarded = first && strchr("=+-@\t\r\n", first) && !is_number(cell);
    bool is_quoted = is_guarded || strpbrk(cell, ",;\"\t\r\n");
    text_add(out, is_guarded ? "\"'" : is_quoted ? "\"" : "");
    for (; *cell; cell++) {
        if (*cell == '"')
            text_add_char(out, '"');
        text_add_char(out, *cell);
    }
    text_add(out, is_quoted ? "\"" : "");
}

static void write_csv(Text *out, const BatchSummary *summary) {
    for (size_t i = 0; i < summary->rows.count; i++) {
        for (int column = 0; column < COLUMNS; column++) {
            write_csv_cell(out, summary->rows.items[i].cells[column]);
            text_add_char(out, column + 1 < COLUMNS ? ',' : '\n');
        }
    }
}

/* A column that is empty in every report is left out of the tables. */
static bool is_used(const BatchSummary *summary, int column) {
    for (size_t i = 1; i < summary->rows.count; i++)
        if (*summary->rows.items[i].cells[column])
            return true;
    return column == VERDICT;
}

static Indices used_columns(const BatchSummary *summary) {
    Indices columns = {0};
    for (int column = 0; column < COLUMNS; column++)
        if (is_used(summary, column))
            VEC_PUSH(summary->arena, columns, (uint32_t)column);
    return columns;
}

static bool holds_numbers(uint32_t column) {
    return column == LINE || (column >= LENGTH && column <= SECONDS);
}

static void write_latex(Text *out, const BatchSummary *summary) {
    Indices columns = used_columns(summary);
    text_add(out, "\\begin{tabular}{");
    for (size_t j = 0; j < columns.count; j++)
        text_add_char(out, holds_numbers(columns.items[j]) ? 'r' : 'l');
    text_add(out, "}\n\\hline\n");
    for (size_t i = 0; i < summary->rows.count; i++) {
        for (size_t j = 0; j < columns.count; j++) {
            /* The braces keep a leading [ or * from the \\ of the row before. */
            text_add(out, j ? " & " : "{}");
            escape_latex(out, summary->rows.items[i].cells[columns.items[j]]);
        }
        text_add(out, i ? " \\\\\n" : " \\\\\n\\hline\n");
    }
    text_add(out, "\\hline\n\\end{tabular}\n");
}

static void write_totals(Text *out, const BatchSummary *summary) {
    size_t total = summary->rows.count - 1;
    text_format(out, "\n%zu %s", total, total == 1 ? "query" : "queries");
    for (uint32_t i = 0; i < summary->counts.count; i++) {
        text_format(out, "%s%u ", i ? ", " : ": ", summary->counts.items[i]);
        escape_terminal(out, names_at(&summary->verdicts, i));
    }
    text_add_char(out, '\n');
}

/* One long formula must not widen every row. */
static const char *shorten(Arena *arena, const char *cell) {
    int length = (int)strnlen(cell, LONGEST_CELL_BYTES);
    while (((unsigned char)cell[length] & 0xC0) == 0x80)
        length--;
    return cell[length] ? arena_format(arena, "%.*s...", length, cell) : cell;
}

static void write_table(Text *out, const BatchSummary *summary) {
    Indices columns = used_columns(summary);
    Grid grid = {.arena = summary->arena};
    for (size_t i = 0; i < summary->rows.count; i++) {
        grid_start_row(&grid);
        for (size_t j = 0; j < columns.count; j++)
            grid_add(&grid, shorten(grid.arena, summary->rows.items[i].cells[columns.items[j]]));
    }
    grid_write_text(out, &grid, 0);
    write_totals(out, summary);
}

Text batch_summary_text(Arena *arena, const char *path, SummaryFormat format) {
    BatchSummary summary = {.arena = arena_new(arena)};
    VEC_PUSH(summary.arena, summary.rows, heading);
    read_reports(&summary, path);
    Text out = text_new(arena);
    if (format == SUMMARY_CSV)
        write_csv(&out, &summary);
    else if (format == SUMMARY_LATEX)
        write_latex(&out, &summary);
    else
        write_table(&out, &summary);
    arena_free(summary.arena);
    return out;
}
