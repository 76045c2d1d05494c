/* A whole model, its worlds ranked by Graphviz. A small one shows every counterpart pair, in the
 * colour of its transition. In a larger one they would hide each other, so each transition is one
 * dashed arrow that lists its pairs as a .qltl file does. */
#include "report/picture/model.h"

#include "report/picture/graphviz.h"
#include "report/picture/route.h"
#include "report/text/view.h"

#include <math.h>
#include <string.h>

enum { DETAILED_TRANSITIONS = 8, DETAILED_PAIRS = 64, HEADROOM = 12, LOOP_ROOM = 24 };
enum { LINE_BYTES = 22, LINE_HEIGHT = 11, MOST_LINES = 8, SHOWN_TRACES = 8 };

static const Colour STEP_COLOURS[DETAILED_TRANSITIONS] = {0x4B5563, 0x1F6FB5, 0xC8481F, 0x1B8456,
                                                          0x9A3FB0, 0x9A7400, 0x0E8491, 0xC2357F};

static Sketch sketch_worlds(Canvas *canvas) {
    const Model *model = canvas->model;
    Sketch sketch = {0};
    for (uint32_t world = 0; world < model->worlds.count; world++) {
        const Transition *incoming = NULL;
        for (size_t i = 0; i < model->transitions.count && !incoming; i++)
            if (model->transitions.items[i].to == world && model->transitions.items[i].from < world)
                incoming = &model->transitions.items[i];
        canvas_figure(canvas, world, incoming);
        VEC_PUSH(canvas->scene.arena, sketch.nodes,
                 (SketchNode){.half = canvas_panel_half(canvas, world)});
    }
    return sketch;
}

static Panel *add_panels(Canvas *canvas, const Sketch *sketch) {
    Panel *panels = NEW_ARRAY(canvas->scene.arena, Panel, canvas->model->worlds.count);
    for (uint32_t world = 0; world < canvas->model->worlds.count; world++)
        panels[world] = canvas_add_panel(canvas, world, sketch->nodes.items[world].centre,
                                         sketch->nodes.items[world].half);
    return panels;
}

/* Parallel transitions arch over each other. */
static double bend_of(const Model *model, uint32_t index) {
    const Transition *step = &model->transitions.items[index];
    double bend = 0;
    for (const Transition *other = model->transitions.items; other < step; other++)
        if (other->from == step->from && other->to == step->to)
            bend += 20;
    return bend;
}

static void add_pairs(Canvas *canvas, const Panel *panels, const Transition *step, Colour colour) {
    for (Sort sort = 0; sort < signature_sort_count(canvas->model->signature); sort++)
        for (size_t i = 0; i < step->pairs[sort].count; i++) {
            const Element *pair = tuples_row(&step->pairs[sort], i);
            route_arrow(&canvas->scene,
                        (Arrow){.from = panel_mark(&panels[step->from], sort, pair[0]),
                                .to = panel_mark(&panels[step->to], sort, pair[1]),
                                .pen = {colour, 0.8, true}});
        }
}

static void add_steps(Canvas *canvas, const Panel *panels, bool loops) {
    const Model *model = canvas->model;
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        if ((step->from == step->to) == loops)
            canvas_add_step(canvas, &panels[step->from], &panels[step->to],
                            names_at(&model->transition_names, i), STEP_COLOURS[i],
                            bend_of(model, i));
    }
}

static void draw_in_detail(Canvas *canvas) {
    const Model *model = canvas->model;
    Sketch sketch = sketch_worlds(canvas);
    double height = 0;
    for (size_t i = 0; i < sketch.nodes.count; i++)
        height = fmax(height, sketch.nodes.items[i].half.y);
    for (size_t i = 0; i < sketch.nodes.count; i++)
        sketch.nodes.items[i].half.y = height + HEADROOM;
    double gap = 100;
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        Mark name =
            scene_label(&canvas->scene, names_at(&model->transition_names, i), FONT_SMALL, 0);
        gap = fmax(gap, 2 * name.half.x + 40);
        if (step->from == step->to)
            sketch.nodes.items[step->from].half.y += LOOP_ROOM;
        else
            VEC_PUSH(canvas->scene.arena, sketch.edges,
                     (SketchEdge){.from = step->from, .to = step->to});
    }
    if (sketch.nodes.count > 1)
        graphviz_rank(canvas->scene.arena, &sketch, gap);
    for (size_t i = 0; i < sketch.nodes.count; i++)
        sketch.nodes.items[i].half.y = height;
    const Panel *panels = add_panels(canvas, &sketch);
    /* Loops first: they have the least choice of where to go. */
    add_steps(canvas, panels, true);
    add_steps(canvas, panels, false);
    for (uint32_t i = 0; i < model->transitions.count; i++)
        add_pairs(canvas, panels, &model->transitions.items[i], STEP_COLOURS[i]);
}

