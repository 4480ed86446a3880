/* The money of each year, and the budgets and limits as the solver's rows. */
#include "plan/lives/problem.h"

#include <math.h>
#include <string.h>

/* Dollars. A bound that is missed by less is missed by rounding. */
static const double ROUNDING = 0.005;

Terms lives_terms(const LivesScenario *scenario) {
    const LivesSettings *settings = &scenario->settings;
    int max_sites = settings->plan.new_facilities;
    Terms terms = {
        .limits = scenario->limits,
        .max_sites = max_sites == SETTING_UNSET ? NAN : (double)max_sites,
        .max_cut = settings->max_cut,
        .evenness = settings->rules.evenness,
    };
    memcpy(terms.budgets, scenario->budgets, sizeof terms.budgets);
    return terms;
}

/* A ledger's awards in each quarter: for the plan's own care, and for all else. */
typedef struct {
    double care[MAX_PLAN_QUARTERS];
    double rest[MAX_PLAN_QUARTERS];
    double returned[MAX_PLAN_QUARTERS];
} Awards;

static Awards awards_of(const LivesScenario *scenario, const Ledger *ledger) {
    Awards awards = {0};
    for (size_t a = 0;
         ledger->accounts != NULL && a < (ledger->county_count + 1) * ledger->use_count; a++) {
        for (AccountPart part = 0; part < PART_COUNT; part++) {
            const Quarter *line = ledger->accounts[a].lines[part];
            bool is_care = part != PART_COMMITTED && a % ledger->use_count < scenario->care_count;
            for (size_t k = 0; line != NULL && k < ledger->horizon; k++) {
                (is_care ? awards.care : awards.rest)[k] += line[k].budget;
                awards.returned[k] += line[k].returned;
            }
        }
    }
    return awards;
}

static double sum_of(const double *quarters, size_t first, size_t end) {
    double sum = 0;
    for (size_t k = first; k < end; k++) {
        sum += quarters[k];
    }
    return sum;
}

/* Awards are even over a year, so none of its quarters may run ahead of what has arrived. Money
 * `in_hand` can wait for the rest, and is not counted. */
static double arriving_in_time(const double *budgets, const PlanYear *year, double in_hand) {
    double least = INFINITY;
    for (size_t end = year->first + 1; end <= year->end; end++) {
        double arrived = in_hand + sum_of(budgets, year->first, end);
        least = fmin(least, arrived / (double)(end - year->first));
    }
    return least * (double)(year->end - year->first) - in_hand;
}

/* What the years to come lack, of the money that keeps care at the amended plan's level. */
static double needed_to_keep_places(const LivesScenario *scenario, const Money *money) {
    Awards earlier = awards_of(scenario, &scenario->earlier);
    size_t last = at_most(scenario->related.amended->ledger.horizon, scenario->plan.horizon) - 1;
    double lacking = 0;
    double most = 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double level = 0;
        for (size_t k = scenario->years[j].first; k < scenario->years[j].end; k++) {
            level += earlier.care[at_most(k, last)];
        }
        if (!scenario->settings.carry_forward) {
            double next =
                j + 1 < scenario->year_count ? lives_care_rate(scenario, money, j + 1) : INFINITY;
            level = fmax(fmin(level, next * scenario->years[j].length), money->years[j].for_orders);
            return fmax(0, level + money->years[j].theirs - money->years[j].available);
        }
        lacking += level + money->years[j].theirs - money->years[j].available;
        most = fmax(most, lacking);
    }
    return most;
}

static double left_by_past(const LivesScenario *scenario, const double *budgets,
                           const Awards *decided) {
    size_t since = scenario->settings.carry_forward ? 0 : scenario->first_year * QUARTERS_PER_YEAR;
    size_t from = scenario->from_period;
    return sum_of(budgets, since, from) - sum_of(decided->care, since, from) -
           sum_of(decided->rest, since, from);
}

/* What the past has overspent comes off. What it has left may keep places, but starts no more. */
static void settle_past(const LivesScenario *scenario, const double *budgets, const Awards *decided,
                        Money *money) {
    size_t year_start = scenario->first_year * QUARTERS_PER_YEAR;
    size_t from = scenario->from_period;
    double left = left_by_past(scenario, budgets, decided);
    double used = fmin(left, needed_to_keep_places(scenario, money));
    YearMoney *year = &money->years[scenario->first_year];
    year->available += used;
    money->one_time = left - used;
    double awarded = sum_of(decided->care, year_start, from) +
                     sum_of(decided->rest, year_start, from) +
                     sum_of(decided->returned, year_start, from);
    year->for_shares =
        fmin(year->for_shares + sum_of(budgets, year_start, from), awarded + year->available);
}

