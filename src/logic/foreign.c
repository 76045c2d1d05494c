#include "logic/foreign.h"

#include "logic/foreign_comparison.h"
#include "logic/print.h"
#include "support/task.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 16 };

/* In lower case. */
static const Lexeme words[] = {
    {TOKEN_CONSTANT, FORMULA_TRUE, {"true", "tt"}},
    {TOKEN_CONSTANT, FORMULA_FALSE, {"false", "ff"}},
    {TOKEN_PREFIX, FORMULA_NOT, {"not", "neg"}},
    {TOKEN_PREFIX, FORMULA_NEXT, {"next", "nexttime"}},
    {TOKEN_PREFIX, FORMULA_EVENTUALLY, {"eventually", "finally", "sometime", "sometimes"}},
    {TOKEN_PREFIX, FORMULA_ALWAYS, {"always", "globally", "henceforth"}},
    {TOKEN_PREFIX, FORMULA_WEAK_NEXT, {"wx", "weaknext", "weak_next", "wnext"}},
    {TOKEN_PREFIX, FORMULA_YESTERDAY, {"yesterday", "previous", "previously", "before"}},
    {TOKEN_PREFIX, FORMULA_ONCE, {"once"}},
    {TOKEN_PREFIX, FORMULA_HISTORICALLY, {"historically"}},
    {TOKEN_INFIX, FORMULA_AND, {"and"}},
    {TOKEN_INFIX, FORMULA_OR, {"or"}},
    {TOKEN_INFIX, FORMULA_IMPLIES, {"implies"}},
    {TOKEN_INFIX, FORMULA_IFF, {"iff", "equivalent", "xnor"}},
    {TOKEN_XOR, FORMULA_IFF, {"xor"}},
    {TOKEN_INFIX, FORMULA_UNTIL, {"until", "stronguntil"}},
    {TOKEN_INFIX, FORMULA_WEAK_UNTIL, {"unless", "weakuntil", "weak_until"}},
    {TOKEN_INFIX, FORMULA_RELEASE, {"release", "releases"}},
    {TOKEN_INFIX, FORMULA_SINCE, {"since"}},
    {TOKEN_INFIX, FORMULA_TRIGGERED, {"triggered"}},
    {TOKEN_LEADS_TO, FORMULA_IMPLIES, {"leadsto", "leads_to"}},
    {TOKEN_QUANTIFIER, FORMULA_EXISTS, {"exists", "some"}},
    {TOKEN_QUANTIFIER, FORMULA_FORALL, {"forall", "all"}},
    {0},
};

