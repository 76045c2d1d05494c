/* What a rule of GROOVE asks of a match, as formulas in .qltl syntax. */
#ifndef QLTL_IMPORT_CONDITIONS_H
#define QLTL_IMPORT_CONDITIONS_H

#include "import/pattern.h"
#include "import/settings.h"
#include "support/text.h"

/* The labels as predicates. The names are spelled so that a file and a formula can both read them.
 */
typedef struct {
    const Labels *labels;
    Strings names; /* by label */
} Predicates;

typedef struct {
    Arena *arena;
    const Predicates *predicates;
    Pattern pattern;
    GrooveSettings settings;
    Strings nodes; /* their names, spelled */
} GrooveRule;

/* `P(a)`, `P(a, b)` or `a = b`, whatever the edge's role and sign. */
const char *rule_atom(const GrooveRule *rule, PatternEdge edge);

/* Those that the matched facts do not cover: tests, negative conditions and dangling edges. */
Strings rule_conditions(const GrooveRule *rule);

/* A closed formula: the rule has a match. */
const char *rule_applicability(const GrooveRule *rule);

/* `empty` stands for no parts. */
const char *formula_join(Arena *arena, Strings parts, const char *connective, const char *empty);

/* Classes of nodes, each known by its least member. `parents` starts as the identity. */
uint32_t *groups_new(Arena *arena, uint32_t count);
uint32_t group_of(const uint32_t *parents, uint32_t node);
void groups_join(uint32_t *parents, uint32_t one, uint32_t other);

#endif
