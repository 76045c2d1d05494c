/* One world. Elements are nodes, but for the edges of a graph, which label their arrows. Unary
 * functions and binary predicates are arrows too; whatever has no shape is written below. */
#include "report/picture/figure.h"

#include "report/picture/arrange.h"
#include "report/picture/route.h"
#include "support/limits.h"

#include <math.h>

enum { PART_GAP = 20, LINE_GAP = 3, MOST_LINES = 18, MOST_ARROWS = 150 };

typedef struct {
    Colour colour;
    Mark label;     /* without text for none */
    uint32_t *mark; /* where to note the label's mark, or NULL */
} Link;

typedef struct {
    Arena *arena;
    const Canvas *canvas;
    const Signature *signature;
    const World *world;
    Figure *figure;
    uint32_t *first_node; /* by sort */
    Sketch sketch;
    VEC(Mark) nodes; /* parallel to the sketch's */
    VEC(Link) links; /* parallel to its edges */
    Strings lines;   /* the first of them */
    size_t line_count;
    double bottom;
} Draft;

Colour colour_darker(Colour colour) {
    Colour darker = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double channel = (colour >> shift & 0xFF) / 255.0;
        darker |= (Colour)(channel * channel * 215) << shift;
    }
    return darker;
}

static const char *element_text(const Draft *draft, Sort sort, Element element) {
    const Signature *signature = draft->signature;
    Text text = text_new(draft->arena);
    for (uint32_t i = 0; i < signature->functions.count; i++)
        if (!signature->functions.items[i].arity && signature->functions.items[i].result == sort &&
            draft->world->functions[i][0] == element)
            text_format(&text, "%s = ", names_at(&signature->function_names, i));
    text_add(&text, names_at(&draft->world->elements[sort], element));
    bool is_graph = draft->canvas->shape.is_graph;
    if (is_graph ? sort != draft->canvas->shape.nodes && sort != draft->canvas->shape.edges
                 : signature_sort_count(signature) > 1)
        text_format(&text, " : %s", names_at(&signature->sort_names, sort));
    return text_string(&text);
}

static bool is_edge_sort(const Draft *draft, Sort sort) {
    return draft->canvas->shape.is_graph && sort == draft->canvas->shape.edges;
}

static Mark element_mark(const Draft *draft, Sort sort, Element element) {
    bool is_edge = is_edge_sort(draft, sort);
    Mark mark = scene_label(&draft->figure->scene, element_text(draft, sort, element),
                            is_edge ? FONT_SMALL : FONT_NORMAL, COLOUR_INK);
    mark.half.y = is_edge ? 7 : 12;
    mark.half.x = fmax(mark.half.x + (is_edge || mark.half.x < 9 ? 2 : 5), mark.half.y);
    mark.radius = is_edge || (sort % 2 && !draft->canvas->shape.is_graph) ? 3 : mark.half.y;
    mark.outline = is_edge ? COLOUR_FAINT : COLOUR_INK;
    mark.line_width = is_edge ? 0.5 : 0.9;
    mark.fills[0] = COLOUR_WHITE;
    for (uint32_t i = 0; i < draft->signature->predicates.count; i++) {
        const Symbol *symbol = &draft->signature->predicates.items[i];
        if (draft->canvas->colours[i] && symbol->arity == 1 && symbol->arguments[0] == sort &&
            tuples_contain(&draft->world->facts[i], &element))
            mark.fills[mark.fill_count++] = draft->canvas->colours[i];
    }
    mark.fill_count += !mark.fill_count;
    return mark;
}

static void add_nodes(Draft *draft) {
    for (Sort sort = 0; sort < signature_sort_count(draft->signature); sort++) {
        uint32_t size = world_size(draft->world, sort);
        draft->figure->marks[sort] = NEW_ARRAY(draft->arena, uint32_t, size);
        draft->first_node[sort] = (uint32_t)draft->nodes.count;
        for (Element element = 0; element < size && !is_edge_sort(draft, sort); element++) {
            Mark mark = element_mark(draft, sort, element);
            VEC_PUSH(draft->arena, draft->nodes, mark);
            VEC_PUSH(draft->arena, draft->sketch.nodes, (SketchNode){.half = mark.half});
        }
    }
}

