/* A user's own plan as grants. A county keeps the splits of the plan that its figures came from,
 * scaled by the edit, so that an unedited file scores as its plan does. */
#include "plan/lives/result.h"

#include <math.h>

static const double NOTABLE_SHARE = 0.01;
static const double LEAST_UNUSABLE_DOLLARS = 100;

/* One row on its way to a grant. */
typedef struct {
    LivesScenario *scenario;
    const OwnRow *row;
    const Grant *exported;          /* or NULL */
    double weights[MAX_PLAN_YEARS]; /* of the years' money for care; they add up to 1 */
    double rounding;                /* how far a sum of whole dollars may be off */
    Grant grant;
    bool programmes_edited;
    Error *error;
} RowReading;

static double sum_of(const double *years) {
    double sum = 0;
    for (size_t j = 0; j < MAX_PLAN_YEARS; j++) {
        sum += years[j];
    }
    return sum;
}

/* In one use, or in all if it is past the last. */
static double decided_in(const RowReading *reading, size_t use, size_t year) {
    const Ledger *ledger = &reading->scenario->decided;
    size_t first = year * QUARTERS_PER_YEAR;
    size_t end = at_most(first + QUARTERS_PER_YEAR, ledger->horizon);
    size_t i = reading->row->county;
    return (use < ledger->use_count ? account_sum(ledger_account(ledger, i, use), first, end)
                                    : county_sum(ledger, i, first, end))
        .budget;
}

static double decided_in_all(const RowReading *reading, size_t use) {
    double sum = 0;
    for (size_t j = 0; j < reading->scenario->year_count; j++) {
        sum += decided_in(reading, use, j);
    }
    return sum;
}

static double beyond(const RowReading *reading, const char *field, double given, double decided) {
    if (given < decided - reading->rounding) {
        own_row_fault(reading->row, field, reading->error,
                      "%s is given %s, where %s is already past, committed or for measures.",
                      reading->row->today->name, figure_dollars(given).text,
                      figure_whole_dollars(decided).text);
    }
    return fmax(0, given - decided);
}

/* One figure for every quarter, or one for each quarter or year, less what is decided. */
static void read_years(const RowReading *reading, const char *field, const SettingList *list,
                       size_t use, double *years) {
    const LivesScenario *scenario = reading->scenario;
    size_t horizon = scenario->plan.horizon;
    bool is_by_quarter = list->single || list->count == horizon;
    if (!is_by_quarter && list->count != scenario->year_count) {
        own_row_fault(reading->row, field, reading->error,
                      "The money of %s (%s) must be one number, or one for each of %zu quarters or "
                      "%zu years, not %zu of them.",
                      reading->row->today->name, reading->row->own->fips, horizon,
                      scenario->year_count, list->count);
        return;
    }
    double given[MAX_PLAN_YEARS] = {0};
    for (size_t k = 0; k < (is_by_quarter ? horizon : list->count); k++) {
        given[is_by_quarter ? k / QUARTERS_PER_YEAR : k] +=
            ((const double *)list->items)[list->single ? 0 : k];
    }
    for (size_t j = 0; j < scenario->year_count; j++) {
        years[j] = beyond(reading, field, given[j], decided_in(reading, use, j));
        if (j < scenario->first_year && years[j] > reading->rounding) {
            own_row_fault(reading->row, field, reading->error,
                          "Year %zu is over, so the money of %s in it cannot change.", j + 1,
                          reading->row->today->name);
        }
        years[j] = j < scenario->first_year ? 0 : years[j];
    }
}

/* In the proportions that the years have, or else as the budgets are. */
static void scale_years(const RowReading *reading, double total, double *years) {
    double was = sum_of(years);
    for (size_t j = 0; fabs(total - was) > CENT && j < MAX_PLAN_YEARS; j++) {
        years[j] = total * (was > 0 ? years[j] / was : reading->weights[j]);
    }
}

static const char *field_of(const RowReading *reading, const char *prefix, size_t position) {
    const OwnCounty *own = reading->row->own;
    Arena *arena = &reading->scenario->plan.arena;
    return own->row != SETTING_UNSET
               ? arena_format(arena, "%s_%s", prefix,
                              ((const OwnSites *)own->programmes.items)[position].id)
               : arena_format(arena, "programmes/%zu", position);
}

