/* sat, valid and equiv with --rules. */
#ifndef QLTL_COMMANDS_RULE_RUNS_H
#define QLTL_COMMANDS_RULE_RUNS_H

#include "report/answer.h"

/* After prepare_search. */
Report *answer_over_rule_runs(Answer *answer, Arena *arena, Engine *engine);

#endif