static Strings pair_lines(Arena *arena, const Model *model, const Transition *step) {
    Strings lines = {0};
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        for (size_t i = 0; i < step->pairs[sort].count; i++) {
            const Element *pair = tuples_row(&step->pairs[sort], i);
            const char *from = names_at(&model->worlds.items[step->from].elements[sort], pair[0]);
            const char *to = names_at(&model->worlds.items[step->to].elements[sort], pair[1]);
            const char *item =
                strcmp(from, to) ? arena_format(arena, "%s\u2192%s", from, to) : from;
            if (i && strlen(lines.items[lines.count - 1]) + strlen(item) <= LINE_BYTES)
                lines.items[lines.count - 1] =
                    arena_format(arena, "%s, %s", lines.items[lines.count - 1], item);
            else
                VEC_PUSH(arena, lines, item);
        }
    if (lines.count > MOST_LINES) {
        lines.items[MOST_LINES - 1] = "and more";
        lines.count = MOST_LINES;
    }
    return lines;
}

/* Centred on the origin; its first mark is an unseen box around it. */
static Scene describe_transition(const Canvas *canvas, uint32_t index) {
    const Model *model = canvas->model;
    Scene card = {.arena = canvas->scene.arena};
    Strings lines = pair_lines(card.arena, model, &model->transitions.items[index]);
    Mark name = scene_label(&canvas->scene, names_at(&model->transition_names, index), FONT_SMALL,
                            COLOUR_INK);
    name.is_bold = true;
    name.half.x *= 1.12;
    double top = -(double)lines.count * LINE_HEIGHT / 2;
    scene_add(&card, (Mark){0}, (Point){0, 0});
    scene_add(&card, name, (Point){0, top});
    for (size_t i = 0; i < lines.count; i++)
        scene_add(&card, scene_label(&canvas->scene, lines.items[i], FONT_SMALL, COLOUR_FAINT),
                  (Point){0, top + (double)(i + 1) * LINE_HEIGHT});
    card.marks.items[0].half = point_add(scene_box(&card).high, (Point){3, 2});
    return card;
}

static void add_spline(Scene *scene, const SketchEdge *edge, uint32_t from, uint32_t to) {
    size_t count = edge->points.count;
    if (count < 4)
        return;
    Point *points = edge->points.items;
    Point way = point_unit(point_minus(points[count - 1], points[count - 2]));
    VEC_PUSH(scene->arena, scene->curves,
             (Curve){from,
                     to,
                     {COLOUR_FAINT, 1, true},
                     points,
                     count,
                     point_add(points[count - 1], point_scale(way, ARROW_LENGTH))});
}

static void draw_in_outline(Canvas *canvas) {
    const Model *model = canvas->model;
    Scene *scene = &canvas->scene;
    Sketch sketch = sketch_worlds(canvas);
    Scene *cards = NEW_ARRAY(scene->arena, Scene, model->transitions.count);
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        uint32_t node = (uint32_t)sketch.nodes.count;
        cards[i] = describe_transition(canvas, i);
        VEC_PUSH(scene->arena, sketch.nodes, (SketchNode){.half = cards[i].marks.items[0].half});
        VEC_PUSH(scene->arena, sketch.edges, (SketchEdge){.from = step->from, .to = node});
        VEC_PUSH(scene->arena, sketch.edges, (SketchEdge){.from = node, .to = step->to});
    }
    graphviz_rank(scene->arena, &sketch, 26);
    const Panel *panels = add_panels(canvas, &sketch);
    for (size_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        uint32_t card =
            scene_insert(scene, &cards[i], sketch.nodes.items[model->worlds.count + i].centre);
        add_spline(scene, &sketch.edges.items[2 * i], panels[step->from].title, card);
        add_spline(scene, &sketch.edges.items[2 * i + 1], card, panels[step->to].title);
    }
}

static Strings trace_captions(Arena *arena, const Model *model) {
    Strings captions = {0};
    for (uint32_t i = 0; i < model->traces.count && i < SHOWN_TRACES; i++)
        VEC_PUSH(arena, captions,
                 arena_format(arena, "trace %s: %s", names_at(&model->trace_names, i),
                              path_phrase(arena, model, &model->traces.items[i])));
    if (model->traces.count > SHOWN_TRACES)
        VEC_PUSH(arena, captions,
                 arena_format(arena, "and %zu more", model->traces.count - SHOWN_TRACES));
    return captions;
}

void canvas_draw_model(Canvas *canvas) {
    const Model *model = canvas->model;
    Load load = {0};
    for (size_t i = 0; i < model->transitions.count; i++)
        load_add_transition(&load, model, &model->transitions.items[i]);
    bool is_detailed = load.transitions <= DETAILED_TRANSITIONS && load.pairs <= DETAILED_PAIRS;
    if (is_detailed)
        draw_in_detail(canvas);
    else
        draw_in_outline(canvas);
    const char *dashed = is_detailed ? "counterparts, in the colour of their transition"
                                     : "a transition with its counterparts; a name alone is kept";
    canvas_add_legend(canvas, load.pairs ? dashed : NULL, NULL,
                      trace_captions(canvas->scene.arena, model));
}
