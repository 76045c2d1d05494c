#include "document/parser.h"

#include "support/limits.h"

bool parser_attempt(Parser *parser, void (*parse)(void *parser)) {
    Stop stop = task_try(parser->task, parse, parser);
    if (stop == STOP_INPUT && ++parser->fault_count == LIMIT_DIAGNOSTICS)
        task_fail(parser->task, NO_PLACE, "stopped after %d errors", LIMIT_DIAGNOSTICS);
    if (stop != STOP_NONE && (stop != STOP_INPUT || parser->fault_count > LIMIT_DIAGNOSTICS))
        task_stop(parser->task, stop);
    return stop == STOP_NONE;
}
