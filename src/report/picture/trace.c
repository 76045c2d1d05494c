/* A trace, unrolled: a panel for each step, so that every counterpart runs from left to right. A
 * long trace goes on in further rows, each starting with the last step of the row before. */
#include "report/picture/trace.h"

#include "report/picture/route.h"

#include <math.h>

enum { ROW_WIDTH = 1000, LEAST_GAP = 58, ROW_GAP = 34, CAPTION_BYTES = 70 };

typedef struct {
    Canvas *canvas;
    const Subject *subject;
    const Trace *trace;
    Snapshot *sets; /* by step; without strands before the focus */
    Panel *panels;  /* by step; those of the current row */
    bool has_followed_pair, has_other_pair;
} Strip;

static const Transition *transition_at(const Strip *strip, uint32_t step) {
    return trace_transition(strip->canvas->model, strip->trace, trace_position(strip->trace, step));
}

static const char *transition_name(const Strip *strip, uint32_t step) {
    return names_at(&strip->canvas->model->transition_names,
                    strip->trace->steps[trace_position(strip->trace, step)]);
}

static Point half_at(const Strip *strip, uint32_t step) {
    return canvas_panel_half(strip->canvas, transition_at(strip, step)->from);
}

static double gap_after(const Strip *strip, uint32_t step) {
    Mark name = scene_label(&strip->canvas->scene, transition_name(strip, step), FONT_SMALL, 0);
    return fmax(LEAST_GAP, 2 * name.half.x + 30);
}

static Snapshot *follow(Arena *arena, const Subject *subject) {
    Moment from = subject->focus.at;
    Snapshot *sets = NEW_ARRAY(arena, Snapshot, subject->last_step + 1);
    for (Counterparts walk =
             moment_walk(arena, subject->model, &subject->view.witness->trace, from);
         from.step + walk.step <= subject->last_step; counterparts_advance(&walk))
        sets[from.step + walk.step] = snapshot_take(arena, &walk, from);
    return sets;
}

/* The followed variables that the element is a counterpart of, or NULL. */
static const char *variables_at(const Strip *strip, uint32_t step, Sort sort, Element element) {
    Arena *arena = strip->canvas->scene.arena;
    Strings names = {0};
    for (uint32_t i = 0; i < strip->sets[step].strand_count; i++) {
        const Strand *strand = &strip->sets[step].strands[i];
        for (size_t j = 0; strand->sort == sort && j < strand->elements.count; j++)
            if (strand->elements.items[j] == element)
                VEC_PUSH(arena, names,
                         scope_variable(strip->subject->focus.at.scope, strand->level)->name);
    }
    return names.count ? list_phrase(arena, names, names.count) : NULL;
}

static void mark_elements(const Strip *strip, uint32_t step) {
    Scene *scene = &strip->canvas->scene;
    const Model *model = strip->canvas->model;
    const World *world = &model->worlds.items[transition_at(strip, step)->from];
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        for (Element element = 0; element < world_size(world, sort); element++) {
            uint32_t index = panel_mark(&strip->panels[step], sort, element);
            const char *variables = variables_at(strip, step, sort, element);
            Mark *mark = &scene->marks.items[index];
            mark->attributes = arena_format(
                scene->arena, "class=\"element%s\" data-step=\"%u\" data-element=\"%u:%u\"",
                variables ? " followed" : "", step, sort, element);
            if (!variables)
                continue;
            mark->outline = COLOUR_FOLLOWED;
            mark->line_width = 2;
            Mark tag = scene_label(scene, variables, FONT_SMALL + 1, COLOUR_FOLLOWED);
            tag.is_bold = true;
            route_tag(scene, index, tag);
        }
}

/* Across a renaming, the same name may be another element. */
static bool names_tell_counterparts(const Strip *strip, uint32_t step) {
    const Witness *witness = strip->subject->view.witness;
    return witness->rules &&
           !(witness->closing && trace_position(strip->trace, step) + 1 == strip->trace->length);
}

