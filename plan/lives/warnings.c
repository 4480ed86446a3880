/* What an analyst should know about a plan before signing it: places that fall, and money left. */
#include "plan/lives/result.h"

#include "solver/names.h"

#include <math.h>

static const double NOTABLE_SHARE = 0.01;
static const double LEAST_FALL = 0.01; /* places; less is rounding */
static const double LESS_MONEY = 1 - 1e-6;

const char *const FALL_CAUSE_WORDS[FALL_CAUSE_COUNT] = {
    [FALL_COMMITMENT_ENDS] = "a commitment ends or shrinks",
    [FALL_LESS_MONEY] = "the plan awards less for care from then on",
    [FALL_OTHERS_SERVE] = "commitments or other funds take more of the places",
    [FALL_SITE_CANCELLED] = "a site is cancelled",
    [FALL_LIMIT] = "a limit on money moves it elsewhere",
    [FALL_MONEY_MOVES] = "the money counts for more elsewhere from then on",
    [FALL_OWN_PLAN] = "it is given less money from then on",
};

static bool some_money_limit_binds(const LivesResult *result) {
    for (size_t l = 0; l < result->scenario->settings.limits.count; l++) {
        for (LimitBound bound = 0; bound < BOUND_MIN_SITES; bound++) {
            if (result->limits[l].binds[bound]) {
                return true;
            }
        }
    }
    return false;
}

/* For the plan's own care in a quarter, as it was awarded. */
static double awarded_for_care(const LivesResult *result, size_t k) {
    double dollars = 0;
    for (size_t i = 0; i < result->ledger.county_count; i++) {
        for (size_t t = 0; t < result->scenario->care_count; t++) {
            for (AccountPart part = 0; part < PART_COMMITTED; part++) {
                Quarter own =
                    line_sum(ledger_account(&result->ledger, i, t)->lines[part], k, k + 1);
                dollars += own.budget + own.returned;
            }
        }
    }
    return dollars;
}

/* Of all the falls into quarter k that have no cause in their own county. */
static FallCause common_cause(const LivesResult *result, size_t k) {
    if (!result->solved) {
        return FALL_OWN_PLAN;
    }
    if (awarded_for_care(result, k) < LESS_MONEY * awarded_for_care(result, k - 1)) {
        return FALL_LESS_MONEY;
    }
    return some_money_limit_binds(result) ? FALL_LIMIT : FALL_MONEY_MOVES;
}

static FallCause cause_of(const LivesResult *result, const Fall *fall, FallCause common) {
    const LivesScenario *scenario = result->scenario;
    const Account *account = ledger_account(&result->ledger, fall->county, fall->programme);
    const Quarter *committed = account->lines[PART_COMMITTED];
    const Quarter *at_sites =
        ledger_account(&scenario->decided, fall->county, fall->programme)->lines[PART_NEW_SITES];
    size_t k = fall->period;
    size_t j = k / QUARTERS_PER_YEAR;
    if (committed != NULL && committed[k].places < committed[k - 1].places - LEAST_FALL) {
        return FALL_COMMITMENT_ENDS;
    }
    if (at_sites != NULL && at_sites[k].ordered < 0) {
        return FALL_SITE_CANCELLED;
    }
    bool is_crowded =
        j > scenario->first_year &&
        lives_claim(scenario, fall->county, fall->programme, j)->places >
            lives_claim(scenario, fall->county, fall->programme, j - 1)->places + LEAST_FALL;
    return is_crowded && result->solved ? FALL_OTHERS_SERVE : common;
}

void lives_find_falls(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    FallCause common[MAX_PLAN_YEARS] = {0};
    size_t first_year = scenario->from_period == 0 ? 1 : scenario->first_year;
    for (size_t j = first_year; j < scenario->year_count; j++) {
        common[j] = common_cause(result, scenario->years[j].first);
    }
    size_t capacity = 0;
    for (size_t a = 0; a < result->ledger.county_count * result->ledger.use_count; a++) {
        size_t t = a % result->ledger.use_count;
        for (size_t j = first_year; t < scenario->care_count && j < scenario->year_count; j++) {
            size_t k = scenario->years[j].first;
            Quarter before = account_sum(&result->ledger.accounts[a], k - 1, k);
            Quarter after = account_sum(&result->ledger.accounts[a], k, k + 1);
            if (before.places - after.places >= LEAST_FALL) {
                Fall fall = {a / result->ledger.use_count,
                             t,
                             k,
                             {before.places, after.places},
                             fmax(0, before.patients - after.patients),
                             0};
                fall.cause = cause_of(result, &fall, common[j]);
                result->falls = arena_grow(&result->arena, result->falls, &capacity,
                                           result->fall_count + 1, sizeof fall);
                result->falls[result->fall_count++] = fall;
            }
        }
    }
}

