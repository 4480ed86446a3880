/* What a `lives` result says of things decided before it: commitments, other funds, an amended plan
 * and its reports. */
#include "formats/lives/parts.h"

#include "formats/settings/settings.h"

/* Null for one that is over the whole region. */
static void add_counties(json_t *row, const LivesScenario *scenario, const Committed *commitment) {
    const Commitment *given = commitment->given;
    bool names_some = given != NULL ? given->counties.given || given->group != NULL
                                    : commitment->record.counties.given;
    json_t *counties = names_some ? json_array() : json_null();
    json_t *shares = names_some ? json_array() : json_null();
    for (size_t p = 0; names_some && p < commitment->spread.count; p++) {
        const Portion *portion = &commitment->spread.portions[p];
        json_array_append_new(counties, json_string(scenario->plan.counties[portion->county].fips));
        json_array_append_new(shares, number_to_json(portion->share));
    }
    json_object_set_new(row, "counties", counties);
    json_object_set_new(row, "shares", shares);
}

static json_t *place_to_json(const Commitment *given) {
    if (given == NULL || !given->place.on) {
        return json_null();
    }
    json_t *place = json_object();
    settings_echo(setting_named(COMMITMENT_FIELDS, "place")->fields, &given->place, place);
    return place;
}

static json_t *commitment_to_json(const LivesResult *result, size_t c, bool with_quarters) {
    const LivesScenario *scenario = result->scenario;
    const Committed *commitment = &scenario->commitments[c];
    const CommitmentRecord *record = &commitment->record;
    const Quarter *line = result->commitment_lines[c];
    size_t horizon = scenario->plan.horizon;
    Quarter sum = line_sum(line, 0, horizon);
    bool is_care = commitment->use < scenario->care_count;
    json_t *row =
        json_pack("{so so ss? sb sb sI}", "name", text_to_json(record->name), "category",
                  text_to_json(record->category), "programme", record->programme, "other_fund",
                  commitment->given != NULL && commitment->given->other_fund, "ended",
                  commitment->given == NULL, "from_period", (json_int_t)record->from_period);
    set_number(row, "dollars", sum.budget);
    set_number(row, "expected_spending", sum.spending);
    set_number(row, "places", is_care ? commitment->places : 0);
    set_number(row, "units", is_care ? 0 : commitment->places);
    set_number(row, "patients", line[horizon - 1].patients);
    set_number(row, "patient_years", sum.patients * PERIOD_YEARS);
    set_number(row, "deaths_averted", sum.averted);
    add_counties(row, scenario, commitment);
    json_object_set_new(row, "place", place_to_json(commitment->given));
    if (with_quarters) {
        json_t *quarters = json_object();
        lives_add_line(quarters, line, horizon);
        json_object_set_new(row, "by_quarter", quarters);
    }
    return row;
}

json_t *lives_commitments_to_json(const LivesResult *result, bool with_quarters) {
    json_t *rows = json_array();
    for (size_t c = 0; c < result->scenario->commitment_count; c++) {
        json_array_append_new(rows, commitment_to_json(result, c, with_quarters));
    }
    return rows;
}

json_t *lives_alongside_to_json(const LivesScenario *scenario) {
    json_t *rows = json_array();
    for (size_t f = 0; f < scenario->related.other_count; f++) {
        const PlanRecord *other = scenario->related.others[f];
        json_array_append_new(
            rows, json_pack("{ss so}", "job", other->job, "fund", text_to_json(other->fund)));
    }
    return rows;
}

json_t *lives_amendment_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    if (scenario->related.amended == NULL) {
        return json_null();
    }
    size_t from = scenario->from_period;
    size_t horizon = scenario->plan.horizon;
    json_t *rows = json_array();
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        const PlanCounty *county = &scenario->plan.counties[i];
        BeforeAndAfter dollars = {county_sum(&scenario->earlier, i, from, horizon).budget,
                                  county_sum(&result->ledger, i, from, horizon).budget};
        BeforeAndAfter sites = {county_sum(&scenario->earlier, i, 0, horizon).ordered,
                                result->counties[i].total.new_sites};
        json_array_append_new(rows, json_pack("{ss so so so}", "fips", county->fips, "county",
                                              text_to_json(county->name), "dollars",
                                              before_and_after_to_json(dollars), "new_sites",
                                              before_and_after_to_json(sites)));
    }
    double above[MAX_PLAN_YEARS] = {0};
    for (size_t k = 0; k < from; k++) {
        above[k / QUARTERS_PER_YEAR] -= result->quarters[k].returned;
    }
    return json_pack("{ss sI sb so so}", "amends", scenario->settings.amends, "from_period",
                     (json_int_t)from, "unchanged", result->unchanged, "spent_above_plan",
                     numbers_to_json(above, scenario->year_count), "counties", rows);
}

static json_t *planned_and_actual(BeforeAndAfter pair) {
    return json_pack("{so so}", "planned", number_to_json(pair.before), "actual",
                     number_to_json(pair.after));
}

json_t *lives_variances_to_json(const LivesScenario *scenario) {
    json_t *rows = json_array();
    for (size_t v = 0; v < scenario->variance_count; v++) {
        const Variance *variance = &scenario->variances[v];
        const PlanCounty *county = variance->county < scenario->plan.county_count
                                       ? &scenario->plan.counties[variance->county]
                                       : &(PlanCounty){0};
        json_array_append_new(
            rows, json_pack("{ss? so ss? so so so so sb}", "fips", county->fips, "county",
                            text_to_json(county->name), "programme",
                            lives_use_id(&scenario->settings, variance->use), "awarded",
                            number_to_json(variance->awarded), "spent",
                            planned_and_actual(variance->spending), "patients",
                            planned_and_actual(variance->patients), "deaths_averted",
                            planned_and_actual(variance->averted), "verified", variance->verified));
    }
    return rows;
}
