#include "support/decode.h"

#include "support/files.h"
#include "support/inputs.h"
#include "support/limits.h"

#include <string.h>
#include <utf8proc.h>

enum { NO_BREAK_SPACE = 0xA0, ZERO_WIDTH_SPACE = 0x200B, BYTE_ORDER_MARK = 0xFEFF };

/* utf8proc sorts a run of combining marks in quadratic time, so it gets short stretches. One
 * character decomposes into at most four. */
enum { STRETCH_BYTES = 128, STRETCH_CHARACTERS = 4 * (STRETCH_BYTES + 4) };

typedef struct {
    const uint8_t *at, *end;
} Bytes;

static Bytes bytes_of(const char *start, size_t length) {
    return (Bytes){(const uint8_t *)start, (const uint8_t *)start + length};
}

static size_t bytes_left(Bytes bytes) {
    return (size_t)(bytes.end - bytes.at);
}

/* The length of the UTF-8 character that comes next; 0 if it is invalid. */
static size_t peek_character(Bytes bytes, int32_t *character) {
    utf8proc_ssize_t length = utf8proc_iterate(bytes.at, bytes.end - bytes.at, character);
    return length > 0 ? (size_t)length : 0;
}

static void add_character(Text *out, int32_t character) {
    uint8_t encoded[4];
    utf8proc_ssize_t length = utf8proc_encode_char(character, encoded);
    text_add_bytes(out, (const char *)encoded, (size_t)length);
    task_poll(arena_task(out->arena));
}

_Noreturn static void fail_after(const Text *decoded, const char *name, const char *cause) {
    const Source *source =
        source_new(decoded->arena, name, text_string(decoded), decoded->bytes.count);
    task_fail(arena_task(decoded->arena), (Place){source, source->length}, "%s", cause);
}

/* UTF-16 and UTF-32. */
typedef struct {
    size_t width;
    bool is_big_endian;
} Units;

static uint32_t peek_unit(const uint8_t *at, Units units) {
    uint32_t unit = 0;
    for (size_t i = 0; i < units.width; i++)
        unit = unit << 8 | at[units.is_big_endian ? i : units.width - 1 - i];
    return unit;
}

/* Wide text starts with a byte-order mark, or else with an ASCII character. */
static const Units *detect_units(Bytes bytes) {
    static const Units candidates[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        uint32_t first =
            bytes_left(bytes) >= candidates[i].width ? peek_unit(bytes.at, candidates[i]) : 0;
        if (first == BYTE_ORDER_MARK ||
            (first > 0 && first < 0x80 && bytes_left(bytes) % candidates[i].width == 0))
            return &candidates[i];
    }
    return NULL;
}

static void transcode_units(Text *out, const char *name, Bytes bytes, Units units) {
    while (bytes_left(bytes) >= units.width) {
        uint32_t unit = peek_unit(bytes.at, units);
        bytes.at += units.width;
        uint32_t next = bytes_left(bytes) >= units.width ? peek_unit(bytes.at, units) : 0;
        if ((unit & ~0x3FFU) == 0xD800 && (next & ~0x3FFU) == 0xDC00) {
            unit = 0x10000 + ((unit & 0x3FF) << 10 | (next & 0x3FF));
            bytes.at += units.width;
        }
        if (!utf8proc_codepoint_valid((int32_t)unit))
            fail_after(out, name, "this character is damaged; save the text as UTF-8");
        add_character(out, (int32_t)unit);
    }
    if (bytes_left(bytes))
        fail_after(out, name, "the text ends in the middle of a character");
}

