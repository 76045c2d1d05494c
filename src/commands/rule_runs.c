#include "commands/rule_runs.h"

#include "induction/rule_search.h"
#include "report/json/induction.h"
#include "report/text/induction.h"

Report *answer_over_rule_runs(Answer *answer, Arena *arena, Engine *engine) {
    const Prepared *given = &answer->given;
    const Setting *offered = &answer->query->settings[OPTION_LEMMA];
    Formulas lemmas = {0};
    for (size_t i = 0; i < offered->items.count; i++)
        VEC_PUSH(arena, lemmas,
                 parse_formula(arena, offered->items.items[i].span, given->input.syntax));
    RuleTheorem theorem = {&given->input, given->problem, given->search.goal, given->search.rules};
    InductionFindings *findings = NEW(arena, InductionFindings);
    Report *report = answer_with_outcome(
        answer, rule_search_run(arena, engine, &theorem, &given->search, lemmas, findings));
    VEC_PUSH(arena, report->sections,
             (ReportSection){findings, induction_write_text, induction_fill_json});
    report->exhibit = findings->step;
    report->exhibit_problem = findings->step_problem;
    return report;
}
