/* Holds a finished ledger against the budgets and limits: what it is up against, and what it
 * breaks. It reads no row of the solver's, so it checks those too. */
#include "plan/lives/result.h"

#include "solver/names.h"

#include <math.h>

/* A sum may pass its bound by so many dollars, and this share of it, through rounding. */
static const double ROUNDING = 0.05;
static const double ROUNDING_SHARE = 1e-8;

/* It is at its bound when it is this near, or within a dollar. */
static const double NEAR_SHARE = 1e-6;

static const char OWN_CHOICE[] =
    " That comes of Haven's own choice of programmes and sites, which the plan left open.";

static const char OTHER_YEARS[] = " Other years have that much left: move it to their quarters.";

static bool exceeds(double dollars, double bound) {
    return dollars - bound > ROUNDING + ROUNDING_SHARE * fabs(bound);
}

static bool is_near(double dollars, double bound) {
    return fabs(dollars - bound) <= fmax(1, NEAR_SHARE * bound);
}

static void measure(Note *violation, double amount, int period) {
    violation->amount = amount;
    violation->period = period;
}

static void audit_budgets(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    double awarded = 0;
    double available = 0;
    double spare = 0; /* over all years */
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        const PlanYear *year = &scenario->years[j];
        spare += result->money.years[j].available -
                 line_sum(result->quarters, year->first, year->end).budget;
    }
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        bool carries = scenario->settings.carry_forward && j > scenario->first_year;
        double one_time = carries || j == scenario->first_year ? result->money.one_time : 0;
        awarded =
            (carries ? awarded : 0) +
            line_sum(result->quarters, scenario->years[j].first, scenario->years[j].end).budget;
        available = (carries ? available : 0) + result->money.years[j].available;
        result->budget_binds |= is_near(awarded, available);
        if (exceeds(awarded, available + one_time)) {
            double over = awarded - available - one_time;
            measure(notes_add(&result->violations, "over_budget", NULL,
                              "%s %zu, the plan is %s over its budget.%s",
                              carries ? "By the end of year" : "In year", j + 1,
                              figure_dollars(over).text, spare > -1 && over > 1 ? OTHER_YEARS : ""),
                    over, (int)scenario->years[j].first);
        }
    }
}

static void audit_site_cap(LivesResult *result) {
    int cap = result->scenario->settings.plan.new_facilities;
    double sites = result->all.new_sites;
    result->site_cap_binds = cap != SETTING_UNSET && sites == cap;
    if (cap != SETTING_UNSET && sites > cap) {
        measure(notes_add(
                    &result->violations, "over_site_cap", NULL, "The plan has %s, and may have %s.",
                    figure_counted(sites, "new site", "new sites").text, figure_count(cap).text),
                sites - cap, NOTE_NO_PERIOD);
    }
}

/* Whether Haven, and not the plan's author, decided a sum that a limit bounds. */
static bool is_havens_choice(const LivesResult *result, const LivesLimit *limit,
                             const Grant *grants, bool of_sites) {
    for (size_t c = 0; grants != NULL && c < limit->county_count; c++) {
        const Grant *grant = &grants[limit->counties[c]];
        for (size_t t = 0; t < result->scenario->care_count; t++) {
            bool is_free =
                of_sites ? grant->sites[t] == FREE_SITES && result->scenario->care[t].has_sites
                         : !grant->is_split && limit->uses != CONTRACT_EVERY;
            if (is_free && mask_has(limit->uses, t)) {
                return true;
            }
        }
    }
    return false;
}

