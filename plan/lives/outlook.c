/* The deaths that the measures avert, the epidemic with and without a plan, and how far its deaths
 * averted may be off. */
#include "plan/lives/result.h"

#include "model/bootstrap.h"
#include "model/outlook.h"
#include "plan/lives/usual.h"

#include <math.h>

/* The width of a 95% range, in standard deviations. */
static const double WIDTH_OF_95 = 3.92;

static const double LEAST_NEW_TO_CARE = 0.5; /* at the usual figure */
static const double DOUBT_OF_TODAY = 0.2;

static const LivesMeasure *measure_at(const LivesScenario *scenario, size_t m) {
    return (const LivesMeasure *)scenario->settings.measures.items + m;
}

/* With other funds' units. */
static double units_today(const LivesScenario *scenario, size_t m, size_t i, size_t quarter) {
    return scenario->today[m][i] +
           lives_claim(scenario, i, scenario->care_count + m, quarter / QUARTERS_PER_YEAR)->running;
}

/* Of a county's deaths over the whole plan, after the uses before `use`. */
static double share_left(const LivesScenario *scenario, const Ledger *ledger, size_t i,
                         size_t use) {
    double deaths = scenario->counties[i].deaths * PERIOD_YEARS * (double)ledger->horizon;
    double averted = 0;
    for (size_t u = 0; u < use; u++) {
        averted += account_sum(ledger_account(ledger, i, u), 0, ledger->horizon).averted;
    }
    return deaths > 0 ? fmax(0, 1 - averted / deaths) : 0;
}

static void avert_in_county(const LivesScenario *scenario, Ledger *ledger, size_t m, size_t i) {
    Account *account = ledger_account(ledger, i, scenario->care_count + m);
    double left = share_left(scenario, ledger, i, scenario->care_count + m);
    for (size_t k = at_least(scenario->from_period, scenario->acts_from[m]); k < ledger->horizon;
         k++) {
        double units = account_sum(account, k, k + 1).places;
        double averted = left * PERIOD_YEARS *
                         measure_averts(measure_at(scenario, m), scenario->counties[i].deaths,
                                        units_today(scenario, m, i, k), units);
        for (AccountPart part = 0; units > 0 && part < PART_COUNT; part++) {
            if (account->lines[part] != NULL) {
                account->lines[part][k].averted = averted * account->lines[part][k].places / units;
            }
        }
    }
}

void lives_avert_by_measures(const LivesScenario *scenario, Ledger *ledger) {
    for (size_t m = 0; m < scenario->settings.measures.count; m++) {
        for (size_t i = 0; i < ledger->county_count; i++) {
            avert_in_county(scenario, ledger, m, i);
        }
    }
}

/* A run of quarters in which a measure does the same in one county. */
typedef struct {
    double deaths; /* a year, as are the next three */
    double today;
    double units;
    double next_units; /* that the next dollars would add */
    double years;      /* times the share of the deaths that all other uses leave */
} Exposure;

typedef struct {
    Exposure *items;
    size_t count;
    size_t capacity;
} Exposures;

/* For each year to come and each county, in that order. */
static double *share_out_next(LivesResult *result, size_t m) {
    const LivesScenario *scenario = result->scenario;
    size_t count = scenario->plan.county_count;
    double *next = ARENA_NEW(&result->arena, double, scenario->year_count *count);
    double *held = ARENA_NEW(&result->arena, double, count);
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        const PlanYear *year = &scenario->years[j];
        double dollars = 0;
        for (size_t k = year->first; k < year->end; k++) {
            dollars += NEXT_SHARE * scenario->budgets[k];
        }
        for (size_t i = 0; i < count; i++) {
            const Account *account = ledger_account(&result->ledger, i, scenario->care_count + m);
            held[i] = units_today(scenario, m, i, year->first) +
                      account_sum(account, year->end - 1, year->end).places;
        }
        measure_share_out(scenario, held,
                          dollars / year->length / measure_at(scenario, m)->cost_per_unit,
                          &next[j * count]);
        result->next_measures[m].dollars += dollars;
    }
    return next;
}

