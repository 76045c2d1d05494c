/* Every stated limit. docs/limits.md lists them for users. */
#ifndef QLTL_SUPPORT_LIMITS_H
#define QLTL_SUPPORT_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 256 << 20,
    LIMIT_QUERY_BYTES = 32 << 20, /* in JSON; Jansson could not refuse much more in a second */
    LIMIT_FORMULA_BYTES = 4 << 20,
    LIMIT_NESTING = 50000,         /* depth of a formula's tree, terms included */
    LIMIT_FORMULA_NODES = 1000000, /* after named formulas are expanded */
    LIMIT_VARIABLES = 64,          /* in scope at once */
    LIMIT_ARITY = 64,
    LIMIT_SORTS = 256,
    LIMIT_INCLUDE_DEPTH = 64,
    LIMIT_INCLUDES = 1000,
    LIMIT_LENGTH = 100000,
    LIMIT_SIZE = 1000,
    LIMIT_WITNESSES = 10000,
    LIMIT_GATES = 20000000,       /* estimated size of one encoding */
    LIMIT_MODEL_TABLES = 4000000, /* worlds times symbols, plus transitions times sorts */
    LIMIT_DISCOVER_NODES = 16,
    LIMIT_DISCOVER_ATOMS = 8,
    LIMIT_DISCOVER_FORMULAS = 20000000, /* before any is pruned */
    LIMIT_SET_EFFORT = 50000000,        /* steps for one set quantifier at one point */
    LIMIT_CARRIED_SET = 16, /* verify: elements under a set quantifier with time inside */
    LIMIT_GROOVE_RULE_EDGES = 1000,
    LIMIT_GROOVE_MERGES = 4, /* groups of merged nodes, in a rule that also deletes nodes */
    LIMIT_DRAWN_WORLD = 100, /* elements of one world */
    LIMIT_DRAWN_WORLDS = 200,
    LIMIT_DRAWN_TRANSITIONS = 300,
    LIMIT_DRAWN_ELEMENTS = 2000,
    LIMIT_DRAWN_PAIRS = 3000,
    LIMIT_DIAGNOSTICS = 1000,
};

#endif
