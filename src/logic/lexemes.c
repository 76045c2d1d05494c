#include "logic/lexemes.h"

#include <string.h>
#include <strings.h>

static const Lexeme common[] = {
    {TOKEN_OPEN, 0, {"("}},
    {TOKEN_CLOSE, 0, {")"}},
    {TOKEN_CLOSE_BRACKET, 0, {"]"}},
    {TOKEN_COMMA, 0, {","}},
    {TOKEN_CONSTANT, FORMULA_TRUE, {"true", "⊤"}},
    {TOKEN_CONSTANT, FORMULA_FALSE, {"false", "⊥"}},
    {TOKEN_PREFIX, FORMULA_NOT, {"!", "~", "¬", "∼"}},
    {TOKEN_PREFIX, FORMULA_NEXT, {"X", "◯", "○", "⚬", "∘"}},
    {TOKEN_PREFIX, FORMULA_EVENTUALLY, {"<>", "◇", "◊", "♢", "⋄", "⬦", "⟡"}},
    {TOKEN_PREFIX, FORMULA_ALWAYS, {"[]", "G", "□", "◻", "☐", "⬜", "◽", "▢", "⎕"}},
    {TOKEN_INFIX, FORMULA_UNTIL, {"U"}},
    {TOKEN_INFIX, FORMULA_WEAK_UNTIL, {"W"}},
    {TOKEN_INFIX, FORMULA_AND, {"&", "&&", "∧", "/\\", "⋀"}},
    {TOKEN_INFIX, FORMULA_OR, {"|", "||", "∨", "\\/", "⋁"}},
    {TOKEN_INFIX, FORMULA_IMPLIES, {"->", "=>", "==>", "→", "⇒", "⟶", "⟹"}},
    {TOKEN_INFIX, FORMULA_IFF, {"<->", "<=>", "<==>", "<-->", "↔", "⇔", "⟷", "⟺", "≡"}},
    {TOKEN_LEADS_TO, FORMULA_IMPLIES, {"~>", "↝", "⇝", "⤳"}},
    {0},
};

static const Lexeme qltl[] = {
    {TOKEN_COLON, 0, {":"}},
    {TOKEN_DOT, 0, {"."}},
    {TOKEN_OPEN_BRACE, 0, {"{"}},
    {TOKEN_CLOSE_BRACE, 0, {"}"}},
    {TOKEN_RELATION, FORMULA_EQUAL, {"="}},
    {TOKEN_RELATION, FORMULA_NOT_EQUAL, {"!=", "≠"}},
    {TOKEN_RELATION, FORMULA_MEMBER, {"∈"}}, /* `in` is a name until the parser sees its place */
    {TOKEN_NOT_MEMBER, FORMULA_MEMBER, {"∉"}},
    {TOKEN_CLOSURE, FORMULA_CLOSURE, {"+", "⁺"}},
    {TOKEN_CLOSURE, FORMULA_REFLEXIVE_CLOSURE, {"*", "∗"}},
    {TOKEN_QUANTIFIER, FORMULA_EXISTS, {"exists", "∃"}},
    {TOKEN_QUANTIFIER, FORMULA_FORALL, {"forall", "∀"}},
    {TOKEN_PREFIX, FORMULA_NEXT, {"O"}},
    {TOKEN_PREFIX, FORMULA_NEXT_ALL, {"A"}},
    {TOKEN_PREFIX, FORMULA_EVENTUALLY_ALL, {"<>*", "◇*", "◊*", "♢*", "⋄*", "⬦*", "⟡*"}},
    {TOKEN_PREFIX, FORMULA_ALWAYS_ALL, {"[]*", "□*", "◻*", "☐*", "⬜*", "◽*", "▢*", "⎕*"}},
    {TOKEN_INFIX, FORMULA_UNTIL_ALL, {"F"}},
    {TOKEN_INFIX, FORMULA_THEN, {"T"}},
    {0},
};

static const Lexeme ltl[] = {
    {TOKEN_CONSTANT, FORMULA_TRUE, {"True", "TRUE", "1"}},
    {TOKEN_CONSTANT, FORMULA_FALSE, {"False", "FALSE", "0"}},
    {TOKEN_PREFIX, FORMULA_EVENTUALLY, {"F"}},
    {TOKEN_INFIX, FORMULA_RELEASE, {"R", "V"}},
    {TOKEN_INFIX, FORMULA_STRONG_RELEASE, {"M"}},
    {TOKEN_XOR, FORMULA_IFF, {"xor", "^", "⊕"}},
    {0},
};

