/* Checks the values of options, for the readers of flags, claims and JSON. Bad ones stop the task.
 */
#ifndef QLTL_QUERY_VALUES_H
#define QLTL_QUERY_VALUES_H

#include "query/query.h"
#include "support/task.h"

/* Marks the option as given. A single value replaces the last one, and lists grow. */
Setting *value_begin(Query *query, OptionId id, Place place);

/* Checks an item's text against the option's range or choices, and adds it. */
void value_add(Query *query, OptionId id, Item item);

/* A formula that stands alone, so that places count from its own start. */
void value_add_formula(Query *query, OptionId id, const char *bytes, size_t length);

/* A value as flags and claims write it, such as `N=3,E=2`. */
void value_read(Query *query, OptionId id, Span span);

/* Fails for an unknown name, and for a command that is no question where one is needed. */
const Command *value_command(const Query *query, const char *name, Place place,
                             bool needs_question);

/* Fails for a name that is no option with this `use`, and for one that the command lacks. */
_Noreturn void value_refuse_unknown(const Query *query, const char *name, Place place,
                                    unsigned use);
void value_require_applies(const Query *query, OptionId id, Place place);

/* Forgets an option that the command does not take, and says whether it did. */
bool value_drop_if_unused(Query *query, OptionId id);

/* Runs one step of reading. Bad input is recorded, and the next step goes on. */
void value_attempt(Query *query, void (*step)(void *), void *argument);

#endif
