/* The deaths that awards avert, each as a commitment of every year with no wait. */
#include "plan/selection/selection.h"

#include <math.h>

static size_t use_of(const Competition *competition, const Entrant *entrant) {
    return competition->activities[entrant->activity].use;
}

static double *supply_at(const Supplied *supplied, size_t county, size_t use) {
    return &supplied->units[county * supplied->competition->scenario->decided.use_count + use];
}

Supplied supplied_new(const Competition *competition) {
    LivesScenario *scenario = competition->scenario;
    size_t accounts = scenario->plan.county_count * scenario->decided.use_count;
    return (Supplied){competition, ARENA_NEW(&scenario->plan.arena, double, accounts)};
}

/* A part of the money is held to that part of the promise. */
double units_counted(const Competition *competition, const Entrant *entrant, double award) {
    const LivesScenario *scenario = competition->scenario;
    size_t use = use_of(competition, entrant);
    if (use == lives_set_aside_use(&scenario->settings)) {
        return NAN;
    }
    double price = use < scenario->care_count
                       ? scenario->care[use].cost
                       : lives_use_measure(&scenario->settings, use)->cost_per_unit;
    return fmin(award / price, entrant->given->units * (award / entrant->ask.most));
}

void supplied_add(Supplied *supplied, const Entrant *entrant, double award) {
    double units = units_counted(supplied->competition, entrant, award);
    for (size_t p = 0; units > 0 && p < entrant->spread.count; p++) {
        const Portion *portion = &entrant->spread.portions[p];
        *supply_at(supplied, portion->county, use_of(supplied->competition, entrant)) +=
            portion->share * units;
    }
}

/* By the awards' places. Those that overfill a pool have patients in proportion. */
static double care_averts(const Supplied *supplied, size_t i, size_t t) {
    const LivesScenario *scenario = supplied->competition->scenario;
    double places = *supply_at(supplied, i, t);
    double patients = 0;
    for (size_t k = 0; places > 0 && k < scenario->plan.horizon; k++) {
        double claimed = places + lives_claim(scenario, i, t, k / QUARTERS_PER_YEAR)->places;
        patients += places * fmin(1, (double)(k + 1) / scenario->care[t].programme->ramp) *
                    fmin(1, lives_pool(scenario, i, t) / claimed);
    }
    Quarter all = {0};
    lives_enter_patients(scenario, i, t, patients, &all);
    return all.averted;
}

/* What a measure averts with `units` from awards, before other uses have taken their share of the
 * deaths; and the awards' part of that. */
typedef struct {
    double all;
    double by_awards;
} Averted;

static Averted measure_alone(const LivesScenario *scenario, size_t i, size_t use, double units) {
    const LivesMeasure *measure = lives_use_measure(&scenario->settings, use);
    Averted sum = {0};
    for (size_t j = 0; j < scenario->year_count; j++) {
        const PlanYear *year = &scenario->years[j];
        size_t first = at_most(at_least(year->first, (size_t)measure->lead), year->end);
        const Account *decided = ledger_account(&scenario->decided, i, use);
        double all = units + account_sum(decided, year->end - 1, year->end).places;
        double today = scenario->today[use - scenario->care_count][i] +
                       lives_claim(scenario, i, use, j)->running;
        double averted = (double)(year->end - first) * PERIOD_YEARS *
                         measure_averts(measure, scenario->counties[i].deaths, today, all);
        sum.all += averted;
        sum.by_awards += all > 0 ? averted * units / all : 0;
    }
    return sum;
}

/* Of a county's deaths, after care and the measures before `use`. */
static double share_left(const Supplied *supplied, size_t i, size_t use) {
    const LivesScenario *scenario = supplied->competition->scenario;
    size_t horizon = scenario->plan.horizon;
    double deaths = scenario->counties[i].deaths * PERIOD_YEARS * (double)horizon;
    double left = deaths > 0;
    for (size_t u = 0; u < use && left > 0; u++) {
        if (u < scenario->care_count) {
            const Account *decided = ledger_account(&scenario->decided, i, u);
            left -=
                (account_sum(decided, 0, horizon).averted + care_averts(supplied, i, u)) / deaths;
        } else {
            left -= left * measure_alone(scenario, i, u, *supply_at(supplied, i, u)).all / deaths;
        }
    }
    return fmax(left, 0);
}

double deaths_averted_by(const Supplied *supplied, const Entrant *entrant, double award) {
    const LivesScenario *scenario = supplied->competition->scenario;
    size_t use = use_of(supplied->competition, entrant);
    double units = units_counted(supplied->competition, entrant, award);
    double sum = isnan(units) ? NAN : 0;
    for (size_t p = 0; units > 0 && p < entrant->spread.count; p++) {
        size_t i = entrant->spread.portions[p].county;
        double all = *supply_at(supplied, i, use);
        double averted =
            use < scenario->care_count
                ? care_averts(supplied, i, use)
                : share_left(supplied, i, use) * measure_alone(scenario, i, use, all).by_awards;
        sum += all > 0 ? averted * entrant->spread.portions[p].share * units / all : 0;
    }
    return sum;
}

/* The part of a county's z that `places` of awards give in a year, as far as its pool goes. */
static double effect_of(const LivesScenario *scenario, size_t i, size_t t, size_t year,
                        double places) {
    double room = fmax(0, lives_pool(scenario, i, t) - lives_claim(scenario, i, t, year)->places);
    const Care *care = &scenario->care[t];
    return places > 0 ? scenario->counties[i].death_rate * care->full_effect *
                            lives_fullness(scenario, care->programme->ramp, 0) * fmin(places, room)
                      : 0;
}

/* How far further places lower a plan's objective. */
static double care_gain(const Supplied *supplied, size_t i, size_t t, double places) {
    const LivesScenario *scenario = supplied->competition->scenario;
    double own = *supply_at(supplied, i, t);
    double gain = 0;
    for (size_t j = 0; j < scenario->year_count; j++) {
        const Curve *curve = &supplied->competition->curves[i * scenario->year_count + j];
        double z = curve->base;
        for (size_t u = 0; u < scenario->care_count; u++) {
            z += effect_of(scenario, i, u, j, *supply_at(supplied, i, u));
        }
        double more =
            effect_of(scenario, i, t, j, own + places) - effect_of(scenario, i, t, j, own);
        double bend =
            curve->fair_share > 0 ? scenario->settings.rules.evenness / curve->fair_share : 0;
        gain += curve->weight * (bend > 0 ? exp(-bend * z) * -expm1(-bend * more) / bend : more);
    }
    return gain;
}

double further_deaths_averted(const Supplied *supplied, const Entrant *entrant) {
    const LivesScenario *scenario = supplied->competition->scenario;
    size_t use = use_of(supplied->competition, entrant);
    double units = units_counted(supplied->competition, entrant, entrant->ask.most);
    double gain = 0;
    for (size_t p = 0; units > 0 && p < entrant->spread.count; p++) {
        size_t i = entrant->spread.portions[p].county;
        double more = entrant->spread.portions[p].share * units;
        double own = *supply_at(supplied, i, use);
        gain += use < scenario->care_count ? care_gain(supplied, i, use, more)
                                           : share_left(supplied, i, use) *
                                                 (measure_alone(scenario, i, use, own + more).all -
                                                  measure_alone(scenario, i, use, own).all);
    }
    return gain / entrant->ask.most;
}
