#include "plan/lives/result.h"
#include "solver/names.h"

#include <math.h>

static const double NOTABLE_SHARE = 0.01;
static const double LEAST_UNUSABLE_DOLLARS = 100;

static void settle_money(const OwnRow *row, const LivesScenario *scenario,
                         const ExportedCounty *exported, Error *error) {
    OwnCounty *own = row->own;
    size_t years = lives_years(&scenario->problem);
    size_t figures = own->budget.count;
    if (own->budget.given && !own->budget.single && figures != scenario->base.horizon &&
        figures != years) {
        own_row_fault(
            row, "budget", error,
            "The budget of %s (%s) must be one number, or one for each of %zu quarters or %zu "
            "years, not %zu of them.",
            row->today->name, own->fips, scenario->base.horizon, years, figures);
        return;
    }
    if (own->total_budget.given && !own->total_budget.single) {
        if (own->total_budget.count != years) {
            own_row_fault(row, "total_budget", error,
                          "The total of %s (%s) must be one number, or one for each of %zu years.",
                          row->today->name, own->fips, years);
        }
        own->budget = own->total_budget;
        own->total_budget = (SettingList){0};
    }
    MoneyEdit edit = own_row_money_edit(row, scenario->base.horizon, exported, error);
    if (edit == MONEY_UNCLEAR) {
        own_row_fault(
            row, "total_budget", error,
            "The quarters of %s (%s) do not add up to its total. Leave one of the two out, or "
            "base this on the plan that it was downloaded from.",
            row->today->name, own->fips);
    } else if (edit == MONEY_TOTAL_EDITED) {
        own->budget = (SettingList){0};
    } else if (own->budget.given) {
        own->total_budget = (SettingList){0};
    }
}

/* Of a settled row. */
static double dollars_given(const OwnRow *row, size_t horizon) {
    const OwnCounty *own = row->own;
    return own->budget.given ? own_row_dollars(row, horizon)
                             : *(const double *)own->total_budget.items;
}

static void check_split(const OwnRow *row, LivesScenario *scenario, const ExportedCounty *exported,
                        Error *error) {
    const OwnSites *parts = row->own->programmes.items;
    double sum = 0;
    for (size_t p = 0; p < row->own->programmes.count; p++) {
        sum += parts[p].dollars;
    }
    double rounding = (double)(scenario->base.horizon + MOST_PROGRAMMES);
    if (row->own->programmes.count > 0 && exported->known &&
        fabs(sum - exported->dollars) > rounding &&
        fabs(sum - dollars_given(row, scenario->base.horizon)) > rounding) {
        own_row_fault(
            row, "total_budget", error,
            "The money of a programme in %s (%s) was changed, but Haven divides a county's "
            "money between programmes itself. Change the county's total instead.",
            row->today->name, row->today->fips);
    }
}

/* The sum of the sites that the row fixes. */
static int check_programmes(const OwnRow *row, LivesScenario *scenario, Error *error) {
    const SettingList *programmes = &scenario->settings.programmes;
    const OwnSites *sites = row->own->programmes.items;
    int sum = 0;
    for (size_t p = 0; p < row->own->programmes.count; p++) {
        size_t t = programme_index(programmes, sites[p].id);
        const char *field = row->own->row != SETTING_UNSET
                                ? arena_format(&scenario->base.arena, "new_sites_%s", sites[p].id)
                                : arena_format(&scenario->base.arena, "programmes/%zu", p);
        if (t == programmes->count) {
            own_row_fault(row, field, error, "The plan has no programme \"%s\".", sites[p].id);
        } else if (sites[p].new_sites > 0 && isnan(scenario->programmes[t].capacity)) {
            own_row_fault(row, field, error, "%s needs no site, so %s cannot open one.",
                          scenario->programmes[t].name, row->today->name);
        }
        sum += sites[p].new_sites > 0 ? sites[p].new_sites : 0;
    }
    return sum;
}

static void fix_no_sites(OwnCounty *own, LivesScenario *scenario) {
    size_t count = scenario->settings.programmes.count;
    OwnSites *sites = ARENA_NEW(&scenario->base.arena, OwnSites, count);
    for (size_t t = 0; t < count; t++) {
        sites[t] = (OwnSites){scenario->programmes[t].id, 0, NAN};
    }
    own->programmes = (SettingList){.items = sites, .count = count, .given = true};
}

/* A count of all sites says nothing of their kind, so it can only be as downloaded, or 0. */
static void check_count(const OwnRow *row, const char *field, int count, int fixed,
                        const char *example, const ExportedCounty *exported, Error *error) {
    if (count != fixed && !(exported->known && count == exported->new_facilities)) {
        own_row_fault(row, field, error,
                      "To change the new sites of %s (%s), change those of a programme, such as in "
                      "the column new_sites_%s, and not their sum.",
                      row->today->name, row->today->fips, example);
    }
}

