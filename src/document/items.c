#include "document/items.h"

#include <string.h>

bool at_end_of_run(const Scanner *scanner) {
    return scanner_at_line_end(scanner) || *scanner->at == ';' || *scanner->at == '}';
}

bool scan_to_next_item(Scanner *scanner) {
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

bool parse_braces(Parser *parser, void (*parse_run)(void *parser)) {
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

void add_row(Arena *arena, Tables *tables, Word name, Row row) {
    if (!tables->count || !same_name(tables->items[tables->count - 1].name.text, name.text))
        VEC_PUSH(arena, *tables, (Table){.name = name});
    VEC_PUSH(arena, tables->items[tables->count - 1].rows, row);
}

Row row_of_two(Arena *arena, Word head, Word first, Word second) {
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

void parse_equation_or_fact(Scanner *scanner, DraftWorld *world, Word head) {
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

void parse_items(Scanner *scanner, DraftWorld *world) {
    do {
        Word head = scan_name(scanner, "elements, an edge, an equation or a fact");
        if (scan_if_arrow(scanner))
            task_fail(arena_task(scanner->arena), spot_place(head.spot),
                      "an edge needs a name, as in e0: n0 -> n1");
        if (scan_if(scanner, ":"))
            parse_edge_or_elements(scanner, world, head);
        else
            parse_equation_or_fact(scanner, world, head);
    } while (scan_to_next_item(scanner));
}