static Exposures list_exposures(LivesResult *result, size_t m) {
    const LivesScenario *scenario = result->scenario;
    const Ledger *ledger = &result->ledger;
    size_t use = scenario->care_count + m;
    const double *next = share_out_next(result, m);
    Exposures list = {0};
    for (size_t i = 0; i < ledger->county_count; i++) {
        double after = share_left(scenario, ledger, i, use + 1);
        double others = after > 0 ? share_left(scenario, ledger, i, use) *
                                        share_left(scenario, ledger, i, ledger->use_count) / after
                                  : 0;
        size_t first = list.count;
        for (size_t k = scenario->acts_from[m]; k < ledger->horizon; k++) {
            Exposure now = {scenario->counties[i].deaths, units_today(scenario, m, i, k),
                            account_sum(ledger_account(ledger, i, use), k, k + 1).places,
                            k < scenario->from_period
                                ? 0
                                : next[k / QUARTERS_PER_YEAR * ledger->county_count + i],
                            0};
            Exposure *last = list.count > first ? &list.items[list.count - 1] : NULL;
            if (last == NULL || last->today != now.today || last->units != now.units ||
                last->next_units != now.next_units) {
                list.items = arena_grow(&result->arena, list.items, &list.capacity, list.count + 1,
                                        sizeof now);
                last = &list.items[list.count++];
                *last = now;
            }
            last->years += others * PERIOD_YEARS;
        }
    }
    return list;
}

/* Without the next dollars, and with them. */
static BeforeAndAfter averted_by(const LivesMeasure *measure, const Exposures *list,
                                 double deaths_factor, double today_factor) {
    BeforeAndAfter sum = {0};
    for (const Exposure *e = list->items; e < list->items + list->count; e++) {
        double deaths = e->deaths * deaths_factor;
        sum.before += e->years * measure_averts(measure, deaths, e->today * today_factor, e->units);
        sum.after += e->years * measure_averts(measure, deaths, e->today * today_factor,
                                               e->units + e->next_units);
    }
    return sum;
}

/* Factors on the plan's own figures, one for each draw. */
typedef struct {
    size_t count;
    double *care;   /* on the deaths that a year in care averts */
    double *deaths; /* on the region's deaths */
    double *sum;    /* not a factor: the deaths averted so far, by care and the measures */
    Random random;
} Draws;

/* Every programme's effect is taken to be as uncertain as the pooled one, and to err with it. */
static double draw_effect(Random *random, double new_to_care) {
    double spread = log(POOLED_RATE_RATIO_HIGH / POOLED_RATE_RATIO_LOW) / WIDTH_OF_95;
    double ratio = POOLED_RATE_RATIO * exp(spread * random_normal(random));
    double factor = random_between(random, LEAST_NEW_TO_CARE, 1) / USUAL_NEW_TO_CARE;
    return (1 - ratio) / (1 - POOLED_RATE_RATIO) * fmin(factor, 1 / new_to_care);
}

/* The patients are held fixed, so the deaths averted move with an untreated person's risk: by the
 * count of the disorder, and by the drift of deaths from the data's end to the plan's. */
static Draws draw_epidemics(LivesResult *result) {
    const Scenario *plan = &result->scenario->plan;
    const IntervalSettings *interval = &plan->settings->interval;
    double wait = fmax(0, months_since_year_end(plan->first_month, plan->start.year));
    OutlookBasis basis = {plan->series, &plan->start, NULL, NO_RATES,
                          wait / MONTHS_PER_YEAR + (double)plan->horizon * PERIOD_YEARS};
    size_t count = (size_t)interval->draws;
    Outlook *outlooks = ARENA_NEW(&result->arena, Outlook, count);
    Error none = {0};
    outlook_draw(&basis, interval, NULL, outlooks, &none);

    Draws draws = {count,
                   ARENA_NEW(&result->arena, double, count),
                   ARENA_NEW(&result->arena, double, count),
                   ARENA_NEW(&result->arena, double, count),
                   {~(uint64_t)interval->seed}};
    Rates central = start_anchor(&plan->start, &MEDIAN_RATES, &NO_RATES);
    double risk = untreated_death_rate(&central, &plan->start.people);
    double deaths = central.of[RATE_MU] * plan->start.people.of[OUD];
    for (size_t d = 0; d < draws.count; d++) {
        const Outlook *outlook = &outlooks[d];
        draws.care[d] =
            risk > 0 ? untreated_death_rate(&outlook->rates, &outlook->people) / risk : 1;
        draws.care[d] *= draw_effect(&draws.random, result->scenario->settings.new_to_care);
        draws.deaths[d] =
            risk > 0 ? outlook->rates.of[RATE_MU] * outlook->people.of[OUD] / deaths : 1;
        draws.sum[d] = draws.care[d] * result->care.deaths_averted;
    }
    return draws;
}

