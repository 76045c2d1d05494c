#include "proof/invariant_question.h"

#include "proof/invariant_step.h"

enum { LONGEST_SCRIPT = 1 << 20 };

typedef enum { IN_ANY_WORLD, BEFORE_STEP, AFTER_STEP } Moment;

typedef struct {
    Text *out;
    const Pnf *pnf;
    const Indices *consequences; /* or NULL */
    bool reads_step;             /* whether a next operator was written */
} Writer;

static void write_term(Writer *writer, TermRef ref) {
    task_poll(arena_task(writer->out->arena));
    PnfTerm term = writer->pnf->terms.items[ref];
    text_format(writer->out, " %s%u", term.is_variable ? "v" : "(f", term.symbol);
    if (term.is_variable)
        return;
    write_term(writer, term.arguments[0]);
    text_add(writer->out, ")");
}

static void write_equation(Writer *writer, PnfNode node, Moment moment) {
    text_add(writer->out, " (=");
    for (size_t side = 0; side < 2; side++) {
        if (moment == AFTER_STEP)
            text_format(writer->out, " (rep%u", writer->pnf->terms.items[node.arguments[0]].sort);
        write_term(writer, node.arguments[side]);
        text_add(writer->out, moment == AFTER_STEP ? ")" : "");
    }
    text_add(writer->out, ")");
}

static void write_fact(Writer *writer, PnfNode node, Moment moment) {
    text_format(writer->out, " %s%c%u", node.arity ? "(" : "", moment == AFTER_STEP ? 'q' : 'p',
                node.symbol);
    for (uint32_t i = 0; i < node.arity; i++)
        write_term(writer, node.arguments[i]);
    text_add(writer->out, node.arity ? ")" : "");
}

static void write_literal(Writer *writer, PnfNode node, Moment moment) {
    bool is_equation = node.kind == PNF_EQUAL || node.kind == PNF_NOT_EQUAL;
    bool is_negated = node.kind == PNF_NOT_EQUAL || node.kind == PNF_NOT_PREDICATE;
    /* No rule binds a schema. */
    if (!is_equation && *names_at(&writer->pnf->signature->predicate_names, node.symbol) == '?') {
        text_add(writer->out, " true");
        return;
    }
    text_add(writer->out, is_negated ? " (not" : "");
    (is_equation ? write_equation : write_fact)(writer, node, moment);
    text_add(writer->out, is_negated ? ")" : "");
}

static void write_formula(Writer *writer, PnfRef ref, Moment moment);

static void write_connective(Writer *writer, const char *connective, PnfNode node, Moment moment) {
    text_format(writer->out, " (%s", connective);
    write_formula(writer, node.left, moment);
    write_formula(writer, node.right, moment);
    text_add(writer->out, ")");
}

static void write_quantifier(Writer *writer, PnfNode node, Moment moment) {
    bool is_universal = node.kind == PNF_FORALL;
    Sort sort = writer->pnf->variables.items[node.symbol];
    text_format(writer->out, " (%s ((v%u S%u)) (%s (%s%u v%u)", is_universal ? "forall" : "exists",
                node.symbol, sort, is_universal ? "=>" : "and",
                moment == AFTER_STEP ? "left" : "old", sort, node.symbol);
    write_formula(writer, node.left, moment);
    text_add(writer->out, "))");
}

/* The counterparts of an element are what its copies that are left stand for. */
static void write_next(Writer *writer, PnfNode node) {
    Text *out = writer->out;
    writer->reads_step = true;
    for (VariableSet rest = node.support; rest; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        Sort sort = writer->pnf->variables.items[variable];
        text_format(out, " (%s ((y S%u)) (%s (and (copy%u y) (left%u y) (= (from%u y) v%u))",
                    node.over_all ? "forall" : "exists", sort, node.over_all ? "=>" : "and", sort,
                    sort, sort, variable);
        text_format(out, " (let ((v%u y))", variable);
    }
    write_formula(writer, node.left, AFTER_STEP);
    for (VariableSet rest = node.support; rest; rest &= rest - 1)
        text_add(out, ")))");
}

/* The first set of counterparts holds just the current assignment, so "some" and "all" agree on
 * what an until or a release demands of it. */
static void write_formula(Writer *writer, PnfRef ref, Moment moment) {
    task_poll(arena_task(writer->out->arena));
    const Indices *known = writer->consequences;
    PnfNode node = pnf_node(writer->pnf, ref);
    if (writer->out->bytes.count > LONGEST_SCRIPT)
        node.kind = PNF_TRUE;
    else if (known && ref < known->count && known->items[ref] != NOT_FOUND)
        node = (PnfNode){.kind = PNF_RELEASE, .right = known->items[ref]};
    switch (node.kind) {
    case PNF_EQUAL:
    case PNF_NOT_EQUAL:
    case PNF_PREDICATE:
    case PNF_NOT_PREDICATE:
        write_literal(writer, node, moment);
        break;
    case PNF_AND:
    case PNF_OR:
    case PNF_UNTIL:
    case PNF_WEAK_UNTIL:
        write_connective(writer, node.kind == PNF_AND ? "and" : "or", node, moment);
        break;
    case PNF_RELEASE:
    case PNF_STRONG_RELEASE:
        write_formula(writer, node.right, moment);
        break;
    case PNF_EXISTS:
    case PNF_FORALL:
        write_quantifier(writer, node, moment);
        break;
    default:
        if (node.kind == PNF_NEXT && moment == BEFORE_STEP)
            write_next(writer, node);
        else
            text_add(writer->out, node.kind == PNF_FALSE ? " false" : " true");
    }
}

