/* The chosen elements meet each condition of the selected rule. Whether a rule has any match at all
 * takes a larger table, which is built only where a priority or a stutter depends on it. */
#include "encodings/bounded/matching.h"

#include "encodings/bounded/cost.h"
#include "encodings/bounded/encoder.h"
#include "support/limits.h"

static Lit *choose_element(Frame *frame, const Lit *present, uint32_t room, Lit is_selected) {
    Circuit *circuit = frame->circuit;
    Lit *is = frame_false_lits(frame, room);
    if (is_selected == LIT_FALSE)
        return is;
    for (Element element = 0; element < room; element++)
        is[element] =
            frame_decision_needing(frame, circuit_and(circuit, is_selected, present[element]));
    frame_require(frame, circuit_at_most_one(circuit, is, room));
    frame_require(frame, circuit_implies(circuit, is_selected, circuit_any(circuit, is, room)));
    return is;
}

RuleChoice choose_rule(Frame *frame, const RewriteRules *rules, uint32_t position, Lit is_halted) {
    RuleChoice choice = {frame_false_lits(frame, rules->count),
                         NEW_ARRAY(frame->arena, Lit **, rules->count), is_halted, LIT_FALSE};
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[i];
        if (is_halted != LIT_TRUE)
            choice.selected[i] = frame_decision_needing(frame, lit_not(is_halted));
        choice.matched[i] = NEW_ARRAY(frame->arena, Lit *, rule->matched_count);
        for (uint32_t name = 0; name < rule->matched_count; name++) {
            Sort sort = rule->names.items[name].sort;
            choice.matched[i][name] =
                choose_element(frame, frame->positions[position].present[sort],
                               frame_room(frame, sort), choice.selected[i]);
        }
    }
    frame_require(frame, circuit_at_most_one(frame->circuit, choice.selected, rules->count));
    return choice;
}

static Table condition_table(const Frame *frame, const Pattern *pattern, PnfRef condition) {
    return encoded_table(encode_nodes(frame_reading(frame, pattern->pnf), condition, 0, NULL),
                         condition);
}

static void require_condition(Frame *frame, const Pnf *pnf, Table table, const RuleChoice *choices,
                              size_t rule) {
    for (size_t i = 0; i < entry_count(frame, table); i++) {
        const RuleChoice *choice = &choices[i / table.cells];
        Lit breach[2 + LIMIT_VARIABLES] = {lit_not(table.lits[i]),
                                           table.support ? LIT_TRUE : choice->selected[rule]};
        size_t count = 2;
        size_t cell = i % table.cells;
        for (VariableSet rest = table.support; rest; rest &= rest - 1) {
            uint32_t room = frame_room(frame, pnf->variables.items[first_variable(rest)]);
            breach[count++] = choice->matched[rule][first_variable(rest)][cell % room];
            cell /= room;
        }
        frame_require(frame, lit_not(circuit_all(frame->circuit, breach, count)));
    }
}

static bool can_block(const RewriteRules *rules, size_t rule, bool may_stutter) {
    for (size_t other = 0; other < rules->count; other++)
        if (rules->items[other].priority < rules->items[rule].priority)
            return true;
    return may_stutter;
}

/* Where this rule has a match, a step that is not halted selects one of at least its priority. */
static void require_precedence(Frame *frame, const Patterns *patterns, const RuleChoice *choices,
                               size_t rule) {
    const RewriteRules *rules = patterns->rules;
    const Pattern *pattern = &patterns->patterns[rule];
    Table has_match = condition_table(frame, pattern, pattern->has_match);
    Lits ways = {0};
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        ways.count = 0;
        VEC_PUSH(frame->arena, ways, lit_not(has_match.lits[position]));
        VEC_PUSH(frame->arena, ways, choices[position].is_halted);
        for (size_t other = 0; other < rules->count; other++)
            if (rules->items[other].priority >= rules->items[rule].priority)
                VEC_PUSH(frame->arena, ways, choices[position].selected[other]);
        frame_require(frame, circuit_any(frame->circuit, ways.items, ways.count));
    }
}

void require_applicable(Frame *frame, const Patterns *patterns, const RuleChoice *choices,
                        bool may_stutter) {
    size_t count = patterns->rules->count;
    for (size_t rule = 0; rule < count; rule++) {
        const Pattern *pattern = &patterns->patterns[rule];
        for (size_t i = 0; i < pattern->conditions.count; i++)
            require_condition(frame, pattern->pnf,
                              condition_table(frame, pattern, pattern->conditions.items[i]),
                              choices, rule);
        if (can_block(patterns->rules, rule, may_stutter))
            require_precedence(frame, patterns, choices, rule);
    }
    for (uint32_t position = 0; !may_stutter && position < frame->shape.length; position++)
        frame_require(frame,
                      circuit_or(frame->circuit, choices[position].is_halted,
                                 circuit_any(frame->circuit, choices[position].selected, count)));
}

double estimate_matching(const Patterns *patterns, Shape shape, bool may_stutter) {
    double gates = 0;
    for (size_t rule = 0; rule < patterns->rules->count; rule++) {
        const Pattern *pattern = &patterns->patterns[rule];
        gates += estimate_frame(pattern->pnf, shape, false);
        for (size_t i = 0; i < pattern->conditions.count; i++)
            gates += 2 * estimate_goal(pattern->pnf, shape, pattern->conditions.items[i], 0);
        if (can_block(patterns->rules, rule, may_stutter))
            gates += estimate_goal(pattern->pnf, shape, pattern->has_match, 0);
    }
    return gates;
}
