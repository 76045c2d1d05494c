#include "eval/answers.h"

enum { CODE_NONE, CODE_FALSE, CODE_TRUE, CODE_FIRST_OPEN };

Slot answers_slot(Answers *answers, const uint32_t *key, size_t length) {
    if (intern_count(&answers->keys) >= MOST_ANSWERS) {
        uint32_t number = intern_find(&answers->keys, key, length * sizeof *key);
        return (Slot){number == NOT_FOUND ? NULL : answers, number};
    }
    VEC_RESERVE(answers->arena, answers->codes, intern_count(&answers->keys) + 1);
    return (Slot){answers, intern(answers->arena, &answers->keys, key, length * sizeof *key, NULL)};
}

bool slot_recall(Slot slot, Truth *truth) {
    uint32_t code = slot.answers ? slot.answers->codes.items[slot.number] : CODE_NONE;
    if (code >= CODE_FIRST_OPEN)
        *truth = slot.answers->open_truths.items[code - CODE_FIRST_OPEN];
    else if (code != CODE_NONE)
        *truth = truth_of(code == CODE_TRUE);
    return code != CODE_NONE;
}

Truth slot_keep(Slot slot, Truth truth) {
    Answers *answers = slot.answers;
    if (!answers)
        return truth;
    uint32_t code = truth_is(truth, true) ? CODE_TRUE : CODE_FALSE;
    if (truth_is_open(truth)) {
        code = CODE_FIRST_OPEN + (uint32_t)answers->open_truths.count;
        VEC_PUSH(answers->arena, answers->open_truths, truth);
    }
    answers->codes.items[slot.number] = code;
    return truth;
}
