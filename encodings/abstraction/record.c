#include "encodings/abstraction/record.h"

Record *record_new(Arena *arena, Tableau *tableau) {
    Record *record = NEW(arena, Record);
    record->arena = arena;
    record->tableau = tableau;
    return record;
}

void record_begin(Record *record, uint32_t kind) {
    record->words.count = 0;
    VEC_PUSH(record->arena, record->words, kind);
}

void record_add(Record *record, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(record->arena, record->words, words[i]);
}

ProofItem record_item(Record *record) {
    const uint32_t *words =
        arena_copy(record->arena, record->words.items, record->words.count, sizeof *words);
    return (ProofItem){words[0], (uint32_t)record->words.count - 1, words + 1};
}

void record_step(Record *record) {
    ProofItem step = record_item(record);
    VEC_PUSH(record->arena, record->steps, step);
}

static uint32_t look_up(Record *record, Interner *table, bool *is_new) {
    return intern(record->arena, table, record->words.items,
                  record->words.count * sizeof *record->words.items, is_new);
}

void record_step_once(Record *record) {
    bool is_new;
    look_up(record, &record->known_steps, &is_new);
    if (is_new)
        record_step(record);
}

Lit record_input(Record *record) {
    bool is_new;
    uint32_t number = look_up(record, &record->atoms, &is_new);
    if (is_new)
        VEC_PUSH(record->arena, record->inputs, circuit_input(record->tableau->circuit));
    return record->inputs.items[number];
}

Lit record_atom(Record *record, ProofAtom kind, const uint32_t *arguments, size_t count) {
    record_begin(record, kind);
    record_add(record, arguments, count);
    return record_input(record);
}

Lit record_define(Record *record, Lit input, Lit consequence) {
    Lit both = circuit_and(record->tableau->circuit, input, consequence);
    if (both == LIT_FALSE)
        tableau_require(record->tableau, lit_not(input));
    if (both == LIT_FALSE || both == input)
        return input;
    tableau_seal(record->tableau, both);
    VEC_PUSH(record->arena, record->aliases, (Alias){both, input});
    return both;
}
