/* The ways to read a formula. docs/notation.md sets them side by side. */
#ifndef QLTL_LOGIC_SYNTAX_H
#define QLTL_LOGIC_SYNTAX_H

#include <stdbool.h>

typedef enum {
    SYNTAX_QLTL,
    SYNTAX_LTL,
    SYNTAX_LTLF,
    SYNTAX_SPOT,
    SYNTAX_SPOT_LTLF,
    SYNTAX_COUNT,
} Syntax;

/* From --ltl, --ltlf and --syntax spot. */
static inline Syntax syntax_choose(bool ltl, bool ltlf, bool spot) {
    if (spot)
        return ltlf ? SYNTAX_SPOT_LTLF : SYNTAX_SPOT;
    return ltlf ? SYNTAX_LTLF : ltl ? SYNTAX_LTL : SYNTAX_QLTL;
}

/* Whether it has facts alone: no variables, schemas or named formulas. */
static inline bool syntax_is_ltl(Syntax syntax) {
    return syntax != SYNTAX_QLTL;
}

/* Whether its formulas speak of finite traces. */
static inline bool syntax_is_ltlf(Syntax syntax) {
    return syntax == SYNTAX_LTLF || syntax == SYNTAX_SPOT_LTLF;
}

static inline bool syntax_is_spot(Syntax syntax) {
    return syntax == SYNTAX_SPOT || syntax == SYNTAX_SPOT_LTLF;
}

/* The options that choose it, for messages. */
static inline const char *syntax_options(Syntax syntax) {
    static const char *const options[] = {"", "--ltl", "--ltlf", "--syntax spot",
                                          "--syntax spot --ltlf"};
    return options[syntax];
}

#endif