static void read_programme(RowReading *reading, size_t position) {
    const LivesScenario *scenario = reading->scenario;
    const OwnSites *own = (const OwnSites *)reading->row->own->programmes.items + position;
    size_t t = lives_use_named(&scenario->settings, own->id);
    size_t i = reading->row->county;
    const char *of_sites = field_of(reading, "new_sites", position);
    if (t >= scenario->care_count) {
        own_row_fault(reading->row, of_sites, reading->error,
                      "The plan has no programme \"%.100s\".", own->id);
        return;
    }
    int ordered =
        (int)account_sum(ledger_account(&scenario->decided, i, t), 0, scenario->plan.horizon)
            .ordered;
    int sites = own->new_sites == SETTING_UNSET ? FREE_SITES : own->new_sites - ordered;
    if (own->new_sites != SETTING_UNSET &&
        (sites < 0 || (sites > 0 && !lives_may_order(scenario, i, t)))) {
        own_row_fault(reading->row, of_sites, reading->error, "%s cannot have %s for %s: %s.",
                      reading->row->today->name,
                      figure_counted(own->new_sites, "new site", "new sites").text,
                      scenario->care[t].programme->name,
                      sites < 0                     ? "more are already on order"
                      : scenario->care[t].has_sites ? "they could not open within the plan"
                                                    : "it needs none");
    }
    reading->grant.sites[t] = lives_may_order(scenario, i, t) ? sites : 0;

    double *years = reading->grant.by_programme[t];
    const char *of_money = field_of(reading, "dollars", position);
    if (own->budget.given) {
        read_years(reading, of_money, &own->budget, t, years);
        reading->grant.is_split = true;
    }
    double was = reading->exported != NULL ? sum_of(reading->exported->by_programme[t]) : NAN;
    double dollars = isnan(own->dollars)
                         ? sum_of(years)
                         : beyond(reading, of_money, own->dollars, decided_in_all(reading, t));
    if (isnan(was) ? !isnan(own->dollars) : fabs(dollars - was) > reading->rounding) {
        scale_years(reading, dollars, years);
        reading->programmes_edited = true;
    }
}

/* A count of all sites says nothing of their kind, so it can only be as they are, or 0. */
static void read_site_count(RowReading *reading, const char *field, int count, int exported) {
    const LivesScenario *scenario = reading->scenario;
    int fixed = (int)county_sum(&scenario->decided, reading->row->county, 0, scenario->plan.horizon)
                    .ordered;
    bool opens_none = count == fixed && !reading->row->own->programmes.given;
    for (size_t t = 0; t < scenario->care_count; t++) {
        reading->grant.sites[t] = opens_none ? 0 : reading->grant.sites[t];
        fixed += reading->grant.sites[t] > 0 ? reading->grant.sites[t] : 0;
    }
    if (count != fixed && count != exported) {
        own_row_fault(reading->row, field, reading->error,
                      "To change the new sites of %s (%s), change those of a programme, such as in "
                      "the column new_sites_%s, and not their sum.",
                      reading->row->today->name, reading->row->own->fips,
                      scenario->care[0].programme->id);
    }
}

/* Returns whether the row's own figure differs from the exported one. */
static bool read_money(RowReading *reading, const ExportedCounty *exported) {
    const OwnRow *row = reading->row;
    size_t all = reading->scenario->decided.use_count;
    MoneyEdit edit =
        own_row_money_edit(row, reading->scenario->plan.horizon, exported, reading->error);
    double *years = reading->grant.dollars;
    if (edit == MONEY_UNCLEAR) {
        own_row_fault(row, "total_budget", reading->error,
                      "The quarters of %s (%s) do not add up to its total. Leave one of the two "
                      "out, or base this on the plan that it was downloaded from.",
                      row->today->name, row->own->fips);
    } else if (row->own->total_budget.given && !row->own->total_budget.single) {
        read_years(reading, "total_budget", &row->own->total_budget, all, years);
    } else if (row->own->budget.given && edit != MONEY_TOTAL_EDITED) {
        read_years(reading, "budget", &row->own->budget, all, years);
    } else {
        double total = *(const double *)row->own->total_budget.items;
        scale_years(reading, beyond(reading, "total_budget", total, decided_in_all(reading, all)),
                    years);
    }
    bool is_edited = reading->exported == NULL;
    for (size_t j = 0; !is_edited && j < MAX_PLAN_YEARS; j++) {
        is_edited = fabs(years[j] - reading->exported->dollars[j]) > QUARTERS_PER_YEAR / 2.0;
    }
    return is_edited;
}

