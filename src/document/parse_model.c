/* The statements that make a model. A part joins the draft as soon as it has a name, marked as
 * damaged until it has been read whole, so that its uses elsewhere are not reported too. */
#include "document/parse_model.h"

#include "document/items.h"
#include "model/conditions.h"

#include <string.h>

void parse_sorts(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    do {
        Word name = scan_name(scanner, "the name of a sort");
        VEC_PUSH(scanner->arena, parser->draft.sorts, name);
    } while (scan_if_comma(scanner));
}

static Row scan_function_sorts(Scanner *scanner) {
    scan_mark(scanner, ":");
    Scanner ahead = *scanner;
    Row arguments = scan_if_arrow(&ahead) ? (Row){0} : scan_names(scanner, "a sort");
    if (arguments.count == 1 && scanner_at_line_end(scanner))
        return arguments;
    scan_arrow(scanner);
    Word *sorts = NEW_ARRAY(scanner->arena, Word, arguments.count + 1);
    for (size_t i = 0; i < arguments.count; i++)
        sorts[i] = arguments.words[i];
    sorts[arguments.count] = scan_name(scanner, "the sort of the result");
    return (Row){.words = sorts, .count = arguments.count + 1};
}

static Row scan_predicate_sorts(Scanner *scanner) {
    if (scanner_at_line_end(scanner))
        return (Row){0};
    scan_mark(scanner, ":");
    return scan_names(scanner, "a sort");
}

static void parse_symbols(Scanner *scanner, Rows *symbols, Row (*scan_sorts)(Scanner *)) {
    static const Word unread_sort = {0};
    Row names = scan_names(scanner, "a name to declare");
    for (size_t i = 0; i < names.count; i++)
        VEC_PUSH(scanner->arena, *symbols, (Row){names.words[i], &unread_sort, 1});
    Row sorts = scan_sorts(scanner);
    for (size_t i = symbols->count - names.count; i < symbols->count; i++)
        symbols->items[i] = (Row){symbols->items[i].head, sorts.words, sorts.count};
}

void parse_functions(Parser *parser) {
    parse_symbols(&parser->scanner, &parser->draft.functions, scan_function_sorts);
}

void parse_predicates(Parser *parser) {
    parse_symbols(&parser->scanner, &parser->draft.predicates, scan_predicate_sorts);
}

/* Passes over braces whose end is plain to see, and gives their spot; else one without an anchor.
 */
static Spot skip_body(Scanner *scanner) {
    const char *end =
        *scanner->at == '{' ? scanner->at + 1 + strcspn(scanner->at + 1, "{}\"#") : "";
    if (*end != '}')
        return (Spot){0};
    Spot body = {.anchor = scanner->source, .offset = scanner_place(scanner).offset};
    scanner->at = end;
    scan_mark(scanner, "}");
    return body;
}

static void parse_world_run(void *argument) {
    Parser *parser = argument;
    parse_items(&parser->scanner, parser->world);
}

static void parse_world_body(void *argument) {
    Parser *parser = argument;
    parser->world->is_damaged = true;
    parser->world->is_damaged = !parse_braces(parser, parse_world_run);
}

void parse_world(Parser *parser) {
    Draft *draft = &parser->draft;
    Word name = scan_name(&parser->scanner, "the name of the world");
    VEC_PUSH(parser->scanner.arena, draft->worlds,
             (DraftWorld){.name = name, .body = skip_body(&parser->scanner)});
    parser->world = &draft->worlds.items[draft->worlds.count - 1];
    if (!parser->world->body.anchor)
        parse_world_body(parser);
}

static void parse_later(Parser *parser, Arena *arena, Spot body, void (*parse)(void *parser)) {
    const Source *source = body.anchor;
    parser->scanner = (Scanner){arena, source, source->text + body.offset, false};
    parser_attempt(parser, parse);
}

void parse_world_later(void *parser, Arena *arena, DraftWorld *world) {
    ((Parser *)parser)->world = world;
    parse_later(parser, arena, world->body, parse_world_body);
}

