#include "verify/automaton/obligation.h"

enum { KEY_HEAD = 2 };

Obligations *obligations_new(Arena *arena, Space *space, const Pnf *pnf) {
    Obligations *all = NEW(arena, Obligations);
    all->arena = arena;
    all->space = space;
    all->pnf = pnf;
    debt_of(all, NULL, 0);
    return all;
}

static Obligation intern_obligation(Obligations *all, PnfRef formula, uint32_t *key,
                                    size_t length) {
    key[0] = formula & ~1U;
    return intern(all->arena, &all->keys, key, length * sizeof *key, NULL) * 2 + (formula & 1);
}

Obligation obligation_new(Obligations *all, PnfRef formula, unsigned flags, const Element *values) {
    uint32_t key[KEY_HEAD + LIMIT_VARIABLES];
    size_t length = KEY_HEAD;
    key[1] = flags;
    all->has_assumptions |= flags & OWED_AS_ASSUMPTION;
    for (VariableSet left = all->pnf->nodes.items[formula].support; left; left &= left - 1)
        key[length++] = values[first_variable(left)];
    return intern_obligation(all, formula, key, length);
}

Obligation obligation_over(Obligations *all, PnfRef formula, unsigned flags, VariableSet carried,
                           const ElementSet *sets) {
    ElementSet values[LIMIT_VARIABLES];
    for (; carried; carried &= carried - 1)
        values[first_variable(carried)] = *sets++;
    return obligation_new(all, formula, flags, values);
}

bool obligation_is_eventuality(const Obligations *all, Obligation obligation) {
    Owed owed = obligation_read(all, obligation);
    PnfKind kind = all->pnf->nodes.items[owed.formula].kind;
    return (owed.flags & OWED_DEADLOCK) || kind == PNF_UNTIL || kind == PNF_STRONG_RELEASE;
}

Obligation obligation_step(Obligations *all, Obligation obligation, uint32_t relation) {
    Owed owed = obligation_read(all, obligation);
    VariableSet carried = all->pnf->nodes.items[owed.formula].support;
    if (!carried || relation == RELATION_IDENTITY)
        return obligation;
    uint32_t key[KEY_HEAD + LIMIT_VARIABLES];
    size_t count = 0;
    bool is_gone = false;
    key[1] = owed.flags;
    for (; carried; carried &= carried - 1, count++) {
        uint32_t variable = first_variable(carried);
        key[KEY_HEAD + count] = space_image(all->space, relation,
                                            all->pnf->variables.items[variable], owed.sets[count]);
        is_gone |= key[KEY_HEAD + count] == SET_EMPTY && !(all->pnf->set_variables >> variable & 1);
    }
    for (size_t i = 0; is_gone && i < count; i++)
        key[KEY_HEAD + i] = SET_EMPTY;
    return intern_obligation(all, owed.formula, key, KEY_HEAD + count);
}

Debt debt_of(Obligations *all, Obligation *obligations, size_t count) {
    if (count != 1)
        return intern(all->arena, &all->debts, obligations,
                      sort_distinct(obligations, count) * sizeof *obligations, NULL);
    if (*obligations >= all->singles.capacity)
        VEC_RESERVE(all->arena, all->singles, (size_t)*obligations + 1);
    Debt *single = &all->singles.items[*obligations];
    if (*single == DEBT_NONE)
        *single = intern(all->arena, &all->debts, obligations, sizeof *obligations, NULL);
    return *single;
}

Debt debt_of_assumptions(Obligations *all, Debt debt) {
    Members members = debt_members(all, debt);
    VEC_RESERVE(all->arena, all->scratch, members.count);
    size_t count = 0;
    for (uint32_t i = 0; i < members.count; i++)
        if (obligation_read(all, members.items[i]).flags & OWED_AS_ASSUMPTION)
            all->scratch.items[count++] = members.items[i];
    return debt_of(all, all->scratch.items, count);
}

Debt debt_step_anew(Obligations *all, Debt debt, uint32_t relation) {
    Members before = debt_members(all, debt);
    VEC_RESERVE(all->arena, all->scratch, before.count);
    for (uint32_t i = 0; i < before.count; i++)
        all->scratch.items[i] = obligation_step(all, before.items[i], relation);
    return debt_of(all, all->scratch.items, before.count);
}

bool debt_is_transient(const Obligations *all, Debt debt) {
    Members members = debt_members(all, debt);
    PnfRef largest = 0;
    bool is_eventuality = false;
    for (uint32_t i = 0; i < members.count; i++) {
        PnfRef formula = obligation_read(all, members.items[i]).formula;
        if (formula >= largest) {
            largest = formula;
            is_eventuality = obligation_is_eventuality(all, members.items[i]);
        }
    }
    return is_eventuality;
}

/* Images keep inclusions, so "some" of a smaller set, or "all" of a larger one, says more. */
static bool implies(const Obligations *all, Owed strong, Owed weak) {
    if (strong.formula != weak.formula || strong.flags != weak.flags)
        return false;
    const PnfNode *node = &all->pnf->nodes.items[strong.formula];
    const ElementSet *larger = node->over_all ? strong.sets : weak.sets;
    const ElementSet *smaller = node->over_all ? weak.sets : strong.sets;
    for (VariableSet carried = node->support; carried; carried &= carried - 1, larger++, smaller++)
        if (all->pnf->set_variables >> first_variable(carried) & 1
                ? *larger != *smaller
                : !set_includes(&all->space->sets, *larger, *smaller))
            return false;
    return true;
}

static bool is_implied(const Obligations *all, Members obligations, uint32_t index) {
    Owed weak = obligation_read(all, obligations.items[index]);
    for (uint32_t i = 0; i < obligations.count; i++)
        if (i != index && implies(all, obligation_read(all, obligations.items[i]), weak))
            return true;
    return false;
}

Debt debt_of_strongest(Obligations *all, Members obligations, Debt earlier) {
    VEC_RESERVE(all->arena, all->scratch, obligations.count);
    bool has_inclusions = all->space->has_clones;
    if (has_inclusions)
        space_spend(all->space, (uint64_t)obligations.count * obligations.count / 8);
    size_t count = 0;
    for (uint32_t i = 0; i < obligations.count; i++) {
        const Obligation *obligation = &obligations.items[i];
        if (!has_inclusions || !is_implied(all, obligations, i) ||
            (obligation_is_eventuality(all, *obligation) &&
             members_include(debt_members(all, earlier), (Members){obligation, 1})))
            all->scratch.items[count++] = *obligation;
    }
    return debt_of(all, all->scratch.items, count);
}