static double split_in(const RowReading *reading, size_t year) {
    double sum = 0;
    for (size_t t = 0; t < reading->scenario->care_count; t++) {
        sum += reading->grant.by_programme[t][year];
    }
    return sum;
}

/* The county's money is then that of its programmes, and any rest is Haven's to place. */
static void follow_programmes(RowReading *reading, bool total_is_edited) {
    Grant *grant = &reading->grant;
    double split = 0;
    for (size_t j = 0; j < MAX_PLAN_YEARS; j++) {
        split += split_in(reading, j);
    }
    double rest = total_is_edited ? sum_of(grant->dollars) - split : 0;
    if (rest < -reading->rounding || (reading->exported != NULL && rest > reading->rounding)) {
        own_row_fault(reading->row, "total_budget", reading->error,
                      "The programmes of %s (%s) add up to %s %s than its total. Make them agree, "
                      "or %s.",
                      reading->row->today->name, reading->row->own->fips,
                      figure_whole_dollars(fabs(rest)).text, rest < 0 ? "more" : "less",
                      reading->exported != NULL ? "change only one of the two"
                                                : "leave the programmes' dollars out");
    }
    grant->is_split = true;
    grant->spills = rest > reading->rounding;
    for (size_t j = 0; j < MAX_PLAN_YEARS; j++) {
        grant->dollars[j] = split_in(reading, j) + (grant->spills ? rest * reading->weights[j] : 0);
    }
}

/* The sites' own costs stay, and the places take up the edit. */
static void follow_total(RowReading *reading) {
    const LivesScenario *scenario = reading->scenario;
    Grant *grant = &reading->grant;
    grant->spills = true;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double costs[MOST_PROGRAMMES] = {0};
        double fixed = 0;
        for (size_t t = 0; t < scenario->care_count; t++) {
            costs[t] = grant->sites[t] > 0 ? grant->sites[t] * lives_site_cost(scenario, t, j) : 0;
            fixed += costs[t];
        }
        double was = split_in(reading, j) - fixed;
        for (size_t t = 0; was > 0 && t < scenario->care_count; t++) {
            grant->by_programme[t][j] = costs[t] + (grant->by_programme[t][j] - costs[t]) *
                                                       fmax(0, grant->dollars[j] - fixed) / was;
        }
    }
}

/* Whether the exported sites still suit a row that says nothing of sites: it pays for them, and
 * its rise would not pay for another. */
static bool sites_still_suit(const RowReading *reading) {
    const LivesScenario *scenario = reading->scenario;
    bool suit = true;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double needed = 0;
        for (size_t t = 0; t < scenario->care_count; t++) {
            const Care *care = &scenario->care[t];
            double one = lives_site_cost(scenario, t, j) +
                         care->programme->least_caseload * care->cost * scenario->years[j].length;
            needed += reading->exported->sites[t] > 0 ? reading->exported->sites[t] * one : 0;
            suit = suit && !(reading->grant.dollars[j] - reading->exported->dollars[j] >= one);
        }
        suit = suit && reading->grant.dollars[j] >= (1 - NOTABLE_SHARE) * needed;
    }
    return suit;
}

static ExportedCounty exported_county(const RowReading *reading) {
    if (reading->exported == NULL) {
        return (ExportedCounty){.new_facilities = SETTING_UNSET};
    }
    const Ledger *decided = &reading->scenario->decided;
    Quarter sum = county_sum(decided, reading->row->county, 0, decided->horizon);
    ExportedCounty county = {true, (int)sum.ordered,
                             sum.budget + sum_of(reading->exported->dollars)};
    for (size_t t = 0; t < reading->scenario->care_count; t++) {
        county.new_facilities += reading->exported->sites[t];
    }
    return county;
}

