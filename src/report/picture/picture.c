#include "report/picture/picture.h"

#include "report/picture/model.h"
#include "report/picture/rules.h"
#include "report/picture/trace.h"
#include "support/task.h"

enum { MARGIN = 8, LATEX_LARGEST_POINTS = 16000 };

void subject_write(Text *out, const Subject *subject, PictureFormat format) {
    Task *task = arena_task(out->arena);
    if (subject->refusal)
        task_fail(task, NO_PLACE, "%s", subject->refusal);
    Canvas canvas = canvas_new(arena_new(out->arena), subject->model, format == PICTURE_TIKZ);
    if (subject->is_trace)
        canvas_draw_trace(&canvas, subject);
    else if (subject->model->rules.count)
        canvas_draw_rules(&canvas);
    else
        canvas_draw_model(&canvas);
    Box box = scene_box(&canvas.scene);
    scene_move(&canvas.scene, point_minus((Point){MARGIN, MARGIN}, box.low));
    Point size = point_add(point_minus(box.high, box.low), (Point){2 * MARGIN, 2 * MARGIN});
    if (format == PICTURE_SVG)
        scene_write_svg(out, &canvas.scene, size);
    else if (format == PICTURE_DOT)
        scene_write_dot(out, &canvas.scene, size);
    else if (size.x < LATEX_LARGEST_POINTS && size.y < LATEX_LARGEST_POINTS)
        scene_write_tikz(out, &canvas.scene, size);
    else
        task_fail(task, NO_PLACE, "the picture is larger than TeX can measure; draw it as SVG");
    arena_free(canvas.scene.arena);
}

void report_write_picture(Text *out, const Report *report, PictureFormat format) {
    Subject subject = subject_of(out->arena, report);
    subject_write(out, &subject, format);
}