static void add_pairs(Strip *strip, uint32_t step) {
    const Transition *transition = transition_at(strip, step);
    for (Sort sort = 0; sort < signature_sort_count(strip->canvas->model->signature); sort++)
        for (size_t i = 0; i < transition->pairs[sort].count; i++) {
            const Element *pair = tuples_row(&transition->pairs[sort], i);
            bool is_followed = variables_at(strip, step, sort, pair[0]);
            if (!is_followed && names_tell_counterparts(strip, step) &&
                pair_is_plain(strip->canvas->model, transition, sort, i))
                continue;
            strip->has_followed_pair |= is_followed;
            strip->has_other_pair |= !is_followed;
            route_arrow(&strip->canvas->scene,
                        (Arrow){.from = panel_mark(&strip->panels[step], sort, pair[0]),
                                .to = panel_mark(&strip->panels[step + 1], sort, pair[1]),
                                .pen = is_followed ? PEN_FOLLOWED : PEN_COUNTERPART});
        }
}

static void add_panel(const Strip *strip, uint32_t step, Point centre, Point half) {
    Scene *scene = &strip->canvas->scene;
    Panel panel = canvas_add_panel(strip->canvas, transition_at(strip, step)->from, centre, half);
    strip->panels[step] = panel;
    scene->marks.items[panel.frame].attributes =
        arena_format(scene->arena, "class=\"world\" data-step=\"%u\"", step);
    scene_add(
        scene,
        scene_label(scene, arena_format(scene->arena, "step %u", step), FONT_SMALL, COLOUR_FAINT),
        (Point){centre.x, centre.y - half.y - 8});
}

/* A bar under the steps `first` to `last`, which lie in one lap of the loop. */
static void add_lap(const Strip *strip, uint32_t first, uint32_t last, uint32_t lap) {
    Scene *scene = &strip->canvas->scene;
    Mark left = scene->marks.items[strip->panels[first].frame];
    Mark right = scene->marks.items[strip->panels[last].frame];
    double start = left.centre.x - left.half.x;
    double half = (right.centre.x + right.half.x - start) / 2;
    Point centre = {start + half, left.centre.y + left.half.y + 8};
    Colour colour = lap ? COLOUR_FRAME : COLOUR_INK;
    scene_add(scene, (Mark){.half = {half, 1}, .radius = 1, .fills = {colour}, .fill_count = 1},
              centre);
    scene_add(scene,
              scene_label(scene, lap ? arena_format(scene->arena, "lap %u", lap + 1) : "loop",
                          FONT_SMALL, lap ? COLOUR_FAINT : COLOUR_INK),
              point_add(centre, (Point){0, 10}));
}

static void add_laps(const Strip *strip, uint32_t first, uint32_t last) {
    uint32_t start = strip->trace->loop_start;
    uint32_t length = strip->trace->length - start;
    for (uint32_t step = first > start ? first : start; length && step <= last;) {
        uint32_t lap = (step - start) / length;
        uint32_t end = start + (lap + 1) * length;
        add_lap(strip, step, end - 1 < last ? end - 1 : last, lap);
        step = end;
    }
}

static void add_row(Strip *strip, uint32_t first, uint32_t last) {
    Scene *scene = &strip->canvas->scene;
    double height = 0;
    for (uint32_t step = first; step <= last; step++)
        height = fmax(height, half_at(strip, step).y);
    Point corner = {0, first ? scene_box(scene).high.y + ROW_GAP : 0};
    for (uint32_t step = first; step <= last; step++) {
        Point half = {half_at(strip, step).x, height};
        add_panel(strip, step, point_add(corner, half), half);
        corner.x += 2 * half.x + gap_after(strip, step);
    }
    for (uint32_t step = first; step < last; step++)
        canvas_add_step(strip->canvas, &strip->panels[step], &strip->panels[step + 1],
                        transition_name(strip, step), COLOUR_INK, 0);
    if (!strip->subject->is_finite)
        add_laps(strip, first, last);
    for (uint32_t step = first; step < last; step++)
        add_pairs(strip, step);
    for (uint32_t step = first; step <= last; step++)
        mark_elements(strip, step);
    Mark ending = strip->subject->is_finite && !strip->subject->view.witness->is_open
                      ? scene_label(scene, "end", FONT_SMALL, COLOUR_INK)
                      : scene_label(scene, "\u2026", FONT_NORMAL + 3, COLOUR_FAINT);
    if (last == strip->subject->last_step)
        scene_add(scene, ending,
                  (Point){corner.x - gap_after(strip, last) + 16, corner.y + height});
}