static void warn_of_falls(LivesResult *result, size_t period, FallCause cause) {
    const Scenario *plan = &result->scenario->plan;
    size_t counties = 0;
    const Fall *largest = NULL;
    double places = 0;
    double patients = 0;
    size_t last_county = SIZE_MAX;
    for (const Fall *fall = result->falls; fall < result->falls + result->fall_count; fall++) {
        if (fall->period != period || fall->cause != cause) {
            continue;
        }
        double lost = fall->places.before - fall->places.after;
        largest = largest == NULL || lost > largest->places.before - largest->places.after
                      ? fall
                      : largest;
        places += lost;
        patients += fall->patients_dropped;
        counties += fall->county != last_county;
        last_county = fall->county;
    }
    if (largest != NULL && patients >= HALF_A_PLACE) {
        notes_add(&result->warnings, "patients_lose_places",
                  counties == 1 ? plan->counties[last_county].fips : NULL,
                  "In %s, %s in %s, because %s. The most are for %s in %s. %s filled, "
                  "and people who lose their place are at high risk.",
                  month_label(month_after_quarters(plan->first_month, period)).text,
                  figure_counted(places, "place ends", "places end").text,
                  figure_counted((double)counties, "county", "counties").text,
                  FALL_CAUSE_WORDS[cause],
                  lives_use_name(&result->scenario->settings, largest->programme),
                  plan->counties[largest->county].name,
                  figure_counted(patients, "of them is", "of them are").text);
    }
}

static const char *tight_ceiling(const LivesResult *result) {
    for (size_t l = 0; l < result->scenario->settings.limits.count; l++) {
        const bool *binds = result->limits[l].binds;
        if (binds[BOUND_MAX_BUDGET] || binds[BOUND_MAX_SHARE] || binds[BOUND_MAX_SITES]) {
            return result->scenario->limits[l].label;
        }
    }
    return result->site_cap_binds ? "the cap on new sites" : NULL;
}

static const char *why_unspent(LivesResult *result) {
    const char *ceiling = tight_ceiling(result);
    if (!result->solved) {
        return "It is what no county was given, and any that one cannot use.";
    }
    if (result->scenario->death_rate == 0) {
        return "With a death rate of 0, no care averts a death.";
    }
    if (ceiling != NULL) {
        return arena_format(&result->arena, "The plan is up against %s: try easing that.", ceiling);
    }
    return "It has taken every place at today's sites and in the programmes that need none, and "
           "can pay for and fill no further site in every year. Add a programme, widen one's "
           "reach, or put the money to other uses.";
}

static void warn_of_money_left(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    double available = 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        available += result->money.years[j].available;
    }
    double left = available -
                  line_sum(result->quarters, scenario->from_period, scenario->plan.horizon).budget;
    if (left > NOTABLE_SHARE * available && left >= 1) {
        notes_add(&result->warnings, "budget_unspent", NULL,
                  "%s of the budget, %s, is not awarded. %s", figure_whole_dollars(left).text,
                  figure_percent(left / available).text, why_unspent(result));
    }
    if (result->money.late >= 1) {
        notes_add(&result->warnings, "budget_arrives_late", NULL,
                  "%s arrives too late in its year to be awarded, since contracts are paid evenly "
                  "over the year.%s",
                  figure_whole_dollars(result->money.late).text,
                  scenario->settings.carry_forward || scenario->year_count == 1
                      ? ""
                      : " Carry unspent money into later years to use it.");
    }
    if (result->money.one_time >= 1 && result->solved) {
        notes_add(&result->warnings, "one_time_money", NULL,
                  "%s is left from the quarters that are past. It would start patients whom no "
                  "later budget keeps, so it is not awarded for care. It is free for one-time "
                  "uses, such as naloxone or a set-aside, or for a longer plan.",
                  figure_whole_dollars(result->money.one_time).text);
    }
}

static void warn_of_past(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    for (size_t j = 0; !scenario->settings.carry_forward && j < scenario->first_year; j++) {
        double over = 0;
        for (size_t k = j * QUARTERS_PER_YEAR; k < scenario->years[j].end; k++) {
            over += result->quarters[k].budget - scenario->budgets[k];
        }
        if (over >= 1) {
            notes_add(&result->warnings, "finished_year_overspent", NULL,
                      "Year %zu is over, and cost %s more than its budget. No later year makes up "
                      "for that.",
                      j + 1, figure_whole_dollars(over).text);
        }
    }
    size_t unverified = 0;
    for (size_t a = 0; a < result->ledger.county_count * result->ledger.use_count; a++) {
        unverified += result->ledger.accounts[a].unverified;
    }
    if (unverified > 0) {
        notes_add(&result->warnings, "patients_unverified", NULL,
                  "No count of patients was reported for %s. The past patients and deaths averted "
                  "are unverified: they follow the money spent, up to what was planned.",
                  figure_counted((double)unverified, "contract", "contracts").text);
    }
}

void lives_add_warnings(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    warn_of_money_left(result);
    warn_of_past(result);
    for (size_t j = scenario->first_year; result->fall_count > 0 && j < scenario->year_count; j++) {
        for (FallCause cause = 0; cause < FALL_CAUSE_COUNT; cause++) {
            warn_of_falls(result, scenario->years[j].first, cause);
        }
    }
}