static void settle_sites(const OwnRow *row, LivesScenario *scenario, const ExportedCounty *exported,
                         Error *error) {
    OwnCounty *own = row->own;
    int fixed = check_programmes(row, scenario, error);
    bool opens_none = false;
    if (own->total_facilities != SETTING_UNSET) {
        int added = own->total_facilities - row->today->facilities;
        check_count(row, "total_facilities", added, fixed, scenario->programmes[0].id, exported,
                    error);
        opens_none = added == 0;
    }
    if (own->new_facilities != SETTING_UNSET) {
        check_count(row, "new_facilities", own->new_facilities, fixed, scenario->programmes[0].id,
                    exported, error);
        opens_none = opens_none || own->new_facilities == 0;
    }
    if (opens_none && !own->programmes.given) {
        fix_no_sites(own, scenario);
    }
    own->total_facilities = SETTING_UNSET;
    own->new_facilities = SETTING_UNSET;
}

bool lives_settle_own_plan(OwnPlan *own, LivesScenario *scenario, const ExportedCounty *exported,
                           Error *error) {
    const OwnRow *rows = own_plan_rows(own, &scenario->base, error);
    for (size_t r = 0; rows != NULL && r < own->counties.count; r++) {
        settle_money(&rows[r], scenario, &exported[rows[r].county], error);
        check_split(&rows[r], scenario, &exported[rows[r].county], error);
        settle_sites(&rows[r], scenario, &exported[rows[r].county], error);
    }
    return !error_is_set(error);
}

static void add_up_years(const SettingList *budget, size_t horizon, double *yearly) {
    const double *dollars = budget->items;
    bool is_by_quarter = budget->single || budget->count == horizon;
    for (size_t k = 0; k < (is_by_quarter ? horizon : budget->count); k++) {
        yearly[is_by_quarter ? k / QUARTERS_PER_YEAR : k] += dollars[budget->single ? 0 : k];
    }
}

static LivesGrant grant_of(const OwnCounty *own, const LivesScenario *scenario) {
    LivesGrant grant = lives_grant_with_defaults();
    if (own->budget.given) {
        grant = (LivesGrant){.total = INFINITY};
        add_up_years(&own->budget, scenario->base.horizon, grant.yearly);
    } else {
        grant.total = *(const double *)own->total_budget.items;
    }
    for (size_t t = 0; t < LIVES_MAX_PROGRAMMES; t++) {
        grant.sites[t] = LIVES_FREE_SITES;
    }
    const OwnSites *sites = own->programmes.items;
    for (size_t p = 0; p < own->programmes.count; p++) {
        if (sites[p].new_sites != SETTING_UNSET) {
            grant.sites[programme_index(&scenario->settings.programmes, sites[p].id)] =
                sites[p].new_sites;
        }
    }
    return grant;
}

static void warn_of_unusable(const OwnRow *rows, size_t count, LivesResult *result) {
    size_t named = 0;
    double rest = 0;
    for (const OwnRow *row = rows; row < rows + count; row++) {
        double given = dollars_given(row, result->scenario->base.horizon);
        double used = result->dollars[row->county];
        if (given - used <= fmax(LEAST_UNUSABLE_DOLLARS, NOTABLE_SHARE * given)) {
            continue;
        }
        if (named++ >= NAMES_SHOWN) {
            rest += given - used;
            continue;
        }
        notes_add(
            &result->warnings, "money_not_usable", row->today->fips,
            "%s was given %s, and can use %s with the people and sites that it has in this plan.",
            row->today->name, figure_dollars(round(given)).text, figure_dollars(round(used)).text);
    }
    if (named > NAMES_SHOWN) {
        notes_add(
            &result->warnings, "money_not_usable", NULL, "%s cannot use %s in all.",
            figure_counted((double)(named - NAMES_SHOWN), "further county", "further counties")
                .text,
            figure_dollars(round(rest)).text);
    }
}

bool lives_score_own_plan(const OwnPlan *own, LivesScenario *scenario, const Monitor *monitor,
                          LivesResult *result, Error *error) {
    const OwnRow *rows = own_plan_rows(own, &scenario->base, error);
    if (rows == NULL) {
        return false;
    }
    LivesGrant *grants = ARENA_NEW(&scenario->base.arena, LivesGrant, scenario->base.county_count);
    for (size_t r = 0; r < own->counties.count; r++) {
        grants[rows[r].county] = grant_of(rows[r].own, scenario);
    }
    if (!lives_evaluate(scenario, grants, monitor, result, error)) {
        return false;
    }
    warn_of_unusable(rows, own->counties.count, result);
    size_t quarters = scenario->settings.carry_forward ? scenario->base.horizon : QUARTERS_PER_YEAR;
    own_plan_forgive_rounding(own, quarters, &result->solution.score.violations, &result->warnings);
    return true;
}
