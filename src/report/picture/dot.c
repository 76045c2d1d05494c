/* A graph with its layout: a cluster for each panel, a node for each mark and an edge for each
 * curve. The engine nop2 keeps the given positions, so `dot -Tpdf` draws what the SVG shows. */
#include "report/picture/scene.h"

#include "support/escape.h"

#include <math.h>

typedef struct {
    Text *out;
    double height;
} Writer;

static const char *place(const Writer *writer, Point point) {
    return scene_pair(writer->out->arena, (Point){point.x, writer->height - point.y});
}

/* Graphviz reads backslash escapes and HTML entities in labels. */
static void put_label(Text *out, const char *text) {
    Text visible = text_new(out->arena);
    escape_terminal(&visible, text);
    text_add(out, "label=\"");
    for (const char *c = text_string(&visible); *c; c++) {
        text_add(out, *c == '"' || *c == '\\' ? "\\" : "");
        text_add_char(out, *c);
        text_add(out, *c == '&' ? "amp;" : "");
    }
}

/* Two colours with a weight make two halves; only a box can have more bands. */
static void put_shape(Text *out, const Mark *mark) {
    bool is_striped = mark->fill_count > 2;
    bool is_round = mark->radius >= mark->half.y && mark->outline && !is_striped;
    text_format(out, ", shape=%s, style=%s, fillcolor=\"", is_round ? "ellipse" : "box",
                is_striped ? "striped" : "filled");
    for (uint32_t i = 0; i < mark->fill_count; i++)
        text_format(out, "%s#%06x", !i ? "" : is_striped ? ":" : ";0.5:", mark->fills[i]);
    text_format(out, "\", color=\"#%06x\", penwidth=%s", mark->outline,
                scene_number(out->arena, mark->line_width));
}

static void put_node(const Writer *writer, const Mark *mark, size_t index) {
    Text *out = writer->out;
    text_format(out, "  m%zu [", index);
    put_label(out, mark->text ? mark->text : "");
    text_format(out, "%s\", pos=\"%s\", width=%s, height=%s", mark->is_flush_left ? "\\l" : "",
                place(writer, mark->centre), scene_inches(out->arena, 2 * mark->half.x),
                scene_inches(out->arena, 2 * mark->half.y));
    if (mark->text)
        text_format(out, ", fontsize=%s, fontcolor=\"#%06x\"%s",
                    scene_number(out->arena, mark->font), mark->ink,
                    mark->is_bold ? ", fontname=\"Helvetica-Bold\"" : "");
    if (mark->fill_count)
        put_shape(out, mark);
    text_add(out, "];\n");
}

static void put_cluster(const Writer *writer, const Scene *scene, size_t index) {
    const Mark *panel = &scene->marks.items[index];
    Point corner = {panel->half.x, -panel->half.y};
    text_format(writer->out,
                "  subgraph cluster_%zu {\n    graph [bb=\"%s,%s\", style=\"rounded,filled\", "
                "color=\"#%06x\", fillcolor=\"#%06x\"];\n   ",
                index, place(writer, point_minus(panel->centre, corner)),
                place(writer, point_add(panel->centre, corner)), panel->outline, panel->fills[0]);
    for (size_t i = 0; i < scene->marks.count; i++) {
        Point offset = point_minus(scene->marks.items[i].centre, panel->centre);
        if (i != index && fabs(offset.x) < panel->half.x && fabs(offset.y) < panel->half.y)
            text_format(writer->out, " m%zu;", i);
    }
    text_add(writer->out, "\n  }\n");
}

static void put_edge(const Writer *writer, const Curve *curve) {
    text_format(writer->out, "  m%u -> m%u [%scolor=\"#%06x\", penwidth=%s, pos=\"e,%s",
                curve->from, curve->to, curve->pen.is_dashed ? "style=dashed, " : "",
                curve->pen.colour, scene_number(writer->out->arena, curve->pen.width),
                place(writer, curve->tip));
    for (size_t i = 0; i < curve->count; i++)
        text_format(writer->out, " %s", place(writer, curve->points[i]));
    text_add(writer->out, "\"];\n");
}

void scene_write_dot(Text *out, const Scene *scene, Point size) {
    Writer writer = {out, size.y};
    text_format(out,
                "digraph qltl {\n"
                "  graph [layout=nop2, outputorder=edgesfirst, bb=\"0,0,%s\"];\n"
                "  node [shape=none, fixedsize=shape, margin=0, fontname=Helvetica];\n"
                "  edge [arrowsize=0.7];\n",
                scene_pair(out->arena, size));
    for (size_t i = 0; i < scene->marks.count; i++)
        if (!scene->marks.items[i].is_panel)
            put_node(&writer, &scene->marks.items[i], i);
    for (size_t i = 0; i < scene->marks.count; i++)
        if (scene->marks.items[i].is_panel)
            put_cluster(&writer, scene, i);
    for (size_t i = 0; i < scene->curves.count; i++)
        put_edge(&writer, &scene->curves.items[i]);
    text_add(out, "}\n");
}