static int32_t from_windows_1252(uint8_t byte) {
    static const uint16_t differing[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

/* Western text seldom has four accented letters in a row; that of other code pages seems to. */
static bool looks_western(Bytes bytes) {
    size_t run = 0;
    for (; bytes.at < bytes.end && run < 4; bytes.at++)
        run = *bytes.at >= 0x80 && *bytes.at != NO_BREAK_SPACE ? run + 1 : 0;
    return run < 4;
}

/* Bytes that are not UTF-8 are Windows-1252. Where they are the majority, so are the few
 * sequences that are valid by chance; otherwise they were pasted into a UTF-8 file. */
static Bytes transcode_narrow(Text *out, const char *name, Bytes bytes) {
    size_t valid = 0;
    size_t invalid = 0;
    int32_t character;
    for (Bytes rest = bytes; rest.at < rest.end;) {
        size_t length = *rest.at < 0x80 ? 1 : peek_character(rest, &character);
        valid += length > 1;
        invalid += length == 0;
        rest.at += length ? length : 1;
    }
    if (!invalid)
        return bytes;
    if (valid < invalid && !looks_western(bytes))
        task_warn(arena_task(out->arena), NO_PLACE,
                  "%s is not UTF-8 and is read as Windows-1252, which may garble its names; save "
                  "it as UTF-8",
                  name);
    while (bytes.at < bytes.end) {
        size_t length = valid >= invalid ? peek_character(bytes, &character) : 0;
        add_character(out, length ? character : from_windows_1252(*bytes.at));
        bytes.at += length ? length : 1;
    }
    return bytes_of(out->bytes.items, out->bytes.count);
}

/* Marks, and the vowels and finals of Hangul, can merge with the character before them. */
static bool joins_previous(int32_t character) {
    utf8proc_category_t category = utf8proc_category(character);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC ||
           (character >= 0x1161 && character <= 0x11C2);
}

static bool is_no_break_space(int32_t character) {
    return character == NO_BREAK_SPACE || character == 0x2007 || character == 0x202F;
}

/* Composes one character with those that join it, and returns their length. */
static size_t add_composed(Text *out, Bytes bytes) {
    int32_t characters[STRETCH_CHARACTERS];
    size_t length = peek_character(bytes, characters);
    while (length < STRETCH_BYTES) {
        size_t next = peek_character((Bytes){bytes.at + length, bytes.end}, characters);
        if (!next || !joins_previous(characters[0]))
            break;
        length += next;
    }
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t count = utf8proc_decompose(bytes.at, (utf8proc_ssize_t)length, characters,
                                                STRETCH_CHARACTERS, options);
    count = utf8proc_normalize_utf32(characters, count, options);
    for (utf8proc_ssize_t i = 0; i < count; i++)
        add_character(out, is_no_break_space(characters[i]) ? ' ' : characters[i]);
    return length;
}

static void add_normal_form(Text *out, Bytes bytes) {
    while (bytes.at < bytes.end) {
        const uint8_t *wide = bytes.at;
        while (wide < bytes.end && *wide < 0x80)
            wide++;
        /* The last ASCII character may take an accent. */
        if (wide < bytes.end && wide > bytes.at)
            wide--;
        text_add_bytes(out, (const char *)bytes.at, (size_t)(wide - bytes.at));
        bytes.at = wide;
        if (bytes.at < bytes.end)
            bytes.at += add_composed(out, bytes);
    }
}

const char *decode_normal_form(Arena *arena, const char *string) {
    const char *wide = string;
    while (*wide && (unsigned char)*wide < 0x80)
        wide++;
    if (!*wide)
        return string;
    Text normal = text_new(arena);
    add_normal_form(&normal, bytes_of(string, strlen(string)));
    return text_string(&normal);
}

size_t decode_wide_space(const char *string) {
    if ((unsigned char)*string < 0x80)
        return 0;
    int32_t character;
    size_t length = peek_character(bytes_of(string, strnlen(string, 4)), &character);
    utf8proc_category_t category = utf8proc_category(character);
    bool is_space = (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) ||
                    character == ZERO_WIDTH_SPACE || character == BYTE_ORDER_MARK;
    return is_space ? length : 0;
}

static Bytes skip_byte_order_marks(Bytes bytes) {
    while (bytes_left(bytes) >= 3 && memcmp(bytes.at, "\xEF\xBB\xBF", 3) == 0)
        bytes.at += 3;
    return bytes;
}

static void add_lines(Text *out, const char *name, Bytes bytes) {
    while (bytes.at < bytes.end) {
        const uint8_t *stop = bytes.at;
        while (stop < bytes.end && *stop && *stop != '\r')
            stop++;
        add_normal_form(out, (Bytes){bytes.at, stop});
        if (stop == bytes.end)
            return;
        if (!*stop)
            fail_after(out, name, "this is not text: it has a zero byte");
        bytes.at = stop + 1;
        if (bytes.at == bytes.end || *bytes.at != '\n')
            text_add_char(out, '\n');
    }
}

const Source *decode_bytes(Arena *arena, const char *name, const char *bytes, size_t length) {
    if (length > LIMIT_FILE_BYTES)
        inputs_fail_too_large(arena_task(arena), name, NO_PLACE);
    Arena *scratch = arena_new(arena);
    Text transcoded = text_new(scratch);
    Bytes input = bytes_of(length ? bytes : "", length);
    const Units *units = detect_units(input);
    if (units) {
        transcode_units(&transcoded, name, input, *units);
        input = bytes_of(text_string(&transcoded), transcoded.bytes.count);
    } else {
        input = transcode_narrow(&transcoded, name, skip_byte_order_marks(input));
    }
    Text text = text_new(scratch);
    add_lines(&text, name, skip_byte_order_marks(input));
    const Source *source = source_new(arena, name, text_string(&text), text.bytes.count);
    arena_free(scratch);
    return source;
}

static bool is_binary(const char *bytes, size_t length) {
    return !detect_units(bytes_of(bytes, length)) && memchr(bytes, 0, length);
}

const Source *decode_file(Arena *arena, const char *path, Place blame) {
    Arena *scratch = arena_new(arena);
    Text bytes = inputs_read_file(scratch, path, blame, is_binary);
    const Source *source =
        decode_bytes(arena, file_label(path), text_string(&bytes), bytes.bytes.count);
    arena_free(scratch);
    return source;
}