static const Lexeme past[] = {
    {TOKEN_PREFIX, FORMULA_YESTERDAY, {"Y"}},
    {TOKEN_PREFIX, FORMULA_WEAK_YESTERDAY, {"Z"}},
    {TOKEN_PREFIX, FORMULA_ONCE, {"O"}},
    {TOKEN_PREFIX, FORMULA_HISTORICALLY, {"H"}},
    {TOKEN_INFIX, FORMULA_SINCE, {"S"}},
    {TOKEN_INFIX, FORMULA_TRIGGERED, {"T"}},
    {0},
};

static const Lexeme ltlf[] = {
    {TOKEN_PREFIX, FORMULA_WEAK_NEXT, {"wX", "WX"}},
    {0},
};

static const Lexeme spot[] = {
    {TOKEN_PREFIX, FORMULA_NEXT, {"()", "Ⓧ"}},
    {TOKEN_INFIX, FORMULA_AND, {"*", "∩"}},
    {TOKEN_INFIX, FORMULA_OR, {"+", "∪"}},
    {TOKEN_INFIX, FORMULA_IMPLIES, {"-->"}},
    {TOKEN_SUFFIX, FORMULA_NOT, {"=0", "\u0305", "\u0304"}},
    {TOKEN_SUFFIX, FORMULA_TRUE, {"=1"}},
    {0},
};

static const Lexeme spot_ltlf[] = {
    {TOKEN_PREFIX, FORMULA_WEAK_NEXT, {"X", "()", "◯", "○", "⚬", "∘"}},
    {0},
};

/* Of two equal spellings, the earlier table's counts. */
static const Lexeme *const tables[SYNTAX_COUNT][5] = {
    [SYNTAX_QLTL] = {common, qltl},
    [SYNTAX_LTL] = {common, ltl, past},
    [SYNTAX_LTLF] = {common, ltl, past, ltlf},
    [SYNTAX_SPOT] = {common, ltl, spot},
    [SYNTAX_SPOT_LTLF] = {spot_ltlf, common, ltl, spot},
};

LexemeMatch lexeme_match_in(const Lexeme *table, const char *text, size_t room, LexemeMatch best) {
    const char first = *(room ? text : "");
    for (const Lexeme *lexeme = table; lexeme->kind != TOKEN_END; lexeme++) {
        for (const char *const *spelling = lexeme->spellings; *spelling; spelling++) {
            if (**spelling != first)
                continue;
            size_t length = strlen(*spelling);
            if (length > best.length && length <= room && memcmp(*spelling, text, length) == 0)
                best = (LexemeMatch){lexeme, *spelling, length};
        }
    }
    return best;
}

static bool is_in_any_case(const char *text, size_t length, const char *word) {
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

LexemeMatch lexeme_match(const char *text, size_t room, Syntax syntax) {
    if (syntax_is_spot(syntax) && is_in_any_case(text, room, "true"))
        text = "true";
    if (syntax_is_spot(syntax) && is_in_any_case(text, room, "false"))
        text = "false";
    /* Half of all tokens, and only Spot has a longer one that starts so. */
    if (room && (*text == '(' || *text == ')') && !syntax_is_spot(syntax))
        return (LexemeMatch){&common[*text == ')'], common[*text == ')'].spellings[0], 1};
    LexemeMatch best = {0};
    for (const Lexeme *const *table = tables[syntax]; *table; table++)
        best = lexeme_match_in(*table, text, room, best);
    return best;
}

static bool is_in_spot_word(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_digit(byte) ||
           byte == '_' || byte == '.';
}

size_t spot_word_length(const char *text, const char *end) {
    size_t room = (size_t)(end - text);
    bool is_false = room >= strlen("false") && is_in_any_case(text, strlen("false"), "false") &&
                    (room == strlen("false") || !is_in_spot_word(text[strlen("false")]));
    if (room > 1 && *text && strchr("FGX01", *text) && !is_digit(text[1]) && !is_false)
        return 1;
    size_t length = 0;
    while (length < room && is_in_spot_word(text[length]))
        length++;
    return length;
}

bool name_is_plain(const char *name, size_t length, Syntax syntax) {
    return length && name_length(name, name + length) == length &&
           (!syntax_is_spot(syntax) || spot_word_length(name, name + length) == length) &&
           lexeme_match(name, length, syntax).length != length;
}

bool word_is_reserved(const char *word) {
    size_t length = strlen(word);
    return length && name_length(word, word + length) == length &&
           !name_is_plain(word, length, SYNTAX_QLTL);
}
