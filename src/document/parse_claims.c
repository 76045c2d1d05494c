/* Named formulas and claims. The formulas and options of a claim are read when it is run. */
#include "document/parse_claims.h"

#include "logic/print.h"
#include "support/limits.h"
#include "support/suggest.h"

#include <string.h>

/* A name that formulas will use, and so must be one that they can spell. */
static Word scan_formula_name(Parser *parser, const char *wanted) {
    bool is_quoted = *parser->scanner.at == '"';
    Word name = scan_name(&parser->scanner, wanted);
    Text spelling = text_new(parser->scanner.arena);
    print_name(&spelling, name.text, SYNTAX_QLTL);
    if (!is_quoted && strcmp(text_string(&spelling), name.text) != 0)
        task_fail(parser->task, spot_place(name.spot), "%s %s; choose another name", name.text,
                  word_is_reserved(name.text) ? "is a reserved word"
                                              : "is not a name in a formula");
    name.text = arena_strdup(parser->arena, name.text);
    return name;
}

static void parse_parameters(Parser *parser, Definition *definition) {
    Scanner *scanner = &parser->scanner;
    Names seen = {0};
    Strings names = {0};
    Strings sorts = {0};
    VEC(bool) are_sets = {0};
    do {
        Word name = scan_formula_name(parser, "a parameter");
        if (names_add(scanner->arena, &seen, name.text) == NOT_FOUND)
            task_fail(parser->task, spot_place(name.spot), "duplicate parameter %s", name.text);
        if (names.count == LIMIT_ARITY)
            task_fail(parser->task, spot_place(name.spot),
                      "a named formula has at most %d parameters", LIMIT_ARITY);
        bool has_sort = scan_if(scanner, ":");
        bool is_set = has_sort && scan_if(scanner, "{");
        const char *sort =
            has_sort ? arena_strdup(parser->arena, scan_name(scanner, "a sort").text) : NULL;
        if (is_set)
            scan_mark(scanner, "}");
        VEC_PUSH(parser->arena, are_sets, is_set);
        VEC_PUSH(parser->arena, names, name.text);
        VEC_PUSH(parser->arena, sorts, sort);
    } while (scan_if_comma(scanner));
    if (!scan_if(scanner, ")"))
        scanner_fail_expecting(scanner, "a comma or ')'");
    definition->arity = (uint32_t)names.count;
    definition->parameters = names.items;
    definition->parameter_sorts = sorts.items;
    definition->parameter_is_set = are_sets.items;
}

void parse_definition(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Definitions *definitions = parser->draft.definitions;
    Word name = scan_formula_name(parser, "the name of the formula");
    Definition definition = {.name = name.text, .place = spot_place(name.spot)};
    if (scan_if(scanner, "(") && !scan_if(scanner, ")"))
        parse_parameters(parser, &definition);
    if (!scan_if(scanner, ":="))
        scan_mark(scanner, "=");
    definition.body = parse_formula(parser->arena, scan_rest_of_statement(scanner), SYNTAX_QLTL);
    if (names_add(parser->arena, &definitions->names, name.text) == NOT_FOUND) {
        Place first = definitions->list.items[names_find(&definitions->names, name.text)].place;
        Location location = place_locate(scanner->arena, first);
        task_fail(parser->task, definition.place,
                  "duplicate named formula %s; the first is at %s:%u", name.text, location.file,
                  location.line);
    }
    VEC_PUSH(parser->arena, definitions->list, definition);
}

static bool at_option(const Scanner *scanner) {
    return strncmp(scanner->at, "--", 2) == 0;
}

static bool at_value(const Scanner *scanner) {
    Scanner ahead = *scanner;
    return !scanner_at_line_end(scanner) && !at_option(scanner) && !scan_if_word(&ahead, "expect");
}

static ClaimOption parse_option(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    ClaimOption option = {.place = scanner_place(scanner)};
    scanner->at += strlen("--");
    Span name = scan_until(scanner, "=");
    if (name.start == name.end)
        task_fail(parser->task, option.place, "expected the name of an option right after --");
    option.name =
        arena_strndup(parser->arena, name.source->text + name.start, name.end - name.start);
    if (scan_if(scanner, "=") || at_value(scanner))
        option.value = scanner_at_quote(scanner) ? scan_quoted(scanner) : scan_until(scanner, "");
    return option;
}

static const char *parse_expectation(Parser *parser) {
    static const char *const outcomes[] = {"yes",
                                           "no",
                                           "holds",
                                           "fails",
                                           "proved",
                                           "refuted",
                                           "satisfiable",
                                           "unsatisfiable",
                                           "holds-within-bounds",
                                           "unsatisfiable-within-bounds",
                                           "well-formed",
                                           "explored",
                                           "vacuous",
                                           "unknown",
                                           "error"};
    Word word = scan_name(&parser->scanner, "a verdict, yes or no");
    for (size_t i = 0; i < COUNT_OF(outcomes); i++)
        if (strcmp(word.text, outcomes[i]) == 0)
            return outcomes[i];
    const char *advice = suggest_word(parser->arena, outcomes, COUNT_OF(outcomes), word.text);
    task_fail(parser->task, spot_place(word.spot), "unknown outcome %s%s", word.text,
              *advice ? advice : "; expect yes, no, or a verdict such as holds, proved or refuted");
}

void parse_claim(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    Word name = scan_name(scanner, "the name of the claim");
    Claim claim = {.name = arena_strdup(parser->arena, name.text), .place = spot_place(name.spot)};
    if (names_add(scanner->arena, &parser->claim_names, name.text) == NOT_FOUND)
        task_fail(parser->task, claim.place, "duplicate claim %s", name.text);
    scan_mark(scanner, ":");
    if (scanner_at_quote(scanner))
        scanner_fail_expecting(scanner, "a command before the formula, such as check or valid");
    claim.command =
        arena_strdup(parser->arena, scan_name(scanner, "a command, such as check or valid").text);
    while (scanner_at_quote(scanner))
        VEC_PUSH(parser->arena, claim.formulas, scan_quoted(scanner));
    while (at_option(scanner))
        VEC_PUSH(parser->arena, claim.options, parse_option(parser));
    if (scan_if_word(scanner, "expect"))
        claim.expected = parse_expectation(parser);
    else if (!scanner_at_line_end(scanner))
        scanner_fail_expecting(scanner, claim.options.count
                                            ? "an --option or expect"
                                            : "a formula in quotes, an --option or expect");
    VEC_PUSH(parser->arena, parser->document->claims, claim);
}