static void audit_bound(LivesResult *result, size_t l, LimitBound bound, size_t year,
                        const Grant *grants) {
    const LivesScenario *scenario = result->scenario;
    const LivesLimit *limit = &scenario->limits[l];
    bool of_sites = bound >= BOUND_MIN_SITES;
    bool is_floor = bound_is_minimum(bound);
    double allowed = lives_bound(scenario, &result->money, limit, bound, year);
    double used = of_sites ? result->limits[l].use.sites : result->limits[l].use.dollars[year];
    result->limits[l].binds[bound] |=
        (of_sites ? used == allowed : is_near(used, allowed)) && !(is_floor && allowed == 0);
    if (!(is_floor ? exceeds(allowed, used) : exceeds(used, allowed))) {
        return;
    }
    const char *fips =
        limit->county_count == 1 ? scenario->plan.counties[limit->counties[0]].fips : NULL;
    const char *blame = is_havens_choice(result, limit, grants, of_sites) ? OWN_CHOICE : "";
    const char *side = is_floor ? "least" : "most";
    Note *note =
        of_sites ? notes_add(&result->violations,
                             is_floor ? "sites_below_minimum" : "sites_above_maximum", fips,
                             "The plan has %s under %s, which asks for at %s %s.%s",
                             figure_counted(used, "new site", "new sites").text, limit->label, side,
                             figure_count(allowed).text, blame)
                 : notes_add(&result->violations,
                             is_floor ? "budget_below_floor" : "budget_above_ceiling", fips,
                             "In year %zu the plan awards %s under %s, which asks for at %s %s.%s",
                             year + 1, figure_dollars(used).text, limit->label, side,
                             figure_dollars(allowed).text, blame);
    measure(note, fabs(used - allowed),
            of_sites ? NOTE_NO_PERIOD : (int)scenario->years[year].first);
}

static void audit_limit(LivesResult *result, size_t l, const Grant *grants) {
    const LivesScenario *scenario = result->scenario;
    result->limits[l].use = lives_limit_use(&scenario->limits[l], &result->ledger);
    for (LimitBound bound = 0; bound < BOUND_COUNT; bound++) {
        size_t end = bound >= BOUND_MIN_SITES ? scenario->first_year + 1 : scenario->year_count;
        for (size_t j = scenario->first_year; j < end; j++) {
            audit_bound(result, l, bound, j, grants);
        }
    }
}

/* A site whose money leaves it a whole place short would not open. */
static void audit_caseloads(LivesResult *result, size_t i, size_t t) {
    const LivesScenario *scenario = result->scenario;
    const Programme *programme = scenario->care[t].programme;
    double sites = lives_beyond_decided(scenario, &result->ledger, i, t, PART_NEW_SITES, 0,
                                        scenario->plan.horizon)
                       .ordered;
    for (size_t j = scenario->first_year; sites > 0 && j < scenario->year_count; j++) {
        size_t first = scenario->years[j].first;
        double places =
            lives_beyond_decided(scenario, &result->ledger, i, t, PART_NEW_SITES, first, first + 1)
                .places;
        double lacking = sites * programme->least_caseload - places;
        if (lacking >= 1) {
            const PlanCounty *county = &scenario->plan.counties[i];
            measure(notes_add(&result->violations, "caseload_below_least", county->fips,
                              "In year %zu, the new sites for %s in %s have %s, and need %s.",
                              j + 1, programme->name, county->name,
                              figure_counted(places, "place", "places").text,
                              figure_count(places + lacking).text),
                    lacking, (int)first);
            return;
        }
    }
}

static void audit_cut(LivesResult *result, size_t i) {
    const LivesScenario *scenario = result->scenario;
    double least = lives_cut_floor(scenario, i, scenario->settings.max_cut);
    double dollars =
        county_sum(&result->ledger, i, scenario->from_period, scenario->plan.horizon).budget;
    result->counties[i].cut_binds = least > 0 && is_near(dollars, least);
    if (exceeds(least, dollars)) {
        const PlanCounty *county = &scenario->plan.counties[i];
        measure(notes_add(&result->violations, "budget_cut_too_fast", county->fips,
                          "%s is left with %s, and the largest cut allowed leaves it %s.",
                          county->name, figure_dollars(dollars).text, figure_dollars(least).text),
                least - dollars, (int)scenario->from_period);
    }
}

void lives_audit(LivesResult *result, const Grant *grants) {
    const LivesScenario *scenario = result->scenario;
    audit_budgets(result);
    audit_site_cap(result);
    result->limits = ARENA_NEW(&result->arena, LimitResult, scenario->settings.limits.count);
    for (size_t l = 0; l < scenario->settings.limits.count; l++) {
        audit_limit(result, l, grants);
    }
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        for (size_t t = 0; t < scenario->care_count; t++) {
            audit_caseloads(result, i, t);
        }
        if (scenario->settings.max_cut < 1) {
            audit_cut(result, i);
        }
    }
}
