/* The statement `rule`. Each line between its braces starts with a word that says what it does. */
#include "document/parse_rules.h"

#include "document/items.h"
#include "model/conditions.h"
#include "support/suggest.h"

#include <stdlib.h>
#include <string.h>

typedef enum {
    LINE_MATCH,
    LINE_OVERLAP,
    LINE_WHEN,
    LINE_PRIORITY,
    LINE_CLONE,
    LINE_DELETE,
    LINE_CREATE,
    LINE_MERGE,
    LINE_COUNT,
} LineKind;

static const char *const line_words[LINE_COUNT] = {"match", "overlap", "when",   "priority",
                                                   "clone", "delete",  "create", "merge"};

enum { PRIORITY_DIGITS = 9 };

static DraftRule *current_rule(const Parser *parser) {
    return &parser->draft.rules.items[parser->draft.rules.count - 1];
}

/* The word must not be the start of an item, as in `create(a)` or `match: a -> b`. */
static LineKind line_ahead(const Scanner *scanner) {
    for (LineKind kind = 0; kind < LINE_COUNT; kind++) {
        Scanner ahead = *scanner;
        if (!scan_if_word(&ahead, line_words[kind]))
            continue;
        if (kind == LINE_OVERLAP)
            return at_end_of_run(&ahead) ? kind : LINE_COUNT;
        bool starts_item = *ahead.at && strchr(kind == LINE_WHEN ? ":=," : "(:=,", *ahead.at);
        return starts_item ? LINE_COUNT : kind;
    }
    return LINE_COUNT;
}

/* After a semicolon the items of a line go on, unless another line's word comes. */
static bool scan_to_next_run(Scanner *scanner) {
    while (scan_if(scanner, ";"))
        if (!at_end_of_run(scanner))
            return line_ahead(scanner) == LINE_COUNT;
    return false;
}

static void parse_pattern(Scanner *scanner, DraftWorld *pattern) {
    do
        parse_items(scanner, pattern);
    while (scan_to_next_run(scanner));
}

/* In a formula no name follows a name, unless one of them is a word of the logic. So a line that
 * starts with two other names is a rule's line, if perhaps a mistyped one. */
static bool continues_guard(const Scanner *line) {
    Scanner ahead = *line;
    if (line_ahead(line) != LINE_COUNT)
        return false;
    if (!scanner_at_name(line) || word_is_reserved(scan_name(&ahead, "a name").text))
        return true;
    if (!scanner_at_name(&ahead))
        return true;
    const char *second = scan_name(&ahead, "a name").text;
    return word_is_reserved(second) || strcmp(second, "in") == 0;
}

static void parse_guard(Parser *parser) {
    Span span = scan_formula_in_braces(&parser->scanner, continues_guard);
    Formula *guard = parse_formula(parser->arena, span, SYNTAX_QLTL);
    DraftRule *rule = current_rule(parser);
    rule->guard = condition_join(parser->arena, FORMULA_AND, rule->guard, guard);
}

static void parse_priority(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Place place = scanner_place(scanner);
    const char *digits = scanner->at + (*scanner->at == '-');
    size_t count = strspn(digits, "0123456789");
    if (!count || count > PRIORITY_DIGITS)
        scanner_fail_expecting(scanner, "a whole number of at most nine digits");
    int32_t priority = (int32_t)strtol(scanner->at, NULL, 10);
    scanner->at = digits + count;
    scan_space(scanner);
    DraftRule *rule = current_rule(parser);
    if (rule->has_priority && rule->priority != priority)
        task_fail(parser->task, place, "the rule already has the priority %d", rule->priority);
    rule->has_priority = true;
    rule->priority = priority;
}

static void parse_clones(Scanner *scanner, DraftRule *rule) {
    do {
        Word original = scan_name(scanner, "a matched name, as in clone a as b");
        if (!scan_if_word(scanner, "as"))
            scanner_fail_expecting(scanner, "the word as and a name for the clone");
        Word clone = scan_name(scanner, "a name for the clone");
        VEC_PUSH(scanner->arena, rule->clones,
                 row_of_two(scanner->arena, original, original, clone));
    } while (scan_to_next_item(scanner));
}

static void parse_deletions(Parser *parser, DraftRule *rule) {
    Scanner *scanner = &parser->scanner;
    do {
        Word head = scan_name(scanner, "an element or a fact");
        if (*scanner->at == ':')
            task_fail(parser->task, spot_place(head.spot),
                      "an element is deleted by its name alone: match it, as in match e: a -> b, "
                      "and write delete e");
        if (*scanner->at == '(' || *scanner->at == '=')
            parse_equation_or_fact(scanner, &rule->deleted_rows, head);
        else
            VEC_PUSH(scanner->arena, rule->deleted, head);
    } while (scan_to_next_item(scanner) || scan_to_next_run(scanner));
}

static void parse_merge(Scanner *scanner, DraftRule *rule) {
    Row names = scan_names(scanner, "a name to merge");
    if (names.count < 2)
        scanner_fail_expecting(scanner, "a comma and a second name, as in merge a, b");
    VEC_PUSH(scanner->arena, rule->merges, names);
}

_Noreturn static void refuse_line(Parser *parser) {
    static const char choices[] = "match, overlap, when, priority, clone, delete, create or merge";
    Scanner *scanner = &parser->scanner;
    Word word = scan_name(scanner, choices);
    for (LineKind kind = 0; kind < LINE_COUNT; kind++)
        if (strcmp(word.text, line_words[kind]) == 0)
            scanner_fail_expecting(scanner, kind == LINE_OVERLAP ? "nothing after overlap"
                                            : kind == LINE_WHEN  ? "a formula"
                                                                 : "a name");
    task_fail(parser->task, spot_place(word.spot), "a line of a rule starts with %s, not with %s%s",
              choices, word.text, suggest_word(scanner->arena, line_words, LINE_COUNT, word.text));
}

static void parse_line(void *argument) {
    Parser *parser = argument;
    Scanner *scanner = &parser->scanner;
    DraftRule *rule = current_rule(parser);
    LineKind kind = line_ahead(scanner);
    if (kind == LINE_COUNT)
        refuse_line(parser);
    scan_if(scanner, line_words[kind]);
    if (kind == LINE_MATCH || kind == LINE_CREATE)
        parse_pattern(scanner, kind == LINE_MATCH ? &rule->match : &rule->create);
    else if (kind == LINE_OVERLAP)
        rule->overlap = true;
    else if (kind == LINE_WHEN)
        parse_guard(parser);
    else if (kind == LINE_PRIORITY)
        parse_priority(parser);
    else if (kind == LINE_CLONE)
        parse_clones(scanner, rule);
    else if (kind == LINE_DELETE)
        parse_deletions(parser, rule);
    else
        parse_merge(scanner, rule);
    if (!at_end_of_run(scanner) && line_ahead(scanner) == LINE_COUNT)
        scanner_fail_expecting(scanner, "'}' or the end of the line");
}

void parse_rule(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Word name = scan_name(scanner, "the name of the rule");
    VEC_PUSH(scanner->arena, parser->draft.rules, (DraftRule){.name = name, .is_damaged = true});
    if (*scanner->at != '{')
        scanner_fail_expecting(scanner, "'{' and the lines of the rule");
    size_t faults_before = parser->fault_count;
    parse_braces(parser, parse_line);
    current_rule(parser)->is_damaged = parser->fault_count > faults_before;
}
