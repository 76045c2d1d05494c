#include "report/picture/rules.h"

#include "logic/print.h"
#include "report/picture/route.h"
#include "report/picture/rule_sides.h"
#include "report/text/view.h"
#include "support/task.h"

#include <math.h>

enum { ROW_WIDTH = 820, CARD_GAP = 34, SIDE_GAP = 44, LINE_HEIGHT = 13, GUARD_BYTES = 70 };
enum { COLOUR_DELETED = 0xC62828, COLOUR_CREATED = 0x1B8456 };

static bool is_paired(const Tuples *pairs, unsigned side, Element element) {
    for (size_t i = 0; i < pairs->count; i++)
        if (tuples_row(pairs, i)[side] == element)
            return true;
    return false;
}

static void tag_unpaired(Canvas *card, const Panel *panel, unsigned side) {
    const Model *model = card->model;
    Colour colour = side == SIDE_MATCH ? COLOUR_DELETED : COLOUR_CREATED;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
        for (Element element = 0; element < world_size(&model->worlds.items[side], sort);
             element++) {
            if (is_paired(&model->transitions.items[0].pairs[sort], side, element))
                continue;
            uint32_t mark = panel_mark(panel, sort, element);
            card->scene.marks.items[mark].outline = colour;
            card->scene.marks.items[mark].line_width = 1.8;
            route_tag(&card->scene, mark,
                      scene_label(&card->scene, side == SIDE_MATCH ? "\u2212" : "+", FONT_NORMAL,
                                  colour));
        }
    }
}

static void add_line(Scene *scene, const char *text, Colour ink, bool is_title) {
    Box box = scene_box(scene);
    Mark line = scene_label(scene, text, is_title ? FONT_NORMAL + 1 : FONT_SMALL + 1, ink);
    line.is_flush_left = true;
    line.is_bold = is_title;
    line.half.x *= is_title ? 1.12 : 1;
    scene_add(scene, line,
              (Point){line.half.x, is_title ? box.low.y - 10 : box.high.y + LINE_HEIGHT / 2.0 + 2});
}

static const char *name_of(const RewriteRule *rule, uint32_t name) {
    return rule->names.items[name].text;
}

static void add_effect(Canvas *card, const RewriteRule *rule, const char *verb, Strings items,
                       RuleFacts facts, Colour ink) {
    Arena *arena = card->scene.arena;
    const Signature *signature = card->model->signature;
    for (size_t i = 0; i < facts.count; i++) {
        Strings arguments = {0};
        for (uint32_t j = 0; j < signature->predicates.items[facts.items[i].predicate].arity; j++)
            VEC_PUSH(arena, arguments, name_of(rule, facts.items[i].arguments[j]));
        const char *predicate = names_at(&signature->predicate_names, facts.items[i].predicate);
        VEC_PUSH(arena, items,
                 arguments.count ? arena_format(arena, "%s(%s)", predicate,
                                                list_phrase(arena, arguments, arguments.count))
                                 : predicate);
    }
    if (items.count)
        add_line(&card->scene,
                 arena_format(arena, "%s %s", verb, list_phrase(arena, items, items.count)), ink,
                 false);
}

/* The two sides cannot show a guard, nor the deletion of a fact that need not hold. */
static void add_words(Canvas *card, const RewriteRule *rule) {
    Arena *arena = card->scene.arena;
    if (rule->guard)
        add_line(&card->scene,
                 arena_format(arena, "when %s",
                              formula_label(arena, rule->guard->formulas[0], rule->guard->signature,
                                            SYNTAX_QLTL, GUARD_BYTES)),
                 COLOUR_INK, false);
    Strings clones = {0}, deleted = {0}, created = {0}, merges = {0};
    for (size_t i = 0; i < rule->clones.count; i++)
        VEC_PUSH(arena, clones,
                 arena_format(arena, "%s as %s", name_of(rule, rule->clones.items[i].first),
                              name_of(rule, rule->clones.items[i].second)));
    for (size_t i = 0; i < rule->deleted.count; i++)
        VEC_PUSH(arena, deleted, name_of(rule, rule->deleted.items[i]));
    for (uint32_t name = rule->first_created; name < rule->names.count; name++)
        VEC_PUSH(arena, created, name_of(rule, name));
    for (size_t i = 0; i < rule->merges.count; i++)
        VEC_PUSH(arena, merges,
                 arena_format(arena, "%s with %s", name_of(rule, rule->merges.items[i].first),
                              name_of(rule, rule->merges.items[i].second)));
    add_effect(card, rule, "clone", clones, (RuleFacts){0}, COLOUR_FOLLOWED);
    add_effect(card, rule, "delete", deleted, rule->deleted_facts, COLOUR_DELETED);
    add_effect(card, rule, "create", created, rule->create.facts, COLOUR_CREATED);
    add_effect(card, rule, "merge", merges, (RuleFacts){0}, COLOUR_FOLLOWED);
    add_line(
        &card->scene,
        arena_format(arena, "%s%s%s", rule->name, rule->overlap ? ", with overlap" : "",
                     rule->priority ? arena_format(arena, ", priority %d", rule->priority) : ""),
        COLOUR_INK, true);
}