/* Exactly that the variables v0, v1... match the rule's pattern. */
static void write_pattern(Text *out, const Signature *signature, const RewriteRule *rule) {
    text_add(out, " (and true");
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        Sort sort = rule->names.items[name].sort;
        text_format(out, " (old%u v%u)", sort, name);
        for (uint32_t other = 0; !rule->overlap && other < name; other++)
            if (rule->names.items[other].sort == sort)
                text_format(out, " (not (= v%u v%u))", other, name);
    }
    for (size_t i = 0; i < rule->match.equations.count; i++) {
        RuleEquation equation = rule->match.equations.items[i];
        text_format(out, " (= (f%u v%u) v%u)", equation.function, equation.argument,
                    equation.result);
    }
    for (size_t i = 0; i < rule->match.facts.count; i++) {
        RuleFact fact = rule->match.facts.items[i];
        uint32_t arity = signature->predicates.items[fact.predicate].arity;
        text_format(out, " %sp%u", arity ? "(" : "", fact.predicate);
        for (uint32_t k = 0; k < arity; k++)
            text_format(out, " v%u", fact.arguments[k]);
        text_add(out, arity ? ")" : "");
    }
    text_add(out, ")");
}

/* That the names m0, m1... match the rule, or else that nothing does. */
static void assert_matching(Text *out, const Signature *signature, const RewriteRule *rule,
                            bool is_applied) {
    text_add(out, "(assert");
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        if (is_applied)
            text_format(out, " (let ((v%u m%u))", name, name);
        else
            text_format(out, " (forall ((v%u S%u))", name, rule->names.items[name].sort);
    }
    text_add(out, is_applied ? " (and" : " (=>");
    write_pattern(out, signature, rule);
    Pnf *pnf =
        pnf_new(out->arena, rule->guard ? rule->guard : &(Problem){.signature = signature}, false);
    PnfRef guard = rule->guard ? pnf_translate(pnf, rule->guard->formulas[0]) : PNF_REF_TRUE;
    write_formula(&(Writer){.out = out, .pnf = pnf}, is_applied ? guard : pnf_not(guard),
                  IN_ANY_WORLD);
    for (uint32_t name = 0; name < rule->matched_count; name++)
        text_add(out, ")");
    text_add(out, "))\n");
}

/* With no rule the step stutters: nothing matches, and nothing changes. */
static void assert_step(Text *out, const Questioner *questioner, const RewriteRule *rule) {
    static const RewriteRule no_change = {0};
    const Signature *signature = questioner->pnf->signature;
    script_define_effects(out, signature, rule ? rule : &no_change);
    if (rule)
        assert_matching(out, signature, rule, true);
    for (size_t i = 0; i < questioner->rules->count; i++)
        if (!rule || questioner->rules->items[i].priority > rule->priority)
            assert_matching(out, signature, &questioner->rules->items[i], false);
}

/* Returns whether the assertion speaks of the step. */
static bool assert_formula(Text *out, const Questioner *questioner, PnfRef formula, Moment moment) {
    const Pnf *pnf = questioner->pnf;
    for (VariableSet rest = pnf_node(pnf, formula).support; rest; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        Sort sort = pnf->variables.items[variable];
        text_format(out, "(declare-const v%u S%u) (assert (old%u v%u))\n", variable, sort, sort,
                    variable);
    }
    Writer writer = {.out = out, .pnf = pnf, .consequences = &questioner->consequences};
    text_add(out, "(assert");
    write_formula(&writer, formula, moment);
    text_add(out, ")\n");
    return writer.reads_step;
}

typedef struct {
    bool is_refuted, reads_step;
} Reply;

static Reply ask(Questioner *questioner, PnfRef formula, Moment moment, const RewriteRule *rule) {
    Arena *scratch = arena_new(questioner->arena);
    Text assertion = text_new(scratch);
    Text script = text_new(scratch);
    Reply reply = {.reads_step = assert_formula(&assertion, questioner, formula, moment)};
    script_declare_world(&script, questioner->pnf->signature);
    if (reply.reads_step)
        assert_step(&script, questioner, rule);
    text_add(&script, text_string(&assertion));
    questioner->question_count++;
    reply.is_refuted = theory_refutes_thoroughly(questioner->theory, text_string(&script));
    arena_free(scratch);
    return reply;
}

bool is_false_in_every_world(Questioner *questioner, PnfRef formula) {
    return ask(questioner, formula, IN_ANY_WORLD, NULL).is_refuted;
}

const char *step_that_may_satisfy(Questioner *questioner, PnfRef formula) {
    const RewriteRules *rules = questioner->rules;
    for (size_t i = 0; i <= rules->count; i++) {
        const RewriteRule *rule = i < rules->count ? &rules->items[i] : NULL;
        Reply reply = ask(questioner, formula, BEFORE_STEP, rule);
        if (!reply.is_refuted)
            return rule ? arena_format(questioner->arena, "the rule %s", rule->name) : "stuttering";
        if (!reply.reads_step)
            break;
    }
    return NULL;
}
