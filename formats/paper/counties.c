#include "formats/paper/result.h"

#include "solver/paper/report/sentence.h"

#include <math.h>

static const char *const LIMIT_NAMES[LIMIT_COUNT] = {
    [LIMIT_NONE] = "none",
    [LIMIT_EXISTING] = "existing_facilities",
    [LIMIT_COVER_EVERY_COUNTY] = "cover_every_county",
    [LIMIT_MIN_FACILITIES] = "min_facilities",
    [LIMIT_MAX_FACILITIES] = "max_facilities",
    [LIMIT_SERVED] = "spatial",
    [LIMIT_ALLOWANCE] = "new_facilities",
    [LIMIT_D_MIN] = "d_min",
    [LIMIT_MIN_BUDGET] = "min_budget",
    [LIMIT_NO_FACILITY] = "no_facility",
    [LIMIT_D_MAX] = "d_max",
    [LIMIT_MAX_BUDGET] = "max_budget",
    [LIMIT_MAX_DECREASE] = "max_decrease",
    [LIMIT_REGION_BUDGET] = "quarterly_budget",
};

static json_t *county_row(const PaperResult *result, size_t i, const Reasons *reasons) {
    const Report *report = &result->report;
    const PlanCounty *county = &result->scenario->base.counties[i];
    json_t *row = county_to_json(
        county,
        (CountyFigures){
            .new_facilities = report->plan->facilities[i] - county->facilities,
            .budget = numbers_to_json(report_budget(report, i), problem_periods(report->problem)),
            .dollars = report_total(report, report_budget(report, i)),
            .patients = reasons->patients,
            .budget_share = reasons->budget_share,
        });
    set_number(row, "prescribing_rate", county->prescribing_rate);
    json_object_set_new(row, "served", json_boolean(reasons->county->served));
    return row;
}

static void add_reasons(json_t *row, const Standings *standings, const Reasons *reasons,
                        Margin margin) {
    Binding binding = binding_limits(standings, reasons);
    json_t *names = json_array();
    for (size_t b = 0; b < binding.count; b++) {
        json_array_append_new(names, json_string(LIMIT_NAMES[binding.limits[b]]));
    }
    set_number(row, "floor", reasons->limits.floor);
    set_number(row, "ceiling", reasons->limits.ceiling);
    json_object_set_new(row, "binding", names);
    set_number(row, "one_more_facility", margin.one_more);
    set_number(row, "one_fewer_facility", margin.one_fewer);
    json_object_set_new(row, "reason", text_to_json(county_sentence(standings, reasons).text));
}

json_t *paper_counties_to_json(const PaperResult *result, bool with_reasons) {
    /* Under a looser gap, a plan with some other choice may well score better. */
    bool optimal = result->solved && result->proof.termination == TERMINATION_OPTIMAL &&
                   result->proof.gap <= solve_default_settings().gap;
    const Margin *margins = result->solution.margins;
    Standings standings = standings_of(&result->report, optimal, &result->alternatives);
    json_t *rows = json_array();
    for (size_t i = 0; i < result->scenario->base.county_count; i++) {
        Reasons reasons = county_reasons(&standings, i);
        json_t *row = county_row(result, i, &reasons);
        if (with_reasons) {
            add_reasons(row, &standings, &reasons, margins ? margins[i] : (Margin){NAN, NAN});
            json_object_set_new(row, "miles_to_facility",
                                before_and_after_to_json(result->access.miles[i]));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}