static void add_link(Draft *draft, const Sort sorts[2], const Element ends[2], Link link) {
    VEC_PUSH(draft->arena, draft->links, link);
    VEC_PUSH(draft->arena, draft->sketch.edges,
             (SketchEdge){.from = draft->first_node[sorts[0]] + ends[0],
                          .to = draft->first_node[sorts[1]] + ends[1]});
}

static void add_edges(Draft *draft) {
    GraphShape shape = draft->canvas->shape;
    Element *const *functions = draft->world->functions;
    for (Element edge = 0; shape.is_graph && edge < world_size(draft->world, shape.edges); edge++)
        add_link(draft, (Sort[]){shape.nodes, shape.nodes},
                 (Element[]){functions[shape.source][edge], functions[shape.target][edge]},
                 (Link){COLOUR_INK, element_mark(draft, shape.edges, edge),
                        &draft->figure->marks[shape.edges][edge]});
}

/* `result` is NULL for a fact. */
static void add_line(Draft *draft, const char *name, const Symbol *symbol, const Element *arguments,
                     const Element *result) {
    if (draft->line_count++ >= MOST_LINES)
        return;
    Text line = text_new(draft->arena);
    text_add(&line, name);
    for (uint32_t i = 0; i < symbol->arity; i++)
        text_format(&line, "%s%s", i ? ", " : "(",
                    names_at(&draft->world->elements[symbol->arguments[i]], arguments[i]));
    text_add(&line, ")");
    if (result)
        text_format(&line, " = %s", names_at(&draft->world->elements[symbol->result], *result));
    VEC_PUSH(draft->arena, draft->lines, text_string(&line));
}

static bool can_link(const Draft *draft, const Sort sorts[2], size_t count) {
    return !is_edge_sort(draft, sorts[0]) && !is_edge_sort(draft, sorts[1]) &&
           draft->links.count + count <= MOST_ARROWS;
}

static Link named_link(const Draft *draft, const char *name, Colour colour) {
    Link link = {colour, scene_label(&draft->figure->scene, name, FONT_SMALL, colour), NULL};
    link.label.fills[link.label.fill_count++] = COLOUR_PANEL;
    return link;
}

static void add_function(Draft *draft, uint32_t function) {
    const Symbol *symbol = &draft->signature->functions.items[function];
    const char *name = names_at(&draft->signature->function_names, function);
    const Element *results = draft->world->functions[function];
    size_t count = world_row_count(draft->world, symbol);
    Sort sorts[] = {symbol->arguments[0], symbol->result};
    Link link = named_link(draft, name, COLOUR_INK);
    bool is_drawn = symbol->arity == 1 && can_link(draft, sorts, count);
    for (size_t row = 0; row < count; row++) {
        Element arguments[LIMIT_ARITY];
        world_row_arguments(draft->world, symbol, row, arguments);
        if (results[row] == NOT_FOUND)
            continue;
        if (is_drawn)
            add_link(draft, sorts, (Element[]){arguments[0], results[row]}, link);
        else
            add_line(draft, name, symbol, arguments, &results[row]);
    }
}

static void add_predicate(Draft *draft, uint32_t predicate) {
    const Symbol *symbol = &draft->signature->predicates.items[predicate];
    const Tuples *facts = &draft->world->facts[predicate];
    Colour colour = draft->canvas->colours[predicate];
    if (!symbol->arity || (symbol->arity == 1 && colour))
        return;
    const char *name = names_at(&draft->signature->predicate_names, predicate);
    bool is_drawn = symbol->arity == 2 && can_link(draft, symbol->arguments, facts->count);
    for (size_t row = 0; row < facts->count; row++)
        if (is_drawn)
            add_link(draft, symbol->arguments, tuples_row(facts, row),
                     colour ? (Link){.colour = colour_darker(colour)}
                            : named_link(draft, name, COLOUR_FAINT));
        else
            add_line(draft, name, symbol, tuples_row(facts, row), NULL);
}