static void read_row(RowReading *reading) {
    const OwnCounty *own = reading->row->own;
    Grant *grant = &reading->grant;
    size_t care_count = reading->scenario->care_count;
    *grant = reading->exported != NULL ? *reading->exported : (Grant){0};
    for (size_t t = 0; reading->exported == NULL && t < care_count; t++) {
        grant->sites[t] = FREE_SITES;
    }
    reading->programmes_edited = false;
    ExportedCounty exported = exported_county(reading);
    bool total_is_edited = read_money(reading, &exported);
    bool starts_afresh =
        reading->exported != NULL && !own->programmes.given && !sites_still_suit(reading);
    for (size_t t = 0; starts_afresh && t < care_count; t++) {
        grant->sites[t] = FREE_SITES;
    }
    for (size_t p = 0; p < own->programmes.count; p++) {
        read_programme(reading, p);
    }
    if (own->total_facilities != SETTING_UNSET) {
        read_site_count(reading, "total_facilities",
                        own->total_facilities - reading->row->today->facilities,
                        exported.new_facilities);
    }
    if (own->new_facilities != SETTING_UNSET) {
        read_site_count(reading, "new_facilities", own->new_facilities, exported.new_facilities);
    }
    /* A split was made for its own sites, and suits no others. */
    for (size_t t = 0; reading->exported != NULL && t < care_count; t++) {
        grant->is_split = grant->is_split && grant->sites[t] == reading->exported->sites[t];
    }
    if (reading->programmes_edited) {
        follow_programmes(reading, total_is_edited);
    } else if (!total_is_edited && grant->is_split) {
        *grant = *reading->exported;
    } else if (grant->is_split) {
        follow_total(reading);
    }
}

static RowReading begin_reading(LivesScenario *scenario, Error *error) {
    RowReading reading = {scenario, .rounding = (double)(scenario->plan.horizon + 1) / 2,
                          .error = error};
    Money money = lives_money(scenario, scenario->budgets);
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        reading.weights[j] = fmax(money.years[j].available - money.years[j].theirs,
                                  CENT * scenario->years[j].length);
    }
    double all = sum_of(reading.weights);
    for (size_t j = 0; j < MAX_PLAN_YEARS; j++) {
        reading.weights[j] /= all;
    }
    return reading;
}

static SettingList with_decided(const RowReading *reading, const double *years, size_t use) {
    size_t count = reading->scenario->year_count;
    double *list = ARENA_NEW(&reading->scenario->plan.arena, double, count);
    for (size_t j = 0; j < count; j++) {
        list[j] = years[j] + decided_in(reading, use, j);
    }
    return (SettingList){.items = list, .count = count, .given = true};
}

static void rewrite_row(const RowReading *reading) {
    LivesScenario *scenario = reading->scenario;
    const Grant *grant = &reading->grant;
    OwnSites *parts = ARENA_NEW(&scenario->plan.arena, OwnSites, scenario->care_count);
    for (size_t t = 0; t < scenario->care_count; t++) {
        double ordered = account_sum(ledger_account(&scenario->decided, reading->row->county, t), 0,
                                     scenario->plan.horizon)
                             .ordered;
        parts[t] = (OwnSites){scenario->care[t].programme->id,
                              grant->sites[t] == FREE_SITES ? SETTING_UNSET
                                                            : grant->sites[t] + (int)ordered,
                              NAN,
                              {0}};
        if (grant->is_split) {
            parts[t].budget = with_decided(reading, grant->by_programme[t], t);
            parts[t].dollars = reading->programmes_edited
                                   ? sum_of(grant->by_programme[t]) + decided_in_all(reading, t)
                                   : NAN;
        }
    }
    OwnCounty *own = reading->row->own;
    *own = (OwnCounty){
        own->fips,     SETTING_UNSET,
        SETTING_UNSET, with_decided(reading, grant->dollars, scenario->decided.use_count),
        {0},           {.items = parts, .count = scenario->care_count, .given = true},
        own->row};
}

static bool is_only_a_total(const OwnCounty *own) {
    return own->total_budget.single && !own->budget.given && !own->programmes.given &&
           own->new_facilities == SETTING_UNSET && own->total_facilities == SETTING_UNSET;
}

