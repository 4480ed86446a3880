/* A result's counties, and the access of their people. */
#include "server/planning/result_parts.h"

#include "solver/paper/report/access.h"
#include "solver/paper/report/sentence.h"

#include <math.h>
#include <stdlib.h>

const char *const DERIVED_COUNTY_FIELDS[] = {
    "county",
    "existing_facilities",
    "total_budget",
    "patients",
    "budget_share",
    "need_share",
    "population",
    "svi",
    "prescribing_rate",
    "served",
    "miles_to_facility",
    "floor",
    "ceiling",
    "binding",
    "one_more_facility",
    "one_fewer_facility",
    "reason",
    NULL,
};

static json_t *before_and_after_to_json(BeforeAndAfter pair) {
    if (isnan(pair.before)) {
        return json_null();
    }
    return json_pack("{so so}", "before", number_to_json(pair.before), "after",
                     number_to_json(pair.after));
}

static json_t *county_row(const Report *report, size_t i, const Reasons *reasons) {
    const County *county = reasons->county;
    json_t *row = json_pack("{ss ss}", "fips", county->fips, "county", county->name);
    set_count(row, "existing_facilities", county->facilities);
    set_count(row, "new_facilities", reasons->facilities - county->facilities);
    set_count(row, "total_facilities", reasons->facilities);
    json_object_set_new(
        row, "budget", numbers_to_json(report_budget(report, i), problem_periods(report->problem)));
    set_number(row, "total_budget", reasons->total_budget);
    set_number(row, "patients", reasons->patients);
    set_number(row, "budget_share", reasons->budget_share);
    set_number(row, "need_share", county->need);
    set_number(row, "population", county->population);
    set_number(row, "svi", county->svi);
    set_number(row, "prescribing_rate", county->prescribing_rate);
    json_object_set_new(row, "served", json_boolean(county->served));
    return row;
}

static void add_reasons(json_t *row, const Standings *standings, const Reasons *reasons,
                        Margin margin) {
    Binding binding = binding_limits(standings, reasons);
    json_t *names = json_array();
    for (size_t b = 0; b < binding.count; b++) {
        json_array_append_new(names, json_string(binding.names[b]));
    }
    set_number(row, "floor", reasons->limits.floor);
    set_number(row, "ceiling", reasons->limits.ceiling);
    json_object_set_new(row, "binding", names);
    set_number(row, "one_more_facility", margin.one_more);
    set_number(row, "one_fewer_facility", margin.one_fewer);
    json_object_set_new(row, "reason", text_to_json(county_sentence(standings, reasons).text));
}

static void add_distances(json_t *rows, const Scenario *scenario, const Plan *plan) {
    const Problem *problem = &scenario->problem;
    const Centre *centres = scenario->centres;
    double *before = centres != NULL ? miles_to_facility(problem, centres, NULL) : NULL;
    double *after = centres != NULL ? miles_to_facility(problem, centres, plan) : NULL;
    for (size_t i = 0; i < problem->county_count; i++) {
        BeforeAndAfter miles = {NAN, NAN};
        if (centres != NULL) {
            miles = (BeforeAndAfter){before[i], after[i]};
        }
        json_object_set_new(json_array_get(rows, i), "miles_to_facility",
                            before_and_after_to_json(miles));
    }
    free(before);
    free(after);
}

void result_add_counties(json_t *result, const Scenario *scenario, const Report *report,
                         const Solution *solution, bool with_reasons) {
    bool optimal = solution != NULL && solution->termination == TERMINATION_OPTIMAL;
    const Margin *margins = solution != NULL ? solution->margins : NULL;
    Standings standings = standings_of(report, optimal);
    json_t *rows = json_array();
    for (size_t i = 0; i < report->problem->county_count; i++) {
        Reasons reasons = county_reasons(&standings, i);
        json_t *row = county_row(report, i, &reasons);
        if (with_reasons) {
            add_reasons(row, &standings, &reasons, margins ? margins[i] : (Margin){NAN, NAN});
        }
        json_array_append_new(rows, row);
    }
    if (with_reasons) {
        add_distances(rows, scenario, report->plan);
    }
    json_object_set_new(result, "counties", rows);
}

static json_t *access_group_to_json(const AccessGroup *group) {
    json_t *object = json_object();
    set_count(object, "counties", (long)group->counties);
    set_number(object, "population", group->population);
    set_number(object, "svi_from", group->svi_from);
    set_number(object, "svi_to", group->svi_to);
    json_object_set_new(object, "in_county", before_and_after_to_json(group->in_county));
    json_object_set_new(object, "within_distance",
                        before_and_after_to_json(group->within_distance));
    return object;
}

void result_add_access(json_t *result, const Scenario *scenario, const Report *report) {
    double miles = scenario->request.access_miles;
    Access access = plan_access(report->problem, report->plan, scenario->centres, miles);
    json_t *quarters = json_array();
    for (int q = 0; q < SVI_QUARTERS; q++) {
        json_t *row = json_pack("{si}", "quarter", q + 1);
        json_object_update_new(row, access_group_to_json(&access.by_svi_quarter[q]));
        json_array_append_new(quarters, row);
    }
    json_object_set_new(result, "access",
                        json_pack("{so so so}", "miles", number_to_json(miles), "overall",
                                  access_group_to_json(&access.overall), "by_svi_quarter",
                                  quarters));
}
