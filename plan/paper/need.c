/* Each county's share of the region's need, as `practical` has it: with no smoothing. */
#include "plan/paper/steps.h"

#include <math.h>

/* The counties' shares of a column, or NULL if it counts nobody. A county with no count takes the
 * rate of those that have one, up to what its suppressed deaths can be. */
static const double *column_shares(Scenario *scenario, CountyField column, const char *words) {
    size_t count = scenario->county_count;
    double *shares = ARENA_NEW(&scenario->arena, double, count);
    double counted = 0;
    double counted_population = 0;
    NameList missing = {0};
    for (size_t i = 0; i < count; i++) {
        shares[i] = value_number(scenario->region->counties[i].of[column]);
        if (isnan(shares[i])) {
            name_list_add(&missing, scenario->counties[i].name, scenario->counties[i].fips);
        } else {
            counted += shares[i];
            counted_population += scenario->counties[i].population;
        }
    }
    if (counted == 0) {
        return NULL;
    }
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(shares[i])) {
            shares[i] = scenario->counties[i].population * counted / counted_population;
            Value most = scenario->region->counties[i].of[COUNTY_OVERDOSE_DEATHS_AT_MOST];
            shares[i] =
                fmin(shares[i], column == COUNTY_OVERDOSE_DEATHS ? value_number(most) : NAN);
        }
        total += shares[i];
    }
    for (size_t i = 0; i < count; i++) {
        shares[i] /= total;
    }
    if (missing.count > 0) {
        notes_add(
            &scenario->warnings, "need_estimated", NULL,
            "The count of %s is missing for %s, so need there is taken at the rate of the other "
            "counties.",
            words, name_list_text(&missing).text);
    }
    return shares;
}

static void warn_of_need_by_population(Scenario *scenario) {
    const RuleSettings *rules = &scenario->settings.rules;
    if (rules->base_share > 0 || !isnan(rules->county_patient_share)) {
        notes_add(&scenario->warnings, "need_from_population", NULL,
                  "No county has a count of overdose deaths or of people with the disorder, so "
                  "need follows population alone and hard-hit counties get no more for it. Upload "
                  "overdose deaths by county, from CDC WONDER.");
    }
}

void paper_share_need(Scenario *scenario) {
    const double *first = column_shares(scenario, COUNTY_OUD, "people with the disorder");
    const double *second = first;
    scenario->need_basis = NEED_FROM_OUD;
    if (first == NULL) {
        first = column_shares(scenario, COUNTY_POPULATION, "people");
        second = column_shares(scenario, COUNTY_OVERDOSE_DEATHS, "overdose deaths");
        scenario->need_basis = NEED_FROM_DEATHS;
    }
    if (second == NULL) {
        second = first;
        scenario->need_basis = NEED_FROM_POPULATION;
        warn_of_need_by_population(scenario);
    }
    for (size_t i = 0; first != NULL && i < scenario->county_count; i++) {
        scenario->counties[i].need = (first[i] + second[i]) / 2;
    }
}
