#include "support/escape.h"

#include <string.h>
#include <utf8proc.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD, MOST_DECOMPOSED = 18 };

typedef struct {
    int32_t code;
    const char *spelling;
} Spelling;

/* Reads one character; a byte that is not UTF-8 reads as the replacement character. */
static int32_t next_character(const char **cursor, const char *end) {
    int32_t code;
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)*cursor, end - *cursor, &code);
    *cursor += length > 0 ? length : 1;
    return length > 0 ? code : REPLACEMENT_CHARACTER;
}

static void add_character(Text *out, int32_t code) {
    uint8_t bytes[4];
    text_add_bytes(out, (const char *)bytes, (size_t)utf8proc_encode_char(code, bytes));
}

static const char *find_spelling(const Spelling *table, size_t count, int32_t code) {
    for (size_t i = 0; i < count; i++)
        if (table[i].code == code)
            return table[i].spelling;
    return NULL;
}

/* Characters that move the cursor or reorder text, and the two that XML forbids. */
static bool is_unsafe(int32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x061C || code == 0x200E ||
           code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

/* The spellings are JSON's, so that a quoted name reads back. */
static void add_visibly(Text *out, int32_t code) {
    static const Spelling short_forms[] = {{'\n', "\\n"}, {'\r', "\\r"}, {'\t', "\\t"}};
    if (!is_unsafe(code)) {
        add_character(out, code);
        return;
    }
    const char *spelling = find_spelling(short_forms, COUNT_OF(short_forms), code);
    if (spelling)
        text_add(out, spelling);
    else
        text_format(out, "\\u%04x", (unsigned)code);
}

void escape_terminal(Text *out, const char *string) {
    for (const char *end = string + strlen(string); string < end;)
        add_visibly(out, next_character(&string, end));
}

size_t terminal_width(const char *string, size_t length) {
    size_t width = 0;
    for (const char *end = string + length; string < end;) {
        int32_t code = next_character(&string, end);
        if (code == '\n' || code == '\r' || code == '\t')
            width += strlen("\\n");
        else
            width += is_unsafe(code) ? strlen("\\u0000") : (size_t)utf8proc_charwidth(code);
    }
    return width;
}

void escape_xml(Text *out, const char *string) {
    static const Spelling entities[] = {
        {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
    for (const char *end = string + strlen(string); string < end;) {
        int32_t code = next_character(&string, end);
        const char *entity = find_spelling(entities, COUNT_OF(entities), code);
        if (entity)
            text_add(out, entity);
        else
            add_visibly(out, code);
    }
}

/* Everything below is in the LaTeX kernel and in the fonts of its default encoding. */
// clang-format off
static const Spelling LATEX_TEXT[] = {
    {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'#', "\\#"}, {'%', "\\%"},
    {'&', "\\&"}, {'_', "\\_"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
    {'"', "\\texttt{\\char34}"}, {'`', "\\`{}"}, {'\'', "'{}"}, {'-', "-{}"}, {'[', "{[}"},
    {']', "{]}"}, {'*', "{*}"}, {0xA0, "~"}, {0xDF, "\\ss{}"}, {0xE6, "\\ae{}"}, {0xC6, "\\AE{}"},
    {0xF8, "\\o{}"}, {0xD8, "\\O{}"}, {0x153, "\\oe{}"}, {0x152, "\\OE{}"}, {0x142, "\\l{}"},
    {0x141, "\\L{}"}, {0x131, "\\i{}"}, {0x2013, "--{}"}, {0x2014, "---{}"}, {0x2018, "{`}"},
    {0x2019, "'{}"}, {0x201C, "{``}"}, {0x201D, "{''}"}, {0x2026, "\\dots{}"},
};
static const Spelling LATEX_MATH[] = {
    {'$', "\\$"}, {'<', "<"}, {'>', ">"}, {'|', "|"}, {0xAC, "\\neg"}, {0xB7, "\\cdot"},
    {0xD7, "\\times"}, {0x2032, "'"}, {0x2190, "\\leftarrow"}, {0x2192, "\\rightarrow"},
    {0x2194, "\\leftrightarrow"}, {0x21A6, "\\mapsto"}, {0x2200, "\\forall"}, {0x2203, "\\exists"},
    {0x2205, "\\emptyset"}, {0x2208, "\\in"}, {0x2212, "-"}, {0x221E, "\\infty"},
    {0x2227, "\\wedge"}, {0x2228, "\\vee"}, {0x2260, "\\neq"}, {0x2264, "\\leq"},
    {0x2265, "\\geq"}, {0x22A4, "\\top"}, {0x22A5, "\\bot"}, {0x25C7, "\\diamond"},
    {0x25CB, "\\bigcirc"}, {0x25EF, "\\bigcirc"},
};
static const Spelling LATEX_ACCENTS[] = {
    {0x300, "`"}, {0x301, "'"}, {0x302, "^"}, {0x303, "~"}, {0x304, "="}, {0x306, "u"},
    {0x307, "."}, {0x308, "\""}, {0x30A, "r"}, {0x30B, "H"}, {0x30C, "v"}, {0x323, "d"},
    {0x327, "c"}, {0x331, "b"},
};
static const char *const GREEK_SMALL[] = {
    "\\alpha", "\\beta", "\\gamma", "\\delta", "\\varepsilon", "\\zeta", "\\eta", "\\theta",
    "\\iota", "\\kappa", "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma",
    "\\sigma", "\\tau", "\\upsilon", "\\varphi", "\\chi", "\\psi", "\\omega",
};
static const char *const GREEK_CAPITAL[] = {
    "A", "B", "\\Gamma", "\\Delta", "E", "Z", "H", "\\Theta", "I", "K", "\\Lambda", "M", "N",
    "\\Xi", "O", "\\Pi", "P", NULL, "\\Sigma", "T", "\\Upsilon", "\\Phi", "X", "\\Psi", "\\Omega",
};
// clang-format on

static const char *math_spelling(int32_t code) {
    if (code >= 0x3B1 && code <= 0x3C9)
        return GREEK_SMALL[code - 0x3B1];
    if (code >= 0x391 && code <= 0x3A9)
        return GREEK_CAPITAL[code - 0x391];
    return find_spelling(LATEX_MATH, COUNT_OF(LATEX_MATH), code);
}

static bool add_latex_letter(Text *out, int32_t code) {
    const char *text = find_spelling(LATEX_TEXT, COUNT_OF(LATEX_TEXT), code);
    const char *math = math_spelling(code);
    if (text)
        text_add(out, text);
    else if (math)
        text_format(out, "\\ensuremath{%s}", math);
    else if (code >= ' ' && code <= '~')
        text_add_char(out, (char)code);
    else
        return false;
    return true;
}

/* A letter with accents, a subscript or a superscript; NULL if it is none that LaTeX has. */
static const char *composed_spelling(Arena *arena, int32_t code) {
    int32_t parts[MOST_DECOMPOSED];
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        code, parts, MOST_DECOMPOSED, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);
    Text base = text_new(arena);
    if (count < 1 || count > MOST_DECOMPOSED || !add_latex_letter(&base, parts[0]))
        return NULL;
    const char *spelling = text_string(&base);
    for (utf8proc_ssize_t i = 1; i < count; i++) {
        const char *accent = find_spelling(LATEX_ACCENTS, COUNT_OF(LATEX_ACCENTS), parts[i]);
        if (!accent)
            return NULL;
        spelling = arena_format(arena, "\\%s{%s}", accent, spelling);
    }
    int type = utf8proc_get_property(code)->decomp_type;
    if (type == UTF8PROC_DECOMP_TYPE_SUB || type == UTF8PROC_DECOMP_TYPE_SUPER)
        return arena_format(arena, "\\text%sscript{%s}",
                            type == UTF8PROC_DECOMP_TYPE_SUB ? "sub" : "super", spelling);
    return spelling;
}

void escape_latex(Text *out, const char *string) {
    for (const char *end = string + strlen(string); string < end;) {
        int32_t code = next_character(&string, end);
        if (add_latex_letter(out, code))
            continue;
        const char *spelling = composed_spelling(out->arena, code);
        if (spelling)
            text_add(out, spelling);
        else
            text_format(out, "{[U+%04X]}", (unsigned)code);
    }
}