static Scene rule_card(const Canvas *canvas, const RewriteRule *rule, bool *has_pairs) {
    Arena *arena = canvas->scene.arena;
    Load load = {.largest_world = rule->names.count};
    if (load_excess(arena, load))
        task_fail(arena_task(arena), rule->place, "the rule is too large to draw: it has %s",
                  load_excess(arena, load));
    const Model *sides = rule_sides(arena, canvas->model->signature, rule);
    Canvas card = canvas_new(arena, sides, canvas->scene.is_for_latex);
    canvas_figure(&card, SIDE_MATCH, NULL);
    canvas_figure(&card, SIDE_RESULT, sides->transitions.items);
    Point left = canvas_panel_half(&card, SIDE_MATCH);
    Point right = canvas_panel_half(&card, SIDE_RESULT);
    left.y = right.y = fmax(left.y, right.y);
    Panel panels[2];
    panels[SIDE_MATCH] = canvas_add_panel(&card, SIDE_MATCH, left, left);
    panels[SIDE_RESULT] = canvas_add_panel(
        &card, SIDE_RESULT, (Point){2 * left.x + SIDE_GAP + right.x, right.y}, right);
    canvas_add_step(&card, &panels[SIDE_MATCH], &panels[SIDE_RESULT], NULL, COLOUR_INK, 0);
    *has_pairs |= canvas_add_changed_pairs(&card, &panels[SIDE_MATCH], &panels[SIDE_RESULT],
                                           sides->transitions.items);
    tag_unpaired(&card, &panels[SIDE_MATCH], SIDE_MATCH);
    tag_unpaired(&card, &panels[SIDE_RESULT], SIDE_RESULT);
    add_words(&card, rule);
    return card.scene;
}

static Scene start_card(const Canvas *canvas, uint32_t world) {
    Canvas card = canvas_new(canvas->scene.arena, canvas->model, canvas->scene.is_for_latex);
    canvas_figure(&card, world, NULL);
    Point half = canvas_panel_half(&card, world);
    canvas_add_panel(&card, world, half, half);
    add_line(&card.scene, "start", COLOUR_INK, true);
    return card.scene;
}

/* Cards run from left to right, in rows. `corner` is where the next one goes. */
static void place_card(Scene *scene, const Scene *card, Point *corner) {
    Box box = scene_box(card);
    double width = box.high.x - box.low.x;
    if (corner->x > 0 && corner->x + width > ROW_WIDTH)
        *corner = (Point){0, scene_box(scene).high.y + CARD_GAP / 2.0};
    scene_insert(scene, card, point_minus(*corner, box.low));
    corner->x += width + CARD_GAP;
}

void canvas_draw_rules(Canvas *canvas) {
    const Model *model = canvas->model;
    Point corner = {0, 0};
    for (size_t i = 0; i < model->starts.count; i++) {
        Scene card = start_card(canvas, model->starts.items[i]);
        place_card(&canvas->scene, &card, &corner);
    }
    bool has_pairs = false;
    for (size_t i = 0; i < model->rules.count; i++) {
        Scene card = rule_card(canvas, &model->rules.items[i], &has_pairs);
        place_card(&canvas->scene, &card, &corner);
    }
    canvas_add_legend(canvas, has_pairs ? CHANGED_PAIRS_LEGEND : NULL, NULL, (Strings){0});
}