Money lives_money(const LivesScenario *scenario, const double *budgets) {
    Awards decided = awards_of(scenario, &scenario->decided);
    Money money = {0};
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        const PlanYear *year = &scenario->years[j];
        bool is_under_way = year->first % QUARTERS_PER_YEAR != 0;
        double in_hand = is_under_way ? fmax(0, left_by_past(scenario, budgets, &decided)) : 0;
        double in_time = arriving_in_time(budgets, year, in_hand);
        double carried = scenario->settings.carry_forward ? money.late : 0;
        money.years[j] = (YearMoney){
            .available = in_time + carried,
            .theirs = sum_of(decided.rest, year->first, year->end),
            .for_orders = sum_of(decided.care, year->first, year->end),
            .for_shares = in_time + carried,
        };
        money.late += sum_of(budgets, year->first, year->end) - in_time - carried;
    }
    if (scenario->from_period > 0) {
        settle_past(scenario, budgets, &decided, &money);
    }
    return money;
}

double lives_care_rate(const LivesScenario *scenario, const Money *money, size_t year) {
    bool carries = scenario->settings.carry_forward;
    double dollars = 0;
    double length = 0;
    for (size_t j = carries ? scenario->first_year : year;
         j < (carries ? scenario->year_count : year + 1); j++) {
        dollars += money->years[j].available - money->years[j].theirs;
        length += scenario->years[j].length;
    }
    return dollars > ROUNDING ? dollars / length : 0;
}

double lives_bound(const LivesScenario *scenario, const Money *money, const LivesLimit *limit,
                   LimitBound bound, size_t year) {
    unsigned to_come = (1U << scenario->year_count) - (1U << scenario->first_year);
    if (bound == BOUND_MIN_SITES || bound == BOUND_MAX_SITES) {
        return (limit->years & to_come) != 0 ? limit->bounds[bound] : NAN;
    }
    if (!mask_has(limit->years & to_come, year)) {
        return NAN;
    }
    double length = (double)(scenario->years[year].end - year * QUARTERS_PER_YEAR) * PERIOD_YEARS;
    bool is_share = bound == BOUND_MIN_SHARE || bound == BOUND_MAX_SHARE;
    return limit->bounds[bound] * (is_share ? money->years[year].for_shares : length);
}

typedef struct {
    const LivesScenario *scenario;
    const Terms *terms;
    LivesProblem *problem;
    ContractRow *rows;
    size_t row_capacity;
    size_t rule_capacity;
    Arena *arena;
} RowList;

/* `row` has the whole sum's bounds, or NAN, and `decided` is taken off them. */
static void add_row(RowList *list, RowRule rule, ContractRow row, double decided) {
    decided += list->terms->keeps_patients ? lives_held_dollars(list->problem, &row) : 0;
    row.lower = row.lower - decided > ROUNDING ? row.lower - decided : -INFINITY;
    row.upper = isnan(row.upper) ? INFINITY : row.upper - decided;
    row.upper = fabs(row.upper) <= ROUNDING ? 0 : row.upper;
    if (isinf(row.lower) && isinf(row.upper)) {
        return;
    }
    LivesProblem *problem = list->problem;
    size_t count = ++problem->contracts.row_count;
    list->rows = arena_grow(list->arena, list->rows, &list->row_capacity, count, sizeof row);
    problem->rules =
        arena_grow(list->arena, problem->rules, &list->rule_capacity, count, sizeof rule);
    list->rows[count - 1] = row;
    problem->rules[count - 1] = rule;
}

static unsigned year_bit(const RowList *list, size_t year) {
    return 1U << (year - list->scenario->first_year);
}

static void add_budgets(RowList *list) {
    const LivesScenario *scenario = list->scenario;
    ContractRow row = {ROW_DOLLARS, .kinds = CONTRACT_EVERY, .lower = NAN};
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        const YearMoney *money = &list->problem->money.years[j];
        bool carries = scenario->settings.carry_forward;
        row.years = (carries ? row.years : 0) | year_bit(list, j);
        row.upper =
            (carries ? row.upper : 0) + money->available - money->theirs - money->for_orders;
        add_row(list, (RowRule){RULE_BUDGET, j}, row, 0);
    }
}

