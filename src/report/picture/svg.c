#include "report/picture/scene.h"

#include "support/escape.h"

static void put_number(Text *out, const char *name, double number) {
    text_format(out, " %s=\"%s\"", name, scene_number(out->arena, number));
}

static void put_colour(Text *out, const char *name, Colour colour) {
    if (colour)
        text_format(out, " %s=\"#%06x\"", name, colour);
    else
        text_format(out, " %s=\"none\"", name);
}

static void put_polygon(Text *out, const Point *points, size_t count, Colour colour) {
    text_add(out, "<polygon points=\"");
    for (size_t i = 0; i < count; i++)
        text_format(out, "%s%s", i ? " " : "", scene_pair(out->arena, points[i]));
    text_add(out, "\"");
    put_colour(out, "fill", colour);
    text_add(out, "/>");
}

static void put_shape(Text *out, const Mark *mark) {
    for (uint32_t band = 0; mark->fill_count > 1 && band < mark->fill_count; band++) {
        Point points[BAND_POINTS];
        mark_band(mark, band, points);
        put_polygon(out, points, BAND_POINTS, mark->fills[band]);
    }
    text_add(out, "<rect");
    put_number(out, "x", mark->centre.x - mark->half.x);
    put_number(out, "y", mark->centre.y - mark->half.y);
    put_number(out, "width", 2 * mark->half.x);
    put_number(out, "height", 2 * mark->half.y);
    put_number(out, "rx", mark->radius);
    put_colour(out, "fill", mark->fill_count == 1 ? mark->fills[0] : 0);
    if (mark->outline) {
        put_colour(out, "stroke", mark->outline);
        put_number(out, "stroke-width", mark->line_width);
    }
    text_add(out, "/>");
}

static void put_text(Text *out, const Mark *mark) {
    text_add(out, "<text");
    put_number(out, "x", mark->centre.x - (mark->is_flush_left ? mark->half.x : 0));
    put_number(out, "y", mark->centre.y + 0.35 * mark->font);
    put_number(out, "font-size", mark->font);
    put_colour(out, "fill", mark->ink);
    text_add(out, mark->is_flush_left ? "" : " text-anchor=\"middle\"");
    text_add(out, mark->is_bold ? " font-weight=\"bold\">" : ">");
    escape_xml(out, mark->text);
    text_add(out, "</text>");
}

static void put_marks(Text *out, const Scene *scene, bool panels) {
    for (size_t i = 0; i < scene->marks.count; i++) {
        const Mark *mark = &scene->marks.items[i];
        if (mark->is_panel != panels || (!mark->fill_count && !mark->text))
            continue;
        if (mark->attributes)
            text_format(out, "<g %s>", mark->attributes);
        if (mark->fill_count)
            put_shape(out, mark);
        if (mark->text)
            put_text(out, mark);
        text_add(out, mark->attributes ? "</g>\n" : "\n");
    }
}

static void put_curve(Text *out, const Curve *curve) {
    text_add(out, "<path d=\"");
    for (size_t i = 0; i < curve->count; i++)
        text_format(out, "%s%s",
                    i == 0   ? "M"
                    : i == 1 ? "C"
                             : " ",
                    scene_pair(out->arena, curve->points[i]));
    text_add(out, "\" fill=\"none\"");
    put_colour(out, "stroke", curve->pen.colour);
    put_number(out, "stroke-width", curve->pen.width);
    text_add(out, curve->pen.is_dashed ? " stroke-dasharray=\"4 2.5\"/>" : "/>");
    Point base = curve->points[curve->count - 1];
    Point way = point_unit(point_minus(curve->tip, base));
    Point side = point_scale((Point){-way.y, way.x}, 1.6 + curve->pen.width);
    put_polygon(out, (Point[]){curve->tip, point_add(base, side), point_minus(base, side)}, 3,
                curve->pen.colour);
    text_add(out, "\n");
}

void scene_write_svg(Text *out, const Scene *scene, Point size) {
    const char *width = scene_number(out->arena, size.x);
    const char *height = scene_number(out->arena, size.y);
    text_format(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%spt\" height=\"%spt\" "
                "viewBox=\"0 0 %s %s\" font-family=\"Helvetica, Arial, sans-serif\">\n"
                "<rect width=\"%s\" height=\"%s\" fill=\"#ffffff\"/>\n",
                width, height, width, height, width, height);
    put_marks(out, scene, true);
    for (size_t i = 0; i < scene->curves.count; i++)
        put_curve(out, &scene->curves.items[i]);
    put_marks(out, scene, false);
    text_add(out, "</svg>\n");
}