static LivesMeasure draw_measure(const LivesMeasure *measure, Random *random) {
    static const double NEARLY_ALL = 0.99;
    MeasureDoubt doubt = usual_doubt(measure->id);
    LivesMeasure drawn = *measure;
    drawn.most_averted =
        fmin(NEARLY_ALL,
             drawn.most_averted * random_between(random, doubt.least_averted, doubt.most_averted));
    drawn.scale *= exp(random_between(random, log(doubt.least_scale), log(doubt.most_scale)));
    return drawn;
}

static void add_measure(LivesResult *result, size_t m, Draws *draws) {
    const LivesScenario *scenario = result->scenario;
    const LivesMeasure *measure = measure_at(scenario, m);
    Exposures exposures = list_exposures(result, m);
    BeforeAndAfter central = averted_by(measure, &exposures, 1, 1);
    NextDollars *next = &result->next_measures[m];
    next->spending = next->dollars;
    next->deaths_averted = central.after - central.before;

    double own = result->uses[scenario->care_count + m].deaths_averted;
    double *averted = ARENA_NEW(&result->arena, double, draws->count);
    double *further = ARENA_NEW(&result->arena, double, draws->count);
    for (size_t d = 0; d < draws->count; d++) {
        LivesMeasure drawn = draw_measure(measure, &draws->random);
        double today = random_between(&draws->random, 1 - DOUBT_OF_TODAY, 1 + DOUBT_OF_TODAY);
        BeforeAndAfter sums = averted_by(&drawn, &exposures, draws->deaths[d], today);
        averted[d] = own * (central.before > 0 ? sums.before / central.before : 1);
        further[d] = sums.after - sums.before;
        draws->sum[d] += averted[d];
    }
    result->measure_ranges[m] =
        interval_of(averted, draws->count, scenario->settings.plan.interval.level);
    next->range = interval_of(further, draws->count, scenario->settings.plan.interval.level);
}

void lives_add_ranges(LivesResult *result) {
    const IntervalSettings *interval = &result->scenario->settings.plan.interval;
    Draws draws = interval->on ? draw_epidemics(result) : (Draws){0};
    for (size_t m = 0; m < result->scenario->settings.measures.count; m++) {
        add_measure(result, m, &draws);
    }
    result->range = interval_of(draws.sum, draws.count, interval->level);
    Interval factors = interval_of(draws.care, draws.count, interval->level);
    double averted = result->care.deaths_averted;
    double further = result->next_care.deaths_averted;
    result->care_range = (Interval){factors.low * averted, factors.high * averted};
    result->next_care.range = (Interval){factors.low * further, factors.high * further};
}

/* A quarter is one step, unless that would take more out of a compartment than it has. */
static int steps_in_a_quarter(const Rates *rates) {
    double leaving[COMPARTMENT_COUNT] = {0};
    double fastest = 0;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        leaving[FLOWS[rate].from] += rates->of[rate];
        fastest = fmax(fastest, leaving[FLOWS[rate].from]);
    }
    return (int)fmax(1, ceil(fastest * PERIOD_YEARS));
}

void lives_add_course(LivesResult *result) {
    const Scenario *plan = &result->scenario->plan;
    int steps = steps_in_a_quarter(&plan->rates);
    double averted = 0;
    result->baseline[0] = result->trajectory[0] = plan->start.people;
    for (size_t k = 1; k <= plan->horizon; k++) {
        result->baseline[k] = result->baseline[k - 1];
        for (int step = 0; step < steps; step++) {
            result->baseline[k] =
                epidemic_step(&plan->rates, &result->baseline[k], PERIOD_YEARS / steps);
        }
        Compartments *state = &result->trajectory[k];
        *state = result->baseline[k];
        averted += result->quarters[k - 1].averted;
        double newcomers =
            result->quarters[k - 1].patients * result->scenario->settings.new_to_care;
        double moved = fmin(newcomers, state->of[OUD] + averted);
        state->of[CUMULATIVE_DEATHS] -= averted;
        state->of[OUD] += averted - moved;
        state->of[IN_TREATMENT] += moved;
    }
}