static void add_limit(RowList *list, size_t index) {
    const LivesScenario *scenario = list->scenario;
    const Money *money = &list->problem->money;
    const LivesLimit *limit = &list->terms->limits[index];
    RowRule rule = {RULE_LIMIT, index};
    ContractRow row = {
        .counties = limit->counties, .county_count = limit->county_count, .kinds = limit->uses};
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        row.years = year_bit(list, j);
        row.lower = fmax(lives_bound(scenario, money, limit, BOUND_MIN_BUDGET, j),
                         lives_bound(scenario, money, limit, BOUND_MIN_SHARE, j));
        row.upper = fmin(lives_bound(scenario, money, limit, BOUND_MAX_BUDGET, j),
                         lives_bound(scenario, money, limit, BOUND_MAX_SHARE, j));
        add_row(list, rule, row, limit->decided.dollars[j]);
    }
    row.measure = ROW_SITES;
    row.years = CONTRACT_EVERY;
    row.lower = lives_bound(scenario, money, limit, BOUND_MIN_SITES, 0);
    row.upper = lives_bound(scenario, money, limit, BOUND_MAX_SITES, 0);
    add_row(list, rule, row, limit->decided.sites);
}

static void add_site_cap(RowList *list) {
    const Ledger *decided = &list->scenario->decided;
    const Ledger *held = list->terms->sites_of;
    double least = held != NULL ? ledger_sum(held, 0, held->horizon).ordered : NAN;
    ContractRow row = {
        ROW_SITES, NULL, 0, CONTRACT_EVERY, CONTRACT_EVERY, least, list->terms->max_sites};
    add_row(list, (RowRule){RULE_SITE_CAP, 0}, row,
            ledger_sum(decided, 0, decided->horizon).ordered);
}

static ContractRow row_of_county(RowList *list, size_t county) {
    const size_t *only = arena_copy(list->arena, &county, 1, sizeof county);
    return (ContractRow){ROW_DOLLARS, only, 1, CONTRACT_EVERY, CONTRACT_EVERY, NAN, NAN};
}

double lives_cut_floor(const LivesScenario *scenario, size_t county, double max_cut) {
    size_t end = scenario->plan.horizon;
    double usable = county_sum(&scenario->decided, county, scenario->from_period, end).budget;
    for (size_t t = 0; scenario->counties[county].death_rate > 0 && t < scenario->care_count; t++) {
        const Care *care = &scenario->care[t];
        for (size_t j = scenario->first_year; care->effect > 0 && j < scenario->year_count; j++) {
            Room room = lives_room(scenario, county, t, j);
            usable +=
                (room.today + room.ordered - room.least) * care->cost * scenario->years[j].length;
        }
    }
    double earlier = county_sum(&scenario->earlier, county, scenario->from_period, end).budget;
    return fmin((1 - max_cut) * earlier, usable - ROUNDING);
}

static void add_floor_under_cut(RowList *list, size_t i) {
    const LivesScenario *scenario = list->scenario;
    ContractRow row = row_of_county(list, i);
    row.lower = lives_cut_floor(scenario, i, list->terms->max_cut);
    Quarter decided =
        county_sum(&scenario->decided, i, scenario->from_period, scenario->plan.horizon);
    add_row(list, (RowRule){RULE_MAX_CUT, i}, row, decided.budget);
}

static void add_grant(RowList *list, size_t i) {
    const LivesScenario *scenario = list->scenario;
    const Grant *grant = &list->terms->grants[i];
    RowRule rule = {RULE_GRANT, i};
    ContractRow row = row_of_county(list, i);
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        row.years = year_bit(list, j);
        for (size_t t = 0; t < (grant->is_split ? scenario->care_count : 1); t++) {
            row.kinds = grant->is_split ? 1U << t : CONTRACT_EVERY;
            row.upper = grant->is_split ? grant->by_programme[t][j] : grant->dollars[j];
            add_row(list, rule, row, 0);
        }
    }
    for (size_t t = 0; t < scenario->care_count; t++) {
        if (grant->sites[t] > 0 && lives_may_order(scenario, i, t)) {
            add_row(list, rule,
                    (ContractRow){ROW_SITES, row.counties, 1, 1U << t, CONTRACT_EVERY,
                                  grant->sites[t], NAN},
                    0);
        }
    }
}

static void add_shared_rules(RowList *list) {
    if (!list->terms->ignores_budget) {
        add_budgets(list);
    }
    add_site_cap(list);
    for (size_t l = 0; l < list->scenario->settings.limits.count; l++) {
        add_limit(list, l);
    }
}

void lives_add_rows(const LivesScenario *scenario, const Terms *terms, LivesProblem *problem,
                    Arena *arena) {
    RowList list = {scenario, terms, problem, .arena = arena};
    if (terms->grants == NULL) {
        add_shared_rules(&list);
    }
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        if (terms->grants != NULL) {
            add_grant(&list, i);
        } else if (terms->max_cut < 1) {
            add_floor_under_cut(&list, i);
        }
    }
    problem->contracts.rows = list.rows;
}