/* LaTeX, TLA+ and stray symbols. */
static const Lexeme symbols[] = {
    {TOKEN_CONSTANT, FORMULA_TRUE, {"\\top", "\\true"}},
    {TOKEN_CONSTANT, FORMULA_FALSE, {"\\bot", "\\false"}},
    {TOKEN_PREFIX, FORMULA_NOT, {"\\neg", "\\lnot", "\\sim", "-"}},
    {TOKEN_PREFIX, FORMULA_NEXT, {"\\bigcirc", "\\circ", "\\Circle", "\\ocircle", "\\next", "\\X"}},
    {TOKEN_PREFIX,
     FORMULA_EVENTUALLY,
     {"\\Diamond", "\\diamond", "\\lozenge", "\\diamondsuit", "\\eventually", "\\F"}},
    {TOKEN_PREFIX, FORMULA_ALWAYS, {"\\Box", "\\square", "\\Square", "\\always", "\\G"}},
    {TOKEN_INFIX, FORMULA_UNTIL, {"\\until", "\\U"}},
    {TOKEN_INFIX, FORMULA_WEAK_UNTIL, {"\\W"}},
    {TOKEN_INFIX, FORMULA_AND, {"\\land", "\\wedge", "\\&", "\\and"}},
    {TOKEN_INFIX, FORMULA_OR, {"\\lor", "\\vee", "\\or"}},
    {TOKEN_INFIX,
     FORMULA_IMPLIES,
     {"\\to", "\\rightarrow", "\\Rightarrow", "\\longrightarrow", "\\Longrightarrow", "\\implies",
      "\\supset", "⊃", "-->", ">>"}},
    {TOKEN_INFIX,
     FORMULA_IFF,
     {"\\leftrightarrow", "\\Leftrightarrow", "\\longleftrightarrow", "\\Longleftrightarrow",
      "\\iff", "\\equiv"}},
    {TOKEN_XOR, FORMULA_IFF, {"\\oplus", "\\veebar", "⊕", "⊻"}},
    {TOKEN_LEADS_TO, FORMULA_IMPLIES, {"\\leadsto", "\\rightsquigarrow"}},
    {TOKEN_QUANTIFIER, FORMULA_EXISTS, {"\\exists", "\\E"}},
    {TOKEN_QUANTIFIER, FORMULA_FORALL, {"\\forall", "\\A"}},
    {TOKEN_RELATION, FORMULA_EQUAL, {"=="}},
    {TOKEN_RELATION, FORMULA_NOT_EQUAL, {"\\neq", "\\ne", "/=", "~="}},
    {TOKEN_RELATION, FORMULA_MEMBER, {"\\in"}},
    {TOKEN_NOT_MEMBER, FORMULA_MEMBER, {"\\notin"}},
    {0},
};

/* What only dresses a formula. A wrapper's closing brace goes with it. */
static const Lexeme dressing[] = {
    {TOKEN_COMMA,
     0,
     {"$", "\\,", "\\;", "\\:", "\\!", "\\ ", "\\quad", "\\qquad", "\\left", "\\right"}},
    {TOKEN_COMMA, 0, {"\\big", "\\Big", "\\bigl", "\\bigr", "\\Bigl", "\\Bigr", "\\(", "\\)"}},
    {TOKEN_OPEN_BRACE,
     0,
     {"\\mathsf{", "\\mathbf{", "\\mathcal{", "\\mathrm{", "\\mathit{", "\\mathtt{", "\\mathbin{",
      "\\mathop{", "\\mathrel{", "\\operatorname{"}},
    {TOKEN_OPEN_BRACE,
     0,
     {"\\text{", "\\textsf{", "\\textbf{", "\\textit{", "\\texttt{", "\\textrm{"}},
    {TOKEN_NAME, 0, {"LTLSPEC", "CTLSPEC", "SPEC", ";"}},
    {0},
};

const Lexeme *foreign_word(const char *word, size_t length) {
    char lower[LONGEST_WORD];
    if (!length || length > sizeof lower)
        return NULL;
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)(word[i] >= 'A' && word[i] <= 'Z' ? word[i] - 'A' + 'a' : word[i]);
    LexemeMatch match = lexeme_match_in(words, lower, length, (LexemeMatch){0});
    return match.length == length ? match.lexeme : NULL;
}

static void blame(Foreign *foreign, const Lexer *lexer, const char *cause) {
    if (!foreign->cause) {
        foreign->cause = cause;
        foreign->cause_offset = lexer->rest.start;
    }
}

/* A spelling that ends in a letter must not run on into another. */
static LexemeMatch match_whole(const Lexeme *table, const Lexer *lexer) {
    const char *text = lexer_here(lexer);
    LexemeMatch match = lexeme_match_in(table, text, lexer_room(lexer), (LexemeMatch){0});
    bool runs_on = match.length && match.length < lexer_room(lexer) &&
                   isalpha((unsigned char)text[match.length - 1]) &&
                   isalpha((unsigned char)text[match.length]);
    return runs_on ? (LexemeMatch){0} : match;
}