static void add_structure(Draft *draft) {
    GraphShape shape = draft->canvas->shape;
    add_nodes(draft);
    add_edges(draft);
    for (uint32_t i = 0; i < draft->signature->functions.count; i++)
        if (draft->signature->functions.items[i].arity &&
            (!shape.is_graph || (i != shape.source && i != shape.target)))
            add_function(draft, i);
    for (uint32_t i = 0; i < draft->signature->predicates.count; i++)
        add_predicate(draft, i);
}

/* By node: the mean height of the elements that it is a counterpart of, or NAN. */
static double *find_heights(const Draft *draft, const Transition *incoming) {
    double *heights = NEW_ARRAY(draft->arena, double, draft->nodes.count);
    double *counts = NEW_ARRAY(draft->arena, double, draft->nodes.count);
    const Figure *before = incoming ? draft->canvas->figures[incoming->from] : NULL;
    for (Sort sort = 0; before && sort < signature_sort_count(draft->signature); sort++)
        for (size_t i = 0; i < incoming->pairs[sort].count && !is_edge_sort(draft, sort); i++) {
            const Element *pair = tuples_row(&incoming->pairs[sort], i);
            uint32_t node = draft->first_node[sort] + pair[1];
            heights[node] += before->scene.marks.items[before->marks[sort][pair[0]]].centre.y;
            counts[node]++;
        }
    for (size_t node = 0; node < draft->nodes.count; node++)
        heights[node] = counts[node] > 0 ? heights[node] / counts[node] : NAN;
    return heights;
}

/* Links with the same two ends fan out evenly. */
static double bend_of(const Draft *draft, size_t index) {
    const SketchEdge *edges = draft->sketch.edges.items;
    SketchEdge edge = edges[index];
    Point way = point_unit(point_minus(draft->sketch.nodes.items[edge.to].centre,
                                       draft->sketch.nodes.items[edge.from].centre));
    double before = 0;
    double total = 0;
    for (size_t i = 0; i < draft->links.count; i++) {
        if ((edges[i].from != edge.from || edges[i].to != edge.to) &&
            (edges[i].from != edge.to || edges[i].to != edge.from))
            continue;
        Point half = draft->links.items[i].label.half;
        double width = 2 * (fabs(way.y) * half.x + fabs(way.x) * half.y) + 14;
        before += i < index ? width : i == index ? width / 2 : 0;
        total += width;
    }
    return (before - total / 2) * (edge.from < edge.to ? 1 : -1);
}

static void stack(Draft *draft, const Scene *part, double gap) {
    Box box = scene_box(part);
    double top = draft->figure->scene.marks.count ? draft->bottom + gap : 0;
    scene_insert(&draft->figure->scene, part,
                 (Point){-(box.low.x + box.high.x) / 2, top - box.low.y});
    draft->bottom = top + box.high.y - box.low.y;
}

static void stack_mark(Draft *draft, Mark mark, double gap) {
    Scene part = {.arena = draft->arena};
    scene_add(&part, mark, (Point){0, 0});
    stack(draft, &part, gap);
}

/* `marks` gets the mark in the figure of each of the part's nodes; others must be NOT_FOUND. */
static void stack_part(Draft *draft, const Part *part, uint32_t *marks) {
    Scene scene = {.arena = draft->arena};
    uint32_t first = (uint32_t)draft->figure->scene.marks.count;
    for (size_t i = 0; i < part->nodes.count; i++) {
        uint32_t node = part->nodes.items[i];
        marks[node] = first + scene_add(&scene, draft->nodes.items[node],
                                        draft->sketch.nodes.items[node].centre);
    }
    /* Loops go last, into the room that is left. */
    for (size_t turn = 0; turn < 2 * draft->links.count; turn++) {
        size_t i = turn % draft->links.count;
        SketchEdge edge = draft->sketch.edges.items[i];
        const Link *link = &draft->links.items[i];
        if (marks[edge.from] == NOT_FOUND || marks[edge.from] < first ||
            (edge.from == edge.to) != (turn > i))
            continue;
        uint32_t label = route_arrow(
            &scene, (Arrow){marks[edge.from] - first,
                            marks[edge.to] - first,
                            {.colour = link->colour, .width = link->label.text ? 0.9 : 1.3},
                            bend_of(draft, i),
                            link->label.text ? &link->label : NULL});
        if (link->mark)
            *link->mark = first + label;
    }
    stack(draft, &scene, PART_GAP);
}

