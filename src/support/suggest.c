#include "support/suggest.h"

#include <string.h>
#include <utf8proc.h>

/* Longer names get no suggestion, and a huge list is searched only in part, so that a file full of
 * typos is still reported quickly. */
enum { MAX_LETTERS = 48, MAX_CANDIDATES = 20000, MAX_EDITS = 3 };

typedef struct {
    int32_t letters[MAX_LETTERS];
    uint32_t count;
} Word;

typedef struct {
    const char *typed;
    Word word;
    const char *best;
    uint32_t cost; /* to beat: two for an edit, and one more for a different length */
} Match;

static bool fold_word(const char *text, Word *word) {
    for (word->count = 0; *text; word->count++) {
        int32_t letter;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)text, -1, &letter);
        if (length <= 0 || word->count == MAX_LETTERS)
            return false;
        word->letters[word->count] = utf8proc_tolower(letter);
        text += length;
    }
    return true;
}

/* Whether so many insertions, deletions, changes and swaps turn a, from i on, into b, from j on. */
static bool within_edits(const Word *a, uint32_t i, const Word *b, uint32_t j, uint32_t edits) {
    for (; i < a->count && j < b->count && a->letters[i] == b->letters[j]; i++)
        j++;
    uint32_t rest_a = a->count - i;
    uint32_t rest_b = b->count - j;
    if (!rest_a || !rest_b)
        return rest_a + rest_b <= edits;
    if (!edits || rest_a > rest_b + edits || rest_b > rest_a + edits)
        return false;
    bool swapped = rest_a > 1 && rest_b > 1 && a->letters[i] == b->letters[j + 1] &&
                   a->letters[i + 1] == b->letters[j];
    return (swapped && within_edits(a, i + 2, b, j + 2, edits - 1)) ||
           within_edits(a, i + 1, b, j + 1, edits - 1) || within_edits(a, i + 1, b, j, edits - 1) ||
           within_edits(a, i, b, j + 1, edits - 1);
}

/* A single letter is close only to itself in the other case. */
static Match match_start(const char *typed) {
    Match match = {.typed = typed};
    if (fold_word(typed, &match.word)) {
        uint32_t edits = (match.word.count + 1) / 3;
        match.cost = 2 * (edits < MAX_EDITS ? edits : MAX_EDITS) + 2;
    }
    return match;
}

static void match_consider(Match *match, const char *name) {
    Word word;
    if (!match->cost || strcmp(name, match->typed) == 0 || !fold_word(name, &word))
        return;
    for (uint32_t cost = word.count != match->word.count; cost < match->cost; cost += 2) {
        if (within_edits(&match->word, 0, &word, 0, cost / 2)) {
            match->best = name;
            match->cost = cost;
        }
    }
}

static const char *match_phrase(Arena *arena, const Match *match) {
    return match->best ? arena_format(arena, "; did you mean %s?", match->best) : "";
}

const char *suggest_name(Arena *arena, const Names *known, const char *typed) {
    Match match = match_start(typed);
    for (uint32_t i = 0; i < names_count(known) && i < MAX_CANDIDATES; i++)
        match_consider(&match, names_at(known, i));
    return match_phrase(arena, &match);
}

const char *suggest_word(Arena *arena, const char *const *known, size_t count, const char *typed) {
    Match match = match_start(typed);
    for (size_t i = 0; i < count && i < MAX_CANDIDATES; i++)
        match_consider(&match, known[i]);
    return match_phrase(arena, &match);
}