static bool skip_dressing(Foreign *foreign, Lexer *lexer, TokenKind previous) {
    if (foreign->open_wrappers && lex_text(lexer, "}")) {
        foreign->open_wrappers--;
        return true;
    }
    LexemeMatch match = match_whole(dressing, lexer);
    if (!match.lexeme)
        return false;
    Lexer after = *lexer;
    after.rest.start += match.length;
    if (match.lexeme->kind == TOKEN_NAME) {
        size_t spaces = space_length(lexer_here(&after), lexer_end(&after));
        lex_blanks(&after);
        if (*match.spelling == ';' ? lexer_room(&after) > 0 : previous != TOKEN_END || !spaces)
            return false;
        blame(foreign, lexer, arena_format(lexer->arena, "leave out SMV's %s", match.spelling));
    }
    foreign->is_cause_doubtful |= !foreign->cause && *match.spelling == '$';
    blame(foreign, lexer, "LaTeX is not read");
    foreign->open_wrappers += match.lexeme->kind == TOKEN_OPEN_BRACE;
    *lexer = after;
    return true;
}

static bool is_infix(const Lexeme *lexeme) {
    return lexeme && (lexeme->kind == TOKEN_INFIX || lexeme->kind == TOKEN_XOR ||
                      lexeme->kind == TOKEN_LEADS_TO || lexeme->kind == TOKEN_RELATION);
}

/* Whether a formula starts after so many bytes, so that what they hold is no atom. */
static bool operand_follows(Lexer lexer, size_t skipped) {
    lexer.rest.start += skipped;
    do
        lex_blanks(&lexer);
    while (lex_text(&lexer, "}"));
    const char *text = lexer_here(&lexer);
    size_t word = word_length(text, lexer_end(&lexer));
    LexemeMatch ours = lexeme_match(text, word ? word : lexer_room(&lexer), lexer.syntax);
    if (ours.length >= word && is_infix(ours.lexeme))
        return ours.lexeme->operator_kind == FORMULA_UNTIL_ALL;
    return lexer_room(&lexer) && !strchr(")],;$.:", *text) && !is_infix(foreign_word(text, word)) &&
           !is_infix(match_whole(symbols, &lexer).lexeme);
}

/* Whether parentheses open here that hold only names with commas between. */
static bool arguments_follow(Lexer lexer) {
    if (!lex_text(&lexer, "("))
        return false;
    do {
        lex_blanks(&lexer);
        lexer.rest.start += name_length(lexer_here(&lexer), lexer_end(&lexer));
        lex_blanks(&lexer);
    } while (lex_text(&lexer, ","));
    return lexer_is_at(&lexer, ")");
}

/* Whether the A or E here is a path quantifier. In QLTL syntax, A is also next. */
static bool starts_ctl(Lexer lexer) {
    bool is_next = lexer.syntax == SYNTAX_QLTL && lexer_is_at(&lexer, "A");
    lexer.rest.start++;
    if (lexer_is_at(&lexer, "[]") || lexer_is_at(&lexer, "<>"))
        return true;
    lex_blanks(&lexer);
    const char *text = lexer_here(&lexer);
    if (lexer_room(&lexer) && strchr("XFG", *text))
        return true;
    return !is_next && !arguments_follow(lexer) &&
           (lexer_is_at(&lexer, "(") || lexer_is_at(&lexer, "[]") || lexer_is_at(&lexer, "<>"));
}

/* The first of operators that are written as one word, such as GF and AG. */
static bool take_joined(Foreign *foreign, Lexer *lexer, size_t word, Token *token) {
    const char *text = lexer_here(lexer);
    const char *letters = syntax_is_spot(lexer->syntax)  ? "AEXFG"
                          : syntax_is_ltl(lexer->syntax) ? "AEXFGYZOH"
                                                         : "AEXFGO";
    if (!word || strspn(text, letters) < word || !operand_follows(*lexer, word))
        return false;
    if (strchr("AE", *text) && starts_ctl(*lexer)) {
        blame(foreign, lexer, "a path quantifier of CTL, which verify takes, needs brackets");
        *token = (Token){.kind = TOKEN_BARE_PATH,
                         .operator_kind = *text == 'A' ? FORMULA_ALL_PATHS : FORMULA_SOME_PATH,
                         .text = *text == 'A' ? "A" : "E"};
        lexer->rest.start++;
        return true;
    }
    LexemeMatch first = lexeme_match(text, 1, lexer->syntax);
    if (word == 1 || !first.lexeme || syntax_is_spot(lexer->syntax))
        return false;
    blame(foreign, lexer, "words are read whole, so operators need a space between them");
    *token = (Token){.kind = first.lexeme->kind,
                     .operator_kind = first.lexeme->operator_kind,
                     .text = first.spelling};
    lexer->rest.start++;
    return true;
}