static void stack_elements(Draft *draft, const Transition *incoming) {
    Point label = {0, 0};
    for (size_t i = 0; i < draft->links.count; i++)
        label =
            box_with((Box){{0, 0}, label}, (Point){0, 0}, draft->links.items[i].label.half).high;
    Parts parts = arrange(draft->arena, &draft->sketch, find_heights(draft, incoming), label);
    uint32_t *marks = NEW_ARRAY(draft->arena, uint32_t, draft->nodes.count);
    for (size_t node = 0; node < draft->nodes.count; node++)
        marks[node] = NOT_FOUND;
    for (size_t i = 0; i < parts.count; i++)
        stack_part(draft, &parts.items[i], marks);
    for (Sort sort = 0; sort < signature_sort_count(draft->signature); sort++)
        if (!is_edge_sort(draft, sort))
            draft->figure->marks[sort] = marks + draft->first_node[sort];
}

static void stack_remainder(Draft *draft, size_t total) {
    if (total > MOST_LINES)
        stack_mark(draft,
                   scene_label(&draft->figure->scene,
                               arena_format(draft->arena, "and %zu more", total - MOST_LINES),
                               FONT_SMALL, COLOUR_FAINT),
                   LINE_GAP);
}

static void stack_facts(Draft *draft) {
    size_t total = 0;
    for (uint32_t i = 0; i < draft->signature->predicates.count; i++) {
        if (draft->signature->predicates.items[i].arity || !draft->world->facts[i].count ||
            total++ >= MOST_LINES)
            continue;
        Mark chip =
            scene_label(&draft->figure->scene, names_at(&draft->signature->predicate_names, i),
                        FONT_NORMAL, COLOUR_INK);
        chip.half = point_add(chip.half, (Point){5, 1.5});
        chip.radius = 3;
        chip.fills[chip.fill_count++] =
            draft->canvas->colours[i] ? draft->canvas->colours[i] : 0xE2E5EA;
        stack_mark(draft, chip, LINE_GAP);
    }
    stack_remainder(draft, total);
}

Figure *figure_draw(const Canvas *canvas, uint32_t world, const Transition *incoming) {
    Arena *arena = canvas->scene.arena;
    uint32_t sort_count = signature_sort_count(canvas->model->signature);
    Figure *figure = NEW(arena, Figure);
    figure->scene = (Scene){.arena = arena, .is_for_latex = canvas->scene.is_for_latex};
    figure->marks = NEW_ARRAY(arena, uint32_t *, sort_count);
    Draft draft = {.arena = arena,
                   .canvas = canvas,
                   .signature = canvas->model->signature,
                   .world = &canvas->model->worlds.items[world],
                   .figure = figure,
                   .first_node = NEW_ARRAY(arena, uint32_t, sort_count)};
    add_structure(&draft);
    stack_facts(&draft);
    stack_elements(&draft, incoming);
    for (size_t i = 0; i < draft.lines.count; i++)
        stack_mark(&draft,
                   scene_label(&figure->scene, draft.lines.items[i], FONT_SMALL, COLOUR_INK),
                   i ? LINE_GAP : PART_GAP);
    stack_remainder(&draft, draft.line_count);
    if (!figure->scene.marks.count)
        stack_mark(&draft, scene_label(&figure->scene, "\u2205", FONT_NORMAL + 3, COLOUR_FAINT), 0);
    scene_move(&figure->scene, (Point){0, -draft.bottom / 2});
    figure->half = scene_box(&figure->scene).high;
    return figure;
}
