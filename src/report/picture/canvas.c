#include "report/picture/canvas.h"

#include "report/picture/route.h"
#include "support/limits.h"

#include <math.h>
#include <string.h>

enum {
    PANEL_HEADER = 24,
    PANEL_PADDING = 15,
    BACKWARD_INSET = 20,
    LEGEND_LINE = 16,
    LEAST_LEGEND_WIDTH = 420
};

/* Light enough for dark text, and apart in brightness or hue for the colour-blind. */
static const Colour PALETTE[MOST_FILLS] = {0x9CC9F0, 0xF5A097, 0xF7E07A, 0x9BD9B5,
                                           0xF8BE7C, 0xF1B8DE, 0x8EDDE3, 0xCBBFA8};

/* Facts about a world show their names anyway, so they get the colours that are left. */
Canvas canvas_new(Arena *arena, const Model *model, bool is_for_latex) {
    const Signature *signature = model->signature;
    Colour *colours = NEW_ARRAY(arena, Colour, signature->predicates.count);
    size_t used = 0;
    for (uint32_t turn = 1; turn <= 3; turn++)
        for (size_t i = 0; i < signature->predicates.count && used < MOST_FILLS; i++)
            if (signature->predicates.items[i].arity == turn % 3)
                colours[i] = PALETTE[used++];
    return (Canvas){{.arena = arena, .is_for_latex = is_for_latex},
                    model,
                    graph_shape(signature),
                    colours,
                    NEW_ARRAY(arena, Figure *, model->worlds.count)};
}

const Figure *canvas_figure(Canvas *canvas, uint32_t world, const Transition *incoming) {
    if (!canvas->figures[world])
        canvas->figures[world] = figure_draw(canvas, world, incoming);
    return canvas->figures[world];
}

static Mark title_of(const Canvas *canvas, uint32_t world) {
    Mark title = scene_label(&canvas->scene, names_at(&canvas->model->world_names, world),
                             FONT_NORMAL, COLOUR_INK);
    title.is_bold = true;
    title.half.x *= 1.12;
    return title;
}

Point canvas_panel_half(const Canvas *canvas, uint32_t world) {
    Point half = canvas->figures[world]->half;
    return (Point){fmax(fmax(half.x, 14) + PANEL_PADDING, title_of(canvas, world).half.x + 8),
                   half.y + PANEL_PADDING + PANEL_HEADER / 2.0};
}

Panel canvas_add_panel(Canvas *canvas, uint32_t world, Point centre, Point half) {
    Scene *scene = &canvas->scene;
    Panel panel = {.figure = canvas->figures[world]};
    panel.frame = scene_add(scene,
                            (Mark){.half = half,
                                   .radius = 8,
                                   .outline = COLOUR_FRAME,
                                   .line_width = 0.8,
                                   .fills = {COLOUR_PANEL},
                                   .fill_count = 1,
                                   .is_panel = true},
                            centre);
    panel.title = scene_add(scene, title_of(canvas, world),
                            (Point){centre.x, centre.y - half.y + PANEL_HEADER / 2.0 + 1});
    panel.first_mark = scene_insert(scene, &panel.figure->scene,
                                    point_add(centre, (Point){0, PANEL_HEADER / 2.0}));
    return panel;
}

/* An unseen mark on the side that faces the other panel: by the header, or at the bottom if the
 * other lies lower. `inset` moves it towards the middle. */
static uint32_t add_port(Scene *scene, const Panel *panel, const Panel *other, double inset) {
    Mark frame = scene->marks.items[panel->frame];
    Point way = point_minus(scene->marks.items[other->frame].centre, frame.centre);
    if (panel == other)
        return scene_add(scene, (Mark){.half = {10, 0}},
                         point_minus(frame.centre, (Point){0, frame.half.y}));
    double reach = frame.half.y - PANEL_HEADER / 2.0 - 1 - inset;
    return scene_add(scene, (Mark){0},
                     point_add(frame.centre, (Point){way.x > 0 ? frame.half.x : -frame.half.x,
                                                     way.y > frame.half.y / 2 ? reach : -reach}));
}

void canvas_add_step(Canvas *canvas, const Panel *from, const Panel *to, const char *name,
                     Colour colour, double bend) {
    Scene *scene = &canvas->scene;
    bool goes_back =
        scene->marks.items[to->frame].centre.x < scene->marks.items[from->frame].centre.x;
    double inset = goes_back ? BACKWARD_INSET : 0;
    Mark label = scene_label(scene, name ? name : "", FONT_SMALL, colour);
    label.half.x += 1;
    label.fills[label.fill_count++] = COLOUR_WHITE;
    uint32_t start = add_port(scene, from, to, inset);
    uint32_t end = from == to ? start : add_port(scene, to, from, inset);
    route_arrow(scene,
                (Arrow){start, end, {.colour = colour, .width = 0.9}, bend, name ? &label : NULL});
}

bool pair_is_plain(const Model *model, const Transition *step, Sort sort, size_t index) {
    const Tuples *pairs = &step->pairs[sort];
    const Element *pair = tuples_row(pairs, index);
    for (size_t i = 0; i < pairs->count; i++)
        if (i != index &&
            (tuples_row(pairs, i)[0] == pair[0] || tuples_row(pairs, i)[1] == pair[1]))
            return false;
    return strcmp(names_at(&model->worlds.items[step->from].elements[sort], pair[0]),
                  names_at(&model->worlds.items[step->to].elements[sort], pair[1])) == 0;
}

