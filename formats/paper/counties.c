#include "formats/paper/result.h"

#include "plan/paper/report/reasons.h"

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

static json_t *county_row(const PaperResult *result, size_t i, const PaperReasons *reasons) {
    const PaperReport *report = &result->report;
    const PlanCounty *county = &result->scenario->base.counties[i];
    json_t *row = county_to_json(
        county,
        (CountyFigures){
            .new_facilities = report->plan->facilities[i] - county->facilities,
            .budget = numbers_to_json(report_budget(report, i), paper_periods(report->problem)),
            .dollars = report_total(report, report_budget(report, i)),
            .patients = reasons->patients,
            .budget_share = reasons->budget_share,
        });
    set_number(row, "prescribing_rate", county->prescribing_rate);
    json_object_set_new(row, "served", json_boolean(reasons->county->served));
    return row;
}

static void add_reasons(json_t *row, const ReasonContext *context, const PaperReasons *reasons,
                        PaperMargin margin) {
    PaperBinding binding = binding_limits(context, reasons);
    json_t *names = json_array();
    for (size_t b = 0; b < binding.count; b++) {
        json_array_append_new(names, json_string(LIMIT_NAMES[binding.limits[b]]));
    }
    set_number(row, "floor", reasons->limits.floor);
    set_number(row, "ceiling", reasons->limits.ceiling);
    json_object_set_new(row, "binding", names);
    set_number(row, "one_more_facility", margin.one_more);
    set_number(row, "one_fewer_facility", margin.one_fewer);
    json_object_set_new(row, "reason", text_to_json(paper_sentence(context, reasons).text));
}

json_t *paper_counties_to_json(const PaperResult *result, bool with_reasons) {
    /* Under a looser gap, a plan with some other choice may well score better. */
    bool optimal = result->solved && result->proof.termination == TERMINATION_OPTIMAL &&
                   result->proof.gap <= paper_default_solve_settings().gap;
    const PaperMargin *margins = result->solution.margins;
    ReasonContext context = reason_context(&result->report, optimal, &result->alternatives);
    json_t *rows = json_array();
    for (size_t i = 0; i < result->scenario->base.county_count; i++) {
        PaperReasons reasons = paper_reasons(&context, i);
        json_t *row = county_row(result, i, &reasons);
        if (with_reasons) {
            add_reasons(row, &context, &reasons, margins ? margins[i] : (PaperMargin){NAN, NAN});
            json_object_set_new(row, "miles_to_facility",
                                before_and_after_to_json(result->access.miles[i]));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}
