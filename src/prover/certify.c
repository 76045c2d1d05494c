#include "prover/certify.h"

#include "support/task.h"

/* Numbers the atoms as the LTL argument comes to need them. */
typedef struct {
    Arena *arena;
    Refutation *refutation;
    LtlFormulas *formulas;
    const InternKey **names; /* by gate, or NULL */
} Naming;

static ProofItem copy_item(Arena *arena, ProofItem item) {
    item.arguments = arena_copy(arena, item.arguments, item.count, sizeof *item.arguments);
    return item;
}

static LtlRef name_input(void *context, Lit input) {
    Naming *naming = context;
    const InternKey *name = naming->names[lit_gate(input)];
    if (!name)
        return LTL_FALSE;
    const uint32_t *words = name->bytes;
    ProofItem atom = {words[0], name->length / (uint32_t)sizeof *words - 1, words + 1};
    ProofItems *atoms = &naming->refutation->atoms;
    VEC_PUSH(naming->arena, *atoms, copy_item(naming->arena, atom));
    return ltl_atom(naming->formulas, (uint32_t)atoms->count - 1);
}

/* A lemma that the proof states is true, and one that it leaves out may as well be false. */
static LtlArgument export_argument(Arena *arena, Refutation *refutation, Abstraction *abstraction,
                                   const Ltl *ltl, const Lemmas *lemmas) {
    abstraction_name_guards(abstraction);
    const Record *record = abstraction->record;
    Naming naming = {
        arena, refutation, ltl_formulas_new(arena),
        NEW_ARRAY(record->arena, const InternKey *, circuit_size(abstraction->circuit))};
    for (size_t i = 0; i < record->inputs.count; i++)
        naming.names[lit_gate(record->inputs.items[i])] = &record->atoms.keys.items[i];
    LtlExport *export =
        ltl_export_new(record->arena, abstraction->tableau, naming.formulas, name_input, &naming);
    for (size_t i = 0; i < lemmas->count; i++)
        ltl_export_as(export, lemmas->items[i].name,
                      ltl_blames(ltl, lemmas->items[i].demand) ? LTL_TRUE : LTL_FALSE);
    for (size_t i = 0; i < record->aliases.count; i++) {
        Alias alias = record->aliases.items[i];
        ltl_export_as(export, alias.lit, ltl_export(export, alias.meaning));
    }
    return ltl_argument(ltl, export);
}

uint32_t certify_refutation(Arena *arena, Certificate *certificate, Abstraction *abstraction,
                            const Ltl *ltl, const Lemmas *lemmas, Refuted refuted) {
    Record *record = abstraction->record;
    for (size_t i = 0; i < refuted.claims.count; i++) {
        record_begin(record, RULE_CLAIM);
        abstraction_mention(abstraction, refuted.claims.items[i]);
        record_step(record);
    }
    Refutation refutation = {0};
    for (size_t i = 0, root = 0; i < record->steps.count; i++) {
        ProofItem step = copy_item(arena, record->steps.items[i]);
        if (step.kind == RULE_ROOT && refuted.is_root_needed && !refuted.is_root_needed[root++])
            step.kind = RULE_ABSENT;
        VEC_PUSH(arena, refutation.steps, step);
    }
    for (size_t i = 0; i < lemmas->count; i++)
        if (ltl_blames(ltl, lemmas->items[i].demand))
            VEC_PUSH(arena, refutation.steps, copy_item(arena, lemmas->items[i].step));
    refutation.argument = export_argument(arena, &refutation, abstraction, ltl, lemmas);
    VEC_PUSH(arena, certificate->refutations, refutation);
    return (uint32_t)certificate->refutations.count - 1;
}

void certify_trim(Arena *arena, Certificate *certificate) {
    size_t count = certificate->refutations.count;
    Refutation *refutations = certificate->refutations.items;
    bool *is_needed = NEW_ARRAY(arena, bool, count);
    is_needed[count - 1] = true;
    for (size_t i = count; i-- > 0;)
        for (size_t j = 0; is_needed[i] && j < refutations[i].steps.count; j++)
            if (refutations[i].steps.items[j].kind == RULE_LEMMA)
                is_needed[refutations[i].steps.items[j].arguments[0]] = true;
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, count);
    certificate->refutations.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_needed[i])
            continue;
        for (size_t j = 0; j < refutations[i].steps.count; j++) {
            ProofItem *step = &refutations[i].steps.items[j];
            if (step->kind != RULE_LEMMA)
                continue;
            uint32_t *arguments =
                arena_copy(arena, step->arguments, step->count, sizeof *arguments);
            arguments[0] = numbers[arguments[0]];
            step->arguments = arguments;
        }
        numbers[i] = (uint32_t)certificate->refutations.count;
        refutations[certificate->refutations.count++] = refutations[i];
    }
}
