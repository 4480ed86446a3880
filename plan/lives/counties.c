/* Each county's need, risk of death, weight and sites. */
#include "plan/lives/steps.h"

#include <math.h>

static const double MIDDLING_SVI = 0.5;

static void warn_of_gap(LivesScenario *scenario, CountyField field, const char *code,
                        const char *what, const char *consequence) {
    NameList lacking = scenario_counties_without(&scenario->base, field);
    if (lacking.count == scenario->base.county_count) {
        notes_add(&scenario->base.warnings, code, NULL, "No county has %s, so %s", what,
                  consequence);
    } else if (lacking.count > 0) {
        notes_add(&scenario->base.warnings, code, lacking.count == 1 ? lacking.first[0].fips : NULL,
                  "Haven lacks %s for %s, so %s", what, name_list_text(&lacking).text, consequence);
    }
}

static void warn_of_gaps(LivesScenario *scenario) {
    warn_of_gap(scenario, COUNTY_SVI, "svi_missing", "a vulnerability index",
                "the plan takes it as middling, 0.5. Upload CDC's Social Vulnerability Index.");
    if (scenario->amended == NULL) {
        warn_of_gap(
            scenario, COUNTY_FACILITIES, "facilities_missing", "a count of treatment sites",
            "the plan takes it that no clinic there has room for patients. Upload the count, "
            "or a list of the sites.");
        warn_of_gap(scenario, COUNTY_OTPS, "otps_missing", "a count of methadone programmes",
                    "the plan takes it that there is none. Upload SAMHSA's directory of them.");
    }
    if (!scenario->base.shares.has_deaths) {
        bool by_oud = scenario->base.shares.basis == NEED_FROM_OUD;
        notes_add(&scenario->base.warnings, by_oud ? "risk_from_state" : "need_from_population",
                  NULL,
                  "No county has a count of overdose deaths, so %s and hard-hit counties get no "
                  "more for it. Upload overdose deaths by county.",
                  by_oud ? "the risk is taken to be the same everywhere"
                         : "need follows population alone");
    }
    NameList without_oud = scenario_counties_without(&scenario->base, COUNTY_OUD);
    if (without_oud.count > 0 && without_oud.count < scenario->base.county_count) {
        notes_add(&scenario->base.warnings, "oud_incomplete", NULL,
                  "The counties' counts of people with the disorder are not used, since there is "
                  "none for %s. Fill in the rest to have need follow them.",
                  name_list_text(&without_oud).text);
    }
}

void lives_read_counties(LivesScenario *scenario) {
    LivesScenario *lives = scenario;
    lives->sites = ARENA_NEW(&scenario->base.arena, TodaysSites, scenario->base.county_count);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        PlanCounty *county = &scenario->base.counties[i];
        double counted = value_number(scenario->base.region->counties[i].of[COUNTY_OTPS]);
        int otps = isnan(counted) ? 0 : (int)counted;
        county->svi = isnan(county->svi) ? MIDDLING_SVI : county->svi;
        county->facilities = county->facilities > otps ? county->facilities : otps;
        lives->sites[i] = (TodaysSites){county->facilities - otps, otps};
    }
    warn_of_gaps(scenario);
}

static int sites_for(const Programme *programme, TodaysSites sites) {
    if (programme->existing == EXISTING_OFFICES) {
        return sites.offices;
    }
    return programme->existing == EXISTING_OTPS ? sites.otps : 0;
}

static LivesCounty weigh_county(const LivesScenario *scenario, size_t i) {
    const LivesScenario *lives = scenario;
    const PlanCounty *own = &scenario->base.counties[i];
    bool has_own_risk = lives->base.shares.has_deaths && own->need > 0;
    LivesCounty county = {
        .fips = own->fips,
        .name = own->name,
        .need = own->need,
        .death_rate =
            lives->death_rate * (has_own_risk ? lives->base.shares.deaths[i] / own->need : 1),
        .weight = 1 + scenario->settings.rules.svi_priority * (2 * own->svi - 1),
    };
    for (size_t t = 0; t < lives->problem.programme_count; t++) {
        county.existing[t] = sites_for(&lives->programmes[t], lives->sites[i]);
    }
    return county;
}

double untreated_death_rate(const Rates *rates, const Compartments *people) {
    double untreated = people->of[OUD];
    double at_risk = untreated + POOLED_RATE_RATIO * people->of[IN_TREATMENT];
    return at_risk > 0 ? rates->of[RATE_MU] * untreated / at_risk : 0;
}

void lives_weigh_counties(LivesScenario *scenario) {
    LivesScenario *lives = scenario;
    lives->death_rate = untreated_death_rate(&scenario->base.rates, &scenario->base.start.people);
    LivesCounty *counties =
        ARENA_NEW(&scenario->base.arena, LivesCounty, scenario->base.county_count);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        counties[i] = weigh_county(scenario, i);
    }
    lives->problem.counties = counties;
    lives->problem.county_count = scenario->base.county_count;
    lives->problem.untreated = scenario->base.start.people.of[OUD];
}
