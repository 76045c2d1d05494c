/* qltl recheck: the proof checker on a saved certificate. */
#ifndef QLTL_COMMANDS_RECHECK_H
#define QLTL_COMMANDS_RECHECK_H

#include "report/answer.h"

/* `confirmed` or `rejected`. A text that is no well-formed certificate stops the task. */
Summary recheck_source(Arena *arena, Engine *engine, CommandTable commands, const Source *source);

#endif
