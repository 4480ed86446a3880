/* What an amendment takes over from its plan: the past, and the sites on order. */
#include "plan/lives/steps.h"

#include <math.h>

/* Today's sites stay those of the plan, so that one that it has opened is not counted twice. */
static void keep_todays_sites(LivesScenario *scenario, const PlanRecord *amended) {
    const Region *region = scenario->plan.region;
    for (size_t c = 0; c < amended->ledger.county_count; c++) {
        const RegionCounty *county = region_find_county(region, amended->counties[c].fips);
        if (county != NULL) {
            TodaysSites sites = amended->counties[c].sites;
            scenario->counties[county - region->counties].sites = sites;
            scenario->plan.counties[county - region->counties].facilities =
                sites.offices + sites.otps;
        }
    }
}

static bool cannot_be_undone(const LivesScenario *scenario, const Account *account,
                             size_t horizon) {
    Quarter past = account_sum(account, 0, at_most(scenario->from_period, horizon));
    return past.budget + past.returned > 0 || account_sum(account, 0, horizon).ordered > 0;
}

static bool check_nothing_is_lost(const LivesScenario *scenario, const PlanRecord *amended,
                                  Error *error) {
    const LivesSettings *settings = &scenario->settings;
    const Ledger *ledger = &amended->ledger;
    for (size_t c = 0; c < ledger->county_count; c++) {
        const RecordedCounty *county = &amended->counties[c];
        for (size_t u = 0; u < ledger->use_count; u++) {
            if (!cannot_be_undone(scenario, ledger_account(ledger, c, u), ledger->horizon)) {
                continue;
            }
            if (region_find_county(scenario->plan.region, county->fips) == NULL) {
                return FAIL_AT_FIELD(error, "/amends",
                                     "The plan has committed money to %s (%s), which the region's "
                                     "data has lost since. Restore that county first.",
                                     county->name, county->fips);
            }
            size_t use = lives_use_named(settings, amended->uses[u]);
            bool was_care = u < amended->programme_count;
            if (use > lives_set_aside_use(settings) ||
                was_care != (use < settings->programmes.count)) {
                return FAIL_AT_FIELD(error, was_care ? "/programmes" : "/measures",
                                     "The plan has committed money to \"%s\", so an amendment must "
                                     "keep it. %s can stop further spending on it.",
                                     amended->uses[u], was_care ? "A limit" : "A budget of 0");
            }
        }
    }
    return true;
}

/* The year under way has already been let, so it keeps what it was to pay for its sites. */
static void keep_orders(const LivesScenario *scenario, const Quarter *earlier, Quarter *line) {
    for (size_t k = scenario->from_period; line != NULL && k < scenario->plan.horizon; k++) {
        line[k].ordered = earlier[k].ordered;
        line[k].opened = earlier[k].opened;
        if (k < scenario->years[scenario->first_year].end) {
            line[k].for_sites = earlier[k].for_sites;
            line[k].setup = earlier[k].setup;
        }
    }
}

/* Those that were to open last go first. */
static void cancel(const LivesScenario *scenario, Quarter *line, double sites, double ordered) {
    size_t from = scenario->from_period;
    line[from].ordered -= sites;
    double to_close = fmax(0, sites - (ordered - line_sum(line, 0, scenario->plan.horizon).opened));
    for (size_t k = scenario->plan.horizon; k-- > from;) {
        double closed = k == from ? to_close : fmin(to_close, line[k].opened);
        line[k].opened -= closed;
        to_close -= closed;
        line[k].for_sites *= 1 - sites / ordered;
        line[k].setup *= 1 - sites / ordered;
    }
}

static void cancel_sites(LivesScenario *scenario, size_t index, Error *error) {
    const CancelledSites *given =
        (const CancelledSites *)scenario->settings.cancel_sites.items + index;
    Arena *arena = &scenario->plan.arena;
    const char *pointer = arena_format(arena, "/cancel_sites/%zu", index);
    size_t t = lives_use_named(&scenario->settings, given->programme);
    size_t i;
    if (!scenario_find_county(&scenario->plan, given->fips, arena_format(arena, "%s/fips", pointer),
                              &i, error)) {
        return;
    }
    if (t >= scenario->settings.programmes.count) {
        error_add_field(error, arena_format(arena, "%s/programme", pointer),
                        "The plan has no programme \"%.100s\".", given->programme);
        return;
    }
    Quarter *line = ledger_account(&scenario->decided, i, t)->lines[PART_NEW_SITES];
    double ordered = line_sum(line, 0, scenario->plan.horizon).ordered;
    double sites = given->sites == SETTING_UNSET ? ordered : given->sites;
    if (ordered == 0 || sites > ordered) {
        error_add_field(error, arena_format(arena, "%s/sites", pointer),
                        "In %s, the plan has ordered %s for %s.", scenario->plan.counties[i].name,
                        ordered == 0 ? "no site" : figure_counted(ordered, "site", "sites").text,
                        lives_use_name(&scenario->settings, t));
        return;
    }
    cancel(scenario, line, sites, ordered);
}

bool lives_read_past(LivesScenario *scenario, Error *error) {
    const PlanRecord *amended = scenario->related.amended;
    if (amended == NULL) {
        return true;
    }
    if (scenario->from_period < amended->from_period) {
        return FAIL_AT_FIELD(error, "/from_period",
                             "That plan was itself amended after %zu quarters, so no fewer can be "
                             "past now.",
                             amended->from_period);
    }
    if (!check_nothing_is_lost(scenario, amended, error)) {
        return false;
    }
    keep_todays_sites(scenario, amended);
    Arena *arena = &scenario->plan.arena;
    size_t horizon = scenario->plan.horizon;
    Ledger aligned = lives_align(scenario, amended, arena);
    scenario->earlier = ledger_copy(&aligned, at_most(aligned.horizon, horizon), horizon, arena);
    scenario->decided = ledger_copy(&scenario->earlier, scenario->from_period, horizon, arena);
    for (size_t a = 0; a < aligned.county_count * aligned.use_count; a++) {
        keep_orders(scenario, scenario->earlier.accounts[a].lines[PART_NEW_SITES],
                    scenario->decided.accounts[a].lines[PART_NEW_SITES]);
    }
    for (size_t c = 0; c < scenario->settings.cancel_sites.count; c++) {
        cancel_sites(scenario, c, error);
    }
    return !error_is_set(error);
}

static void enter_sites(const LivesScenario *scenario, size_t i, size_t t, Quarter *line) {
    const Care *care = &scenario->care[t];
    double sites = line_sum(line, 0, scenario->plan.horizon).ordered;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double least = lives_room(scenario, i, t, j).least;
        for (size_t k = scenario->years[j].first; k < scenario->years[j].end; k++) {
            line[k].places = least;
            line[k].for_sites = fmax(line[k].for_sites, sites * care->running_cost * PERIOD_YEARS);
            line[k].budget = line[k].for_sites + least * care->cost * PERIOD_YEARS;
        }
    }
}

void lives_enter_ordered_sites(LivesScenario *scenario) {
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        for (size_t t = 0; t < scenario->care_count; t++) {
            Quarter *line = ledger_account(&scenario->decided, i, t)->lines[PART_NEW_SITES];
            if (line != NULL) {
                enter_sites(scenario, i, t, line);
            }
        }
    }
}
