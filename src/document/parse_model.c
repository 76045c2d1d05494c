/* The statements that make a model. A part joins the draft as soon as it has a name, marked as
 * damaged until it has been read whole, so that its uses elsewhere are not reported too. */
#include "document/parser.h"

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

/* Whether nothing is left of the line's run of items. */
static bool at_end_of_run(const Scanner *scanner) {
    return scanner_at_line_end(scanner) || *scanner->at == ';' || *scanner->at == '}';
}

/* Takes the separator after an item; false at the end of the run. */
static bool scan_to_next_item(Scanner *scanner) {
    if (!scan_if_comma(scanner) && !at_end_of_run(scanner))
        scanner_fail_expecting(scanner, "a comma, '}' or the end of the line");
    return !at_end_of_run(scanner);
}

/* Losing such a run loses no element, row or pair. */
static bool holds_only_facts(const char *start, const char *end) {
    size_t length = (size_t)(end - start);
    return memchr(start, '(', length) && !memchr(start, ':', length) &&
           !memchr(start, '=', length) && !memchr(start, '>', length);
}

/* Reads the optional braces, in runs of items. False if a fault cost more than facts. */
static bool parse_braces(Parser *parser, void (*parse_run)(void *parser)) {
    Scanner *scanner = &parser->scanner;
    if (scanner_at_line_end(scanner))
        return true;
    Place opening = scanner_place(scanner);
    scanner->in_braces = *scanner->at == '{';
    scan_mark(scanner, "{");
    for (bool is_whole = true;;) {
        Scanner before = *scanner;
        scan_blank_lines(scanner);
        if (!*scanner->at || (scanner->at != before.at && scanner_at_statement(scanner))) {
            *scanner = before;
            task_fail(parser->task, opening, "this brace is never closed");
        }
        if (*scanner->at == '}') {
            scanner->in_braces = false;
            scan_mark(scanner, "}");
            return is_whole;
        }
        const char *run = scanner->at;
        if (!scan_if(scanner, ";") && !parser_attempt(parser, parse_run)) {
            scan_past_item(scanner);
            is_whole &= holds_only_facts(run, scanner->at);
        }
    }
}

static bool same_name(const char *first, const char *second) {
    return first && second ? strcmp(first, second) == 0 : first == second;
}

static void add_row(Arena *arena, Tables *tables, Word name, Row row) {
    if (!tables->count || !same_name(tables->items[tables->count - 1].name.text, name.text))
        VEC_PUSH(arena, *tables, (Table){.name = name});
    VEC_PUSH(arena, tables->items[tables->count - 1].rows, row);
}

static Row row_of_two(Arena *arena, Word head, Word first, Word second) {
    return (Row){head, arena_copy(arena, (Word[]){first, second}, 2, sizeof(Word)), 2};
}

/* After a comma a list of elements goes on, unless the next name starts another item. */
static bool scan_further_element(Scanner *scanner, Word *element) {
    Scanner ahead = *scanner;
    if (!scan_if_comma(&ahead) || !scanner_at_name(&ahead))
        return false;
    *element = scan_name(&ahead, "an element");
    if (*ahead.at && strchr(":(=", *ahead.at))
        return false;
    *scanner = ahead;
    return true;
}

/* What follows `head:` is the two ends of an edge, or the elements of a sort. */
static void parse_edge_or_elements(Scanner *scanner, DraftWorld *world, Word head) {
    Words elements = {0};
    if (!at_end_of_run(scanner)) {
        Word element = scan_name(scanner, "an element");
        if (scan_if_arrow(scanner)) {
            Word target = scan_name(scanner, "the target of the edge");
            VEC_PUSH(scanner->arena, world->edges,
                     row_of_two(scanner->arena, head, element, target));
            return;
        }
        do
            VEC_PUSH(scanner->arena, elements, element);
        while (scan_further_element(scanner, &element));
    }
    VEC_PUSH(scanner->arena, world->elements, (Row){head, elements.items, elements.count});
}

static void parse_equation_or_fact(Scanner *scanner, DraftWorld *world, Word head) {
    Words words = {0};
    if (scan_if(scanner, "(") && !scan_if(scanner, ")")) {
        Row arguments = scan_names(scanner, "an element");
        for (size_t i = 0; i < arguments.count; i++)
            VEC_PUSH(scanner->arena, words, arguments.words[i]);
        if (!scan_if(scanner, ")"))
            scanner_fail_expecting(scanner, "a comma or ')'");
    }
    bool is_equation = scan_if(scanner, "=");
    if (is_equation) {
        Word result = scan_name(scanner, "the result");
        VEC_PUSH(scanner->arena, words, result);
    }
    add_row(scanner->arena, is_equation ? &world->functions : &world->facts, head,
            (Row){head, words.items, words.count});
}

static void parse_world_run(void *argument) {
    Parser *parser = argument;
    Scanner *scanner = &parser->scanner;
    DraftWorld *world = &parser->draft.worlds.items[parser->draft.worlds.count - 1];
    do {
        Word head = scan_name(scanner, "elements, an edge, an equation or a fact");
        if (scan_if_arrow(scanner))
            task_fail(parser->task, spot_place(head.spot),
                      "an edge needs a name, as in e0: n0 -> n1");
        if (scan_if(scanner, ":"))
            parse_edge_or_elements(scanner, world, head);
        else
            parse_equation_or_fact(scanner, world, head);
    } while (scan_to_next_item(scanner));
}

void parse_world(Parser *parser) {
    Draft *draft = &parser->draft;
    Word name = scan_name(&parser->scanner, "the name of the world");
    VEC_PUSH(parser->scanner.arena, draft->worlds, (DraftWorld){.name = name, .is_damaged = true});
    bool is_whole = parse_braces(parser, parse_world_run);
    draft->worlds.items[draft->worlds.count - 1].is_damaged = !is_whole;
}

/* A sort before a pair holds for the rest of the run. A name alone is its own counterpart. */
static void parse_transition_run(void *argument) {
    Parser *parser = argument;
    Scanner *scanner = &parser->scanner;
    Tables *pairs = &parser->draft.transitions.items[parser->draft.transitions.count - 1].pairs;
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
    transition->is_damaged = !parse_braces(parser, parse_transition_run);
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