/* As in a list of awards, with several to one county. */
static void add_up_repeats(OwnPlan *own, LivesScenario *scenario) {
    const Region *region = scenario->plan.region;
    OwnCounty **first = ARENA_NEW(&scenario->plan.arena, OwnCounty *, region->county_count);
    OwnCounty *rows = own->counties.items;
    size_t kept = 0;
    for (size_t r = 0; r < own->counties.count; r++) {
        const RegionCounty *county =
            is_only_a_total(&rows[r]) ? region_find_county(region, rows[r].fips) : NULL;
        if (county != NULL && first[county - region->counties] != NULL) {
            *(double *)first[county - region->counties]->total_budget.items +=
                *(double *)rows[r].total_budget.items;
            continue;
        }
        rows[kept] = rows[r];
        if (county != NULL) {
            first[county - region->counties] = &rows[kept];
        }
        kept++;
    }
    own->counties.count = kept;
}

bool lives_settle_own_plan(OwnPlan *own, LivesScenario *scenario, const PlanRecord *exported,
                           Error *error) {
    add_up_repeats(own, scenario);
    const OwnRow *rows = own_plan_rows(own, &scenario->plan, error);
    const Grant *grants =
        exported != NULL ? grants_of_plan(scenario, exported, &scenario->plan.arena) : NULL;
    RowReading reading = begin_reading(scenario, error);
    for (size_t r = 0; rows != NULL && r < own->counties.count; r++) {
        reading.row = &rows[r];
        reading.exported = grants != NULL ? &grants[rows[r].county] : NULL;
        read_row(&reading);
        double lacking = grant_shortfall(scenario, &reading.grant);
        if (lacking > CENT) {
            own_row_fault(&rows[r], "total_budget", error,
                          "In some year, %s has %s too little to pay for its new sites. Give it "
                          "more, or fewer sites.",
                          rows[r].today->name, figure_dollars(ceil(lacking)).text);
        }
        rewrite_row(&reading);
    }
    return !error_is_set(error);
}

static void warn_of_unusable(const Grant *grants, LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    size_t named = 0;
    double rest = 0;
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        double given = sum_of(grants[i].dollars) +
                       county_sum(&scenario->decided, i, 0, scenario->plan.horizon).budget;
        double used = result->counties[i].total.dollars;
        if (given - used <= fmax(LEAST_UNUSABLE_DOLLARS, NOTABLE_SHARE * given)) {
            continue;
        }
        if (named++ >= NAMES_SHOWN) {
            rest += given - used;
            continue;
        }
        notes_add(
            &result->warnings, "money_not_usable", scenario->plan.counties[i].fips,
            "%s was given %s, and can use %s with the people and sites that it has in this plan.",
            scenario->plan.counties[i].name, figure_whole_dollars(given).text,
            figure_whole_dollars(used).text);
    }
    if (named > NAMES_SHOWN) {
        notes_add(
            &result->warnings, "money_not_usable", NULL, "%s cannot use %s in all.",
            figure_counted((double)(named - NAMES_SHOWN), "further county", "further counties")
                .text,
            figure_whole_dollars(rest).text);
    }
}

bool lives_score_own_plan(const OwnPlan *own, LivesScenario *scenario, const Monitor *monitor,
                          LivesResult *result, Error *error) {
    const OwnRow *rows = own_plan_rows(own, &scenario->plan, error);
    Grant *grants = ARENA_NEW(&scenario->plan.arena, Grant, scenario->plan.county_count);
    RowReading reading = begin_reading(scenario, error);
    for (size_t r = 0; rows != NULL && r < own->counties.count; r++) {
        reading.row = &rows[r];
        read_row(&reading);
        grants[rows[r].county] = reading.grant;
    }
    if (error_is_set(error) || !lives_evaluate(scenario, grants, monitor, result, error)) {
        return false;
    }
    warn_of_unusable(grants, result);
    size_t quarters = scenario->settings.carry_forward ? scenario->plan.horizon : QUARTERS_PER_YEAR;
    own_plan_forgive_rounding(own, quarters, &result->violations, &result->warnings);
    return true;
}
