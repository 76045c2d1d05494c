/* What stands between braces. A *run* is a list of items up to a semicolon or the end of a line. */
#ifndef QLTL_DOCUMENT_ITEMS_H
#define QLTL_DOCUMENT_ITEMS_H

#include "document/parser.h"

/* Reads the optional braces, run by run. False if a fault cost more than facts. */
bool parse_braces(Parser *parser, void (*parse_run)(void *parser));

bool at_end_of_run(const Scanner *scanner);

/* Takes the separator after an item; false at the end of the run. */
bool scan_to_next_item(Scanner *scanner);

/* A run of elements, edges, equations and facts. */
void parse_items(Scanner *scanner, DraftWorld *world);
void parse_equation_or_fact(Scanner *scanner, DraftWorld *world, Word head);

void add_row(Arena *arena, Tables *tables, Word name, Row row);
Row row_of_two(Arena *arena, Word head, Word first, Word second);

#endif