static bool syntax_has(Syntax syntax, const Lexeme *lexeme) {
    if (lexeme->kind == TOKEN_QUANTIFIER || lexeme->kind == TOKEN_RELATION ||
        lexeme->kind == TOKEN_NOT_MEMBER)
        return syntax == SYNTAX_QLTL;
    if (lexeme->operator_kind >= FORMULA_YESTERDAY)
        return syntax_is_ltl(syntax) && !syntax_is_spot(syntax);
    return lexeme->operator_kind != FORMULA_RELEASE || syntax_is_ltl(syntax);
}

static Token take_translated(Foreign *foreign, Lexer *lexer, const Lexeme *lexeme, size_t length) {
    Token token = {.kind = lexeme->kind,
                   .operator_kind = lexeme->operator_kind,
                   .text = arena_strndup(lexer->arena, lexer_here(lexer), length)};
    if (token.operator_kind == FORMULA_WEAK_NEXT && !syntax_is_ltlf(lexer->syntax)) {
        blame(foreign, lexer,
              "weak next needs finite traces and so --ltlf; on infinite ones it is plain next");
        token.operator_kind = FORMULA_NEXT;
    }
    if (strcmp(token.text, "-->") == 0)
        blame(foreign, lexer, "--> is written ~> if it means leads to, and -> if it means implies");
    const char *ours = token.kind == TOKEN_XOR        ? "!(f <-> g)"
                       : token.kind == TOKEN_LEADS_TO ? "~>"
                       : token.kind == TOKEN_NOT_MEMBER
                           ? "!(a in S)"
                           : operator_spelling(token.operator_kind, lexer->syntax);
    if (strcmp(token.text, ours) != 0)
        blame(foreign, lexer, arena_format(lexer->arena, "%s is written %s", token.text, ours));
    lexer->rest.start += length;
    return token;
}

static bool take_operator(Foreign *foreign, Lexer *lexer, TokenKind previous, Token *token) {
    const char *text = lexer_here(lexer);
    bool wants_operand = !token_ends_operand(previous);
    LexemeMatch match = match_whole(symbols, lexer);
    if (match.length <= lexeme_match(text, lexer_room(lexer), lexer->syntax).length)
        match = (LexemeMatch){0};
    size_t word = lexer_short_word(lexer, text);
    if (word > strlen("exists_") - 1 &&
        (lexer_is_at(lexer, "exists_") || lexer_is_at(lexer, "forall_")))
        word = strlen("exists");
    if (word && !foreign->is_in_binder &&
        lexeme_match(text, word, lexer->syntax).length < word + (text[word] == '_'))
        match = (LexemeMatch){foreign_word(text, word), NULL, word};
    if (word == 1 && *text == 'N' && syntax_is_ltlf(lexer->syntax))
        match = (LexemeMatch){foreign_word("wx", 2), NULL, word};
    if (!match.lexeme || !syntax_has(lexer->syntax, match.lexeme))
        return wants_operand && !foreign->is_in_binder && take_joined(foreign, lexer, word, token);
    if (word && (is_infix(match.lexeme) == wants_operand ||
                 (match.lexeme->kind != TOKEN_CONSTANT && !operand_follows(*lexer, word))))
        return false;
    *token = take_translated(foreign, lexer, match.lexeme, match.length);
    return true;
}