/* A sort before a pair holds for the rest of the run. A name alone is its own counterpart. */
static void parse_transition_run(void *argument) {
    Parser *parser = argument;
    Scanner *scanner = &parser->scanner;
    Tables *pairs = &parser->transition->pairs;
    Word sort = {0};
    do {
        Word from = scan_name(scanner, "a pair, such as n0 -> n1");
        if (scan_if(scanner, ":")) {
            sort = from;
            VEC_PUSH(scanner->arena, *pairs, (Table){.name = sort});
            if (at_end_of_run(scanner))
                return;
            from = scan_name(scanner, "a pair, such as n0 -> n1");
        }
        Word to = scan_if_arrow(scanner) ? scan_name(scanner, "the counterpart") : from;
        add_row(scanner->arena, pairs, sort, row_of_two(scanner->arena, from, from, to));
    } while (scan_to_next_item(scanner));
}

static void parse_transition_body(void *argument) {
    Parser *parser = argument;
    parser->transition->is_damaged = !parse_braces(parser, parse_transition_run);
}

void parse_transition_later(void *parser, Arena *arena, DraftTransition *transition) {
    ((Parser *)parser)->transition = transition;
    parse_later(parser, arena, transition->body, parse_transition_body);
}

void parse_transition(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Draft *draft = &parser->draft;
    Word name = scan_name(scanner, "the name of the transition");
    VEC_PUSH(scanner->arena, draft->transitions,
             (DraftTransition){.name = name, .is_damaged = true});
    DraftTransition *transition = &draft->transitions.items[draft->transitions.count - 1];
    scan_mark(scanner, ":");
    transition->from = scan_name(scanner, "the world that it leaves");
    scan_arrow(scanner);
    transition->to = scan_name(scanner, "the world that it enters");
    transition->body = skip_body(scanner);
    parser->transition = transition;
    if (!transition->body.anchor)
        parse_transition_body(parser);
}

static bool scan_if_loop(Scanner *scanner) {
    Scanner ahead = *scanner;
    bool is_next = scan_if_word(&ahead, "loop") && scan_if(&ahead, "(");
    if (is_next)
        *scanner = ahead;
    return is_next;
}

void parse_trace(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Word name = scan_name(scanner, "the name of the trace");
    VEC_PUSH(scanner->arena, parser->draft.traces, (DraftTrace){.name = name, .is_damaged = true});
    DraftTrace *trace = &parser->draft.traces.items[parser->draft.traces.count - 1];
    scan_mark(scanner, ":");
    Words prefix = {0};
    while (!scan_if_loop(scanner)) {
        Word step = scan_name(scanner, "a transition, or loop(...) with those that repeat");
        VEC_PUSH(scanner->arena, prefix, step);
        if (!scan_if_comma(scanner))
            scanner_fail_expecting(scanner, "a comma and more steps, the last of them loop(...)");
    }
    trace->prefix = (Row){.words = prefix.items, .count = prefix.count};
    trace->loop = scan_names(scanner, "a transition");
    scan_mark(scanner, ")");
    trace->is_damaged = false;
}

static void parse_world_names(Scanner *scanner, Words *worlds) {
    do {
        Word name = scan_name(scanner, "the name of a world");
        VEC_PUSH(scanner->arena, *worlds, name);
    } while (scan_if_comma(scanner));
}

void parse_starts(Parser *parser) {
    parse_world_names(&parser->scanner, &parser->draft.starts);
}

void parse_ends(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Scanner ahead = *scanner;
    if (!scan_if_word(&ahead, "when") || scanner_at_line_end(&ahead) || *ahead.at == ',') {
        parse_world_names(scanner, &parser->draft.ends);
        return;
    }
    *scanner = ahead;
    Formula *condition = parse_formula(parser->arena, scan_rest_of_statement(scanner), SYNTAX_QLTL);
    parser->draft.end_condition =
        condition_join(parser->arena, FORMULA_OR, parser->draft.end_condition, condition);
}