/* A row takes a little more rather than leave one step for the next. */
static uint32_t end_of_row(const Strip *strip, uint32_t first) {
    uint32_t last = first + 1;
    double width = 2 * (half_at(strip, first).x + half_at(strip, last).x) + gap_after(strip, first);
    for (; last < strip->subject->last_step; last++) {
        width += gap_after(strip, last) + 2 * half_at(strip, last + 1).x;
        if (width > ROW_WIDTH && last + 1 < strip->subject->last_step)
            break;
    }
    return last;
}

static const char *truth_caption(const WitnessView *view, const Formula *formula, bool value,
                                 Moment at) {
    return arena_format(view->arena, "%s %s: %s", value ? "True" : "False", view_moment(view, at),
                        view_formula(view, formula, CAPTION_BYTES));
}

static Strings captions_of(const Subject *subject, bool ends_empty) {
    const WitnessView *view = &subject->view;
    const Problem *problem = view->problem;
    const Focus *focus = &subject->focus;
    Strings captions = {0};
    if (subject->caption)
        VEC_PUSH(view->arena, captions, subject->caption);
    if (view->witness->trace_name && subject->model->traces.count > 1)
        VEC_PUSH(view->arena, captions,
                 arena_format(view->arena, "Trace %s", view->witness->trace_name));
    for (size_t i = 0; problem && i < problem->formula_count; i++)
        if (problem->formulas[i]->kind != FORMULA_TRUE || problem->formula_count > 1)
            VEC_PUSH(
                view->arena, captions,
                truth_caption(view, problem->formulas[i], view->witness->truths[i], view->start));
    if (focus->decided)
        VEC_PUSH(view->arena, captions,
                 truth_caption(view, focus->formulas[0], focus->decided->value, focus->at));
    if (view->witness->rules)
        VEC_PUSH(view->arena, captions, "An element that just keeps its name gets no arrow.");
    if (view->witness->closing)
        VEC_PUSH(view->arena, captions,
                 "The loop closes up to a renaming, which the arrows of its last step show.");
    if (view->witness->is_open)
        VEC_PUSH(view->arena, captions,
                 problem && problem->formula_count ? "These steps decide, whatever follows."
                                                   : "The last world is a deadlock.");
    else if (focus->at.levels && focus->orbit.period && !ends_empty)
        VEC_PUSH(view->arena, captions,
                 arena_format(view->arena, "For these counterparts, %s.",
                              orbit_phrase(view->arena, focus->orbit)));
    return captions;
}

void canvas_draw_trace(Canvas *canvas, const Subject *subject) {
    Arena *arena = canvas->scene.arena;
    Strip strip = {.canvas = canvas,
                   .subject = subject,
                   .trace = &subject->view.witness->trace,
                   .sets = follow(arena, subject),
                   .panels = NEW_ARRAY(arena, Panel, subject->last_step + 1)};
    for (uint32_t step = 0; step < strip.trace->length; step++)
        canvas_figure(canvas, transition_at(&strip, step)->from,
                      step ? transition_at(&strip, step - 1) : NULL);
    if (!subject->last_step)
        add_row(&strip, 0, 0);
    for (uint32_t first = 0, last; first < subject->last_step; first = last) {
        last = end_of_row(&strip, first);
        add_row(&strip, first, last);
    }
    const char *followed = strip.has_followed_pair
                               ? arena_format(arena, "counterparts of %s",
                                              view_assignment(&subject->view, subject->focus.at))
                               : NULL;
    const char *others = followed ? "other counterparts" : "counterparts";
    canvas_add_legend(canvas, strip.has_other_pair ? others : NULL, followed,
                      captions_of(subject, strip.sets[subject->last_step].is_empty));
}
