/* A file that compiles on its own, and that a paper can also \input. */
#include "report/picture/scene.h"

#include "support/escape.h"
#include "support/intern.h"

typedef struct {
    Text body;
    Interner colours;
} Writer;

static const char *colour_name(Writer *writer, Colour colour) {
    intern(writer->body.arena, &writer->colours, &colour, sizeof colour, NULL);
    return arena_format(writer->body.arena, "qltl%06X", colour);
}

static void put_point(Writer *writer, const char *before, Point point) {
    text_format(&writer->body, "%s(%s)", before, scene_pair(writer->body.arena, point));
}

static void put_shape(Writer *writer, const Mark *mark) {
    Text *out = &writer->body;
    for (uint32_t band = 0; mark->fill_count > 1 && band < mark->fill_count; band++) {
        Point points[BAND_POINTS];
        mark_band(mark, band, points);
        text_format(out, "\\fill[%s]", colour_name(writer, mark->fills[band]));
        for (size_t i = 0; i < BAND_POINTS; i++)
            put_point(writer, i ? " -- " : " ", points[i]);
        text_add(out, ";\n");
    }
    text_format(out, "\\path[rounded corners=%spt", scene_number(out->arena, mark->radius));
    if (mark->fill_count == 1)
        text_format(out, ", fill=%s", colour_name(writer, mark->fills[0]));
    if (mark->outline)
        text_format(out, ", draw=%s, line width=%spt", colour_name(writer, mark->outline),
                    scene_number(out->arena, mark->line_width));
    put_point(writer, "] ", point_minus(mark->centre, mark->half));
    put_point(writer, " rectangle ", point_add(mark->centre, mark->half));
    text_add(out, ";\n");
}

/* Sizes that the default fonts have. */
static const char *size_command(double font) {
    return font <= FONT_SMALL ? "\\small" : font <= FONT_NORMAL ? "\\normalsize" : "\\large";
}

static void put_text(Writer *writer, const Mark *mark) {
    Text *out = &writer->body;
    text_format(out, "\\node[anchor=base%s, text=%s, font=\\sffamily%s%s]",
                mark->is_flush_left ? " west" : "", colour_name(writer, mark->ink),
                size_command(mark->font), mark->is_bold ? "\\bfseries" : "");
    put_point(writer, " at ",
              point_add(mark->centre,
                        (Point){mark->is_flush_left ? -mark->half.x : 0, 0.3 * mark->font}));
    text_add(out, " {");
    escape_latex(out, mark->text);
    text_add(out, "};\n");
}

static void put_marks(Writer *writer, const Scene *scene, bool panels) {
    for (size_t i = 0; i < scene->marks.count; i++) {
        const Mark *mark = &scene->marks.items[i];
        if (mark->is_panel == panels && mark->fill_count)
            put_shape(writer, mark);
        if (mark->is_panel == panels && mark->text)
            put_text(writer, mark);
    }
}

static void put_curve(Writer *writer, const Curve *curve) {
    static const char *const joints[] = {" .. ", " .. controls ", " and "};
    text_format(&writer->body, "\\draw[-latex, %s, line width=%spt%s]",
                colour_name(writer, curve->pen.colour),
                scene_number(writer->body.arena, curve->pen.width),
                curve->pen.is_dashed ? ", dashed" : "");
    for (size_t i = 0; i < curve->count; i++)
        put_point(writer, i ? joints[i % 3] : " ", curve->points[i]);
    put_point(writer, " -- ", curve->tip);
    text_add(&writer->body, ";\n");
}

void scene_write_tikz(Text *out, const Scene *scene, Point size) {
    Writer writer = {.body = text_new(scene->arena)};
    put_point(&writer, "\\useasboundingbox (0,0) rectangle ", size);
    text_add(&writer.body, ";\n");
    put_marks(&writer, scene, true);
    for (size_t i = 0; i < scene->curves.count; i++)
        put_curve(&writer, &scene->curves.items[i]);
    put_marks(&writer, scene, false);

    text_format(out,
                "%% Compile this file with pdflatex, or \\input it in a document that loads tikz.\n"
                "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
                "  \\def\\qltlbegin{}\\def\\qltlend{}%%\n"
                "\\else\n"
                "  \\def\\qltlbegin{\\documentclass{article}\\usepackage{tikz}\n"
                "    \\usepackage[papersize={%spt,%spt},margin=0pt]{geometry}\n"
                "    \\pagestyle{empty}\\begin{document}\\noindent}\n"
                "  \\def\\qltlend{\\end{document}}\n"
                "\\fi\n"
                "\\qltlbegin\n"
                "\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt]\n",
                scene_number(out->arena, size.x + 1), scene_number(out->arena, size.y + 1));
    for (uint32_t i = 0; i < intern_count(&writer.colours); i++) {
        Colour colour = *(const Colour *)writer.colours.keys.items[i].bytes;
        text_format(out, "\\definecolor{%s}{HTML}{%06X}\n", colour_name(&writer, colour), colour);
    }
    text_add(out, text_string(&writer.body));
    text_add(out, "\\end{tikzpicture}%\n\\qltlend\n");
}