bool canvas_add_changed_pairs(Canvas *canvas, const Panel *from, const Panel *to,
                              const Transition *step) {
    bool has_any = false;
    for (Sort sort = 0; sort < signature_sort_count(canvas->model->signature); sort++) {
        for (size_t i = 0; i < step->pairs[sort].count; i++) {
            const Element *pair = tuples_row(&step->pairs[sort], i);
            if (pair_is_plain(canvas->model, step, sort, i))
                continue;
            has_any = true;
            route_arrow(&canvas->scene, (Arrow){.from = panel_mark(from, sort, pair[0]),
                                                .to = panel_mark(to, sort, pair[1]),
                                                .pen = PEN_COUNTERPART});
        }
    }
    return has_any;
}

typedef struct {
    Scene *scene;
    Point cursor;
    double left, right;
} Legend;

static void add_text(Legend *legend, const char *text, Colour ink) {
    Mark label = scene_label(legend->scene, text, FONT_SMALL + 1, ink);
    label.is_flush_left = true;
    scene_add(legend->scene, label, point_add(legend->cursor, (Point){label.half.x, 0}));
    legend->cursor.x += 2 * label.half.x + 14;
}

/* Takes room for a key of this width before the text, and returns where the key starts. */
static Point add_entry(Legend *legend, double width, const char *text) {
    double end = width + 2 * scene_label(legend->scene, text, FONT_SMALL + 1, COLOUR_INK).half.x;
    if (legend->cursor.x > legend->left && legend->cursor.x + end > legend->right)
        legend->cursor = (Point){legend->left, legend->cursor.y + LEGEND_LINE};
    Point start = legend->cursor;
    legend->cursor.x += width + 4;
    add_text(legend, text, COLOUR_INK);
    return start;
}

static void add_arrow_entry(Legend *legend, Pen pen, const char *text) {
    Scene *scene = legend->scene;
    Point start = add_entry(legend, 26, text);
    Point tip = point_add(start, (Point){26, 0});
    Point base = point_minus(tip, (Point){ARROW_LENGTH, 0});
    uint32_t from = scene_add(scene, (Mark){0}, start);
    uint32_t to = scene_add(scene, (Mark){0}, tip);
    Point *points = arena_copy(scene->arena, (Point[]){start, start, base, base}, 4, sizeof(Point));
    VEC_PUSH(scene->arena, scene->curves, (Curve){from, to, pen, points, 4, tip});
}

static void add_predicate_entry(Legend *legend, const char *name, uint32_t arity, Colour colour) {
    Mark swatch = {.half = {5, 5},
                   .radius = 5,
                   .outline = COLOUR_INK,
                   .line_width = 0.6,
                   .fills = {colour},
                   .fill_count = 1};
    if (arity == 1)
        scene_add(legend->scene, swatch, point_add(add_entry(legend, 10, name), (Point){5, 0}));
    else if (arity == 2)
        add_arrow_entry(legend, (Pen){.colour = colour_darker(colour), .width = 1.3}, name);
}

void canvas_add_legend(Canvas *canvas, const char *dashed, const char *followed, Strings captions) {
    const Signature *signature = canvas->model->signature;
    Box box = scene_box(&canvas->scene);
    Legend legend = {&canvas->scene,
                     {box.low.x, box.high.y + LEGEND_LINE},
                     box.low.x,
                     fmax(box.high.x, box.low.x + LEAST_LEGEND_WIDTH)};
    for (uint32_t i = 0; i < signature->predicates.count; i++)
        if (canvas->colours[i])
            add_predicate_entry(&legend, names_at(&signature->predicate_names, i),
                                signature->predicates.items[i].arity, canvas->colours[i]);
    if (followed)
        add_arrow_entry(&legend, PEN_FOLLOWED, followed);
    if (dashed)
        add_arrow_entry(&legend, PEN_COUNTERPART, dashed);
    for (size_t i = 0; i < captions.count; i++) {
        if (legend.cursor.x > legend.left)
            legend.cursor = (Point){legend.left, legend.cursor.y + LEGEND_LINE};
        add_text(&legend, captions.items[i], COLOUR_INK);
    }
}

void load_add_world(Load *load, const Model *model, uint32_t world) {
    size_t size = 0;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        size += world_size(&model->worlds.items[world], sort);
    load->worlds++;
    load->elements += size;
    load->largest_world = size > load->largest_world ? size : load->largest_world;
}

void load_add_transition(Load *load, const Model *model, const Transition *transition) {
    load->transitions++;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        load->pairs += transition->pairs[sort].count;
}

const char *load_excess(Arena *arena, Load load) {
    const struct {
        size_t count, limit;
        const char *what;
    } measures[] = {
        {load.largest_world, LIMIT_DRAWN_WORLD, "elements in one world"},
        {load.worlds, LIMIT_DRAWN_WORLDS, "worlds"},
        {load.transitions, LIMIT_DRAWN_TRANSITIONS, "transitions"},
        {load.elements, LIMIT_DRAWN_ELEMENTS, "elements"},
        {load.pairs, LIMIT_DRAWN_PAIRS, "counterpart pairs"},
    };
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (measures[i].count > measures[i].limit)
            return arena_format(arena, "%zu %s, and the limit is %zu", measures[i].count,
                                measures[i].what, measures[i].limit);
    return NULL;
}
