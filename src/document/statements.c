#include "document/statements.h"

#include "document/include.h"
#include "document/parse_claims.h"
#include "document/parse_model.h"
#include "document/parse_rules.h"
#include "support/suggest.h"
#include "support/text.h"

#include <string.h>

/* Stops at once, as the rest of another version would only give misleading faults. */
static void parse_version(Parser *parser) {
    Word version = scan_name(&parser->scanner, "the version of the format");
    if (strcmp(version.text, DOCUMENT_VERSION) != 0)
        task_fail(parser->task, spot_place(version.spot),
                  "unknown format version %s; this version of qltl reads version " DOCUMENT_VERSION,
                  version.text);
    if (!scanner_at_line_end(&parser->scanner))
        scanner_fail_expecting(&parser->scanner, "the end of the line");
}

_Noreturn static void refuse_statement(Parser *parser) {
    Word word = scan_name(&parser->scanner, "a statement, such as a world or a claim");
    if (strcmp(word.text, keyword_names[KEYWORD_VERSION]) == 0)
        task_fail(parser->task, spot_place(word.spot), "the version line must come first");
    Text advice = text_new(parser->scanner.arena);
    text_add(&advice, suggest_word(advice.arena, keyword_names, KEYWORD_COUNT, word.text));
    for (size_t i = KEYWORD_INCLUDE, listing = !advice.bytes.count; listing && i < KEYWORD_COUNT;
         i++)
        text_format(&advice, "%s %s", i == KEYWORD_INCLUDE ? "; the statements are" : ",",
                    keyword_names[i]);
    task_fail(parser->task, spot_place(word.spot), "unknown statement %s%s", word.text,
              text_string(&advice));
}

static void parse_statement(void *argument) {
    static void (*const readers[KEYWORD_COUNT])(Parser *) = {
        [KEYWORD_INCLUDE] = parse_include,    [KEYWORD_SORT] = parse_sorts,
        [KEYWORD_FUNCTION] = parse_functions, [KEYWORD_PREDICATE] = parse_predicates,
        [KEYWORD_WORLD] = parse_world,        [KEYWORD_TRANSITION] = parse_transition,
        [KEYWORD_TRACE] = parse_trace,        [KEYWORD_DEFINE] = parse_definition,
        [KEYWORD_CLAIM] = parse_claim,        [KEYWORD_START] = parse_starts,
        [KEYWORD_END] = parse_ends,           [KEYWORD_RULE] = parse_rule};
    Parser *parser = argument;
    size_t keyword = KEYWORD_INCLUDE;
    while (keyword < KEYWORD_COUNT && !scan_if_word(&parser->scanner, keyword_names[keyword]))
        keyword++;
    if (keyword == KEYWORD_COUNT)
        refuse_statement(parser);
    readers[keyword](parser);
    if (!scanner_at_line_end(&parser->scanner))
        scanner_fail_expecting(&parser->scanner, "the end of the statement");
}

void parse_statements(Parser *parser, const Source *source) {
    Scanner *scanner = &parser->scanner;
    *scanner = (Scanner){scanner->arena, source, source->text, false};
    scan_blank_lines(scanner);
    if (scan_if_word(scanner, keyword_names[KEYWORD_VERSION]))
        parse_version(parser);
    for (scan_blank_lines(scanner); *scanner->at; scan_blank_lines(scanner))
        if (!parser_attempt(parser, parse_statement))
            scan_past_statement(scanner);
}
