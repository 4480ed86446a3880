#include "formats/analyses/analyses.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/planning/request.h"
#include "formats/planning/result.h"
#include "plan/analyses/analyses.h"

#include <math.h>

/* What a scenario repeats from its result, where that has it. */
static const char *const SCENARIO_FIELDS[] = {
    "termination",
    "objective",
    "lower_bound",
    "gap",
    "baseline_objective",
    "terms",
    "facilities_over_allowance",
    "equity_loss",
    "change_pct",
    "outcomes",
    "access",
};

static json_t *violations_once_a_county(const json_t *result) {
    const json_t *stored = json_object_get(result, "violations");
    Notes notes = {0};
    for (size_t i = 0; i < json_array_size(stored); i++) {
        const json_t *item = json_array_get(stored, i);
        Note *note = notes_add(&notes, text_at(item, "code"), text_at(item, "fips"), "%s",
                               text_at(item, "message"));
        double period = number_at(item, "period");
        note->amount = number_at(item, "amount");
        note->period = isnan(period) ? NOTE_NO_PERIOD : (int)period;
    }
    violations_keep_worst(&notes);
    json_t *violations = notes_to_json(&notes);
    notes_free(&notes);
    return violations;
}

static json_t *scenario_to_json(const Case *compared, const PlanMoves *moves) {
    const char *row = text_at(compared->row, "id");
    const char *row_name = text_at(compared->row, "name");
    json_t *scenario =
        json_pack("{so ss ss? ss ss?}", "id", case_id(compared), "job", compared->job, "row", row,
                  "kind", compared->kind, "name", row_name ? row_name : compared->job_name);
    for (size_t i = 0; i < COUNT_OF(SCENARIO_FIELDS); i++) {
        json_t *field = json_object_get(compared->result, SCENARIO_FIELDS[i]);
        json_object_set(scenario, SCENARIO_FIELDS[i], field == NULL ? json_null() : field);
    }
    json_t *violations = violations_once_a_county(compared->result);
    set_count(scenario, "violation_count", (long)json_array_size(violations));
    json_object_set_new(scenario, "violations", violations);
    json_object_set(scenario, "preset", json_object_get(compared->request, "preset"));
    set_number(scenario, "facilities_moved", moves->facilities);
    set_number(scenario, "money_gained", moves->dollars_gained);
    set_number(scenario, "money_lost", moves->dollars_lost);
    set_number(scenario, "money_moved", moves->dollars_moved);
    return scenario;
}

static void append_figure(json_t *county, const char *list, double figure) {
    append_at(county, list, number_to_json(figure));
}

static json_t *versions_to_json(const ComparedCounty *versions, size_t count) {
    const ComparedCounty *first = versions;
    while (first->county == NULL) {
        first++;
    }
    json_t *object =
        json_pack("{ss ss si}", "fips", first->county->fips, "county", first->county->name,
                  "existing_facilities", first->county->existing_facilities);
    const char *group = NULL;
    for (size_t p = 0; p < count; p++) {
        const CountySummary *own = versions[p].county;
        double added = own != NULL ? (double)own->new_facilities : NAN;
        append_figure(object, "total_facilities", own ? own->existing_facilities + added : NAN);
        append_figure(object, "total_budget", own ? own->dollars : NAN);
        append_figure(object, "facilities_difference", versions[p].facilities_change);
        append_figure(object, "budget_difference", versions[p].dollars_change);
        append_figure(object, "new_facilities", added);
        group = group == NULL && own != NULL ? own->group : group;
    }
    json_object_set_new(object, "group", text_to_json(group));
    return object;
}

static json_t *counties_to_json(const Comparison *comparison) {
    json_t *list = json_array();
    size_t plans = comparison->plan_count;
    for (size_t c = 0; c < comparison->county_count; c++) {
        json_array_append_new(list, versions_to_json(&comparison->counties[c * plans], plans));
    }
    return list;
}

static void warn_of_violations(const json_t *scenarios, Notes *warnings) {
    size_t breaking = 0;
    for (size_t i = 0; i < json_array_size(scenarios); i++) {
        breaking += number_at(json_array_get(scenarios, i), "violation_count") > 0;
    }
    if (breaking > 0) {
        notes_add(warnings, "constraints_broken", NULL,
                  "Limits are broken in %zu of these plans. Such a plan can seem to beat one that "
                  "keeps them all.",
                  breaking);
    }
}

static void warn_of_accounting(const Case *cases, size_t count, Notes *warnings) {
    for (size_t p = 0; p < count; p++) {
        const char *caveat = plan_model_of(cases[p].request)->caveat;
        if (caveat != NULL) {
            notes_add(warnings, "accounting_flatters", NULL, "%s", caveat);
            return;
        }
    }
}

json_t *comparison_to_json(const Case *cases, size_t count, const char **changed_tables,
                           size_t table_count) {
    Arena arena = {0};
    PlanSummary *plans = ARENA_NEW(&arena, PlanSummary, count);
    for (size_t p = 0; p < count; p++) {
        plans[p] = stored_summary(cases[p].result, &arena);
    }
    Comparison comparison = plans_compare(plans, count, &arena);
    json_t *scenarios = json_array();
    for (size_t p = 0; p < count; p++) {
        json_array_append_new(scenarios, scenario_to_json(&cases[p], &comparison.moves[p]));
    }

    json_t *settings = differing_settings(cases, count);
    Differences differences = {plan_model_of(cases[0].request)->settings,
                               ARENA_NEW(&arena, const char *, json_array_size(settings)),
                               json_array_size(settings), changed_tables, table_count};
    for (size_t i = 0; i < differences.setting_count; i++) {
        differences.settings[i] = text_at(json_array_get(settings, i), "setting");
    }
    Notes warnings = {0};
    bool comparable = objectives_comparable(&differences, &warnings);
    warn_if_baselines_differ(plans, count, &warnings);
    warn_of_violations(scenarios, &warnings);
    warn_of_accounting(cases, count, &warnings);

    json_t *object =
        json_pack("{ss so sb so so so}", "region", cases[0].region, "scenarios", scenarios,
                  "objectives_comparable", comparable, "settings", settings, "counties",
                  counties_to_json(&comparison), "warnings", notes_to_json(&warnings));
    notes_free(&warnings);
    arena_free(&arena);
    return object;
}