/* The sort in ∃_N and \exists_{N}. */
static const char *take_subscript(Foreign *foreign, Lexer *lexer) {
    Lexer ahead = *lexer;
    if (!lex_text(&ahead, "_"))
        return NULL;
    bool has_braces = lex_text(&ahead, "{");
    const char *sort = lexer_here(&ahead);
    size_t length = name_length(sort, lexer_end(&ahead));
    ahead.rest.start += length;
    if (!length || (has_braces && !lex_text(&ahead, "}")) || !operand_follows(ahead, 0))
        return NULL;
    blame(foreign, lexer, "a sort follows its variable, as in x:N");
    *lexer = ahead;
    return arena_strndup(lexer->arena, sort, length);
}

/* Reads `x in N :` as `x:N.`, unless the formula has sets, over which `in` may range. */
static void adapt_binder(Foreign *foreign, const Lexer *lexer, Token *token) {
    bool is_in = token->kind == TOKEN_RELATION ||
                 (token->kind == TOKEN_NAME && !token->is_quoted && strcmp(token->text, "in") == 0);
    if (is_in && !foreign->has_sets) {
        token->kind = TOKEN_COLON;
        foreign->has_sort = true;
    } else if (token->kind == TOKEN_COLON && foreign->has_sort) {
        blame(foreign, lexer, "a quantifier is written as in forall x:N. f");
        token->kind = TOKEN_DOT;
    } else if (token->kind == TOKEN_COLON || token->kind == TOKEN_COMMA) {
        foreign->has_sort = token->kind == TOKEN_COLON;
    }
    foreign->has_sets |= token->kind == TOKEN_OPEN_BRACE;
    foreign->is_in_binder = token->kind != TOKEN_DOT;
}

static Token take_foreign(Foreign *foreign, Lexer *lexer, TokenKind previous) {
    Token token;
    bool compares;
    Lexer before = *lexer;
    if (take_operator(foreign, lexer, previous, &token))
        return token;
    if (!token_ends_operand(previous) && !foreign->is_in_binder &&
        take_comparison(lexer, &token, &compares)) {
        blame(foreign, &before,
              compares ? "a comparison of values can only be an atom in double quotes, which is "
                         "independent of every other atom"
                       : "such a name needs double quotes");
        return token;
    }
    if (!token_ends_operand(previous) && lexer_is_at(lexer, "[") && !lexer_is_at(lexer, "[]")) {
        blame(foreign, lexer,
              previous == TOKEN_INFIX && is_digit(lexer_here(lexer)[1])
                  ? "only X, F and G take a range of steps"
                  : "only parentheses group");
        lexer->rest.start++;
        foreign->plain_brackets = foreign->plain_brackets << 1 | 1;
        return (Token){.kind = TOKEN_OPEN, .text = "["};
    }
    token = lex_after(lexer, previous);
    if (token.kind == TOKEN_PATH)
        foreign->plain_brackets <<= 1;
    if (token.kind == TOKEN_CLOSE_BRACKET) {
        token.kind = foreign->plain_brackets & 1 ? TOKEN_CLOSE : token.kind;
        foreign->plain_brackets >>= 1;
    }
    return token;
}

Token foreign_token(Foreign *foreign, Lexer *lexer, TokenKind previous) {
    do {
        task_poll(arena_task(lexer->arena));
        lex_blanks(lexer);
    } while (skip_dressing(foreign, lexer, previous));
    Place place = lexer_place(lexer);
    Token token = take_foreign(foreign, lexer, previous);
    token.place = place;
    if (foreign->is_in_binder)
        adapt_binder(foreign, lexer, &token);
    if (token.kind == TOKEN_QUANTIFIER) {
        token.sort = take_subscript(foreign, lexer);
        foreign->is_in_binder = true;
        foreign->has_sort = token.sort;
    }
    return token;
}
