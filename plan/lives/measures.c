/* Naloxone and the like: who gets the units, and the deaths that they avert. */
#include "plan/lives/steps.h"

#include "base/memory.h"
#include "plan/lives/usual.h"

#include <math.h>
#include <stdlib.h>

static const double FEW_KITS_A_DEATH = 20;

typedef struct {
    double held; /* units for each yearly death */
    double deaths;
} Supply;

double measure_averts(const LivesMeasure *measure, double deaths, double today, double units) {
    if (deaths <= 0 || units <= 0) {
        return 0;
    }
    double a = measure->most_averted;
    double left = a * exp(-today / (measure->scale * deaths));
    return deaths * left / (1 - a + left) * -expm1(-units / (measure->scale * deaths));
}

static int compare_supplies(const void *left, const void *right) {
    double a = ((const Supply *)left)->held;
    double b = ((const Supply *)right)->held;
    return (a > b) - (a < b);
}

void measure_share_out(const LivesScenario *scenario, const double *held, double units,
                       double *shares) {
    size_t county_count = scenario->plan.county_count;
    Supply *supplies = allocate(county_count, sizeof *supplies);
    size_t count = 0;
    for (size_t i = 0; i < county_count; i++) {
        double deaths = scenario->counties[i].deaths;
        if (deaths > 0) {
            supplies[count++] = (Supply){held[i] / deaths, deaths};
        }
    }
    qsort(supplies, count, sizeof *supplies, compare_supplies);
    double level = INFINITY;
    double deaths = 0;
    double all_units = units;
    for (size_t s = 0; s < count && supplies[s].held < level; s++) {
        deaths += supplies[s].deaths;
        all_units += supplies[s].held * supplies[s].deaths;
        level = all_units / deaths;
    }
    free(supplies);
    for (size_t i = 0; i < county_count; i++) {
        double own = scenario->counties[i].deaths;
        shares[i] = own > 0 && units > 0 ? fmax(0, level * own - held[i]) : 0;
    }
}

static bool read_by_county(LivesScenario *scenario, size_t m, const SettingList *given,
                           double *today, Error *error) {
    Scenario *plan = &scenario->plan;
    const char *pointer = arena_format(&plan->arena, "/measures/%zu/today", m);
    bool *is_given = ARENA_NEW(&plan->arena, bool, plan->county_count);
    const KeyedNumber *entries = given->items;
    for (size_t e = 0; e < given->count; e++) {
        size_t i;
        if (!scenario_find_county(plan, entries[e].key, pointer, &i, error)) {
            return false;
        }
        today[i] = entries[e].value;
        is_given[i] = true;
    }
    NameList missing = {0};
    for (size_t i = 0; i < plan->county_count; i++) {
        if (!is_given[i]) {
            name_list_add(&missing, plan->counties[i].name, plan->counties[i].fips);
        }
    }
    return missing.count == 0 ||
           FAIL_AT_FIELD(error, pointer,
                         "What is provided today is not given for %s. Give every county's, with 0 "
                         "where there is none, or one number for the region.",
                         name_list_text(&missing).text);
}

static bool read_today(LivesScenario *scenario, size_t m, const LivesMeasure *measure,
                       Error *error) {
    Scenario *plan = &scenario->plan;
    double *today = ARENA_NEW(&plan->arena, double, plan->county_count);
    scenario->today[m] = today;
    if (!measure->today.single && !read_by_county(scenario, m, &measure->today, today, error)) {
        return false;
    }
    double deaths = plan->rates.of[RATE_MU] * scenario->untreated;
    double units = 0;
    for (size_t i = 0; deaths > 0 && i < plan->county_count; i++) {
        if (measure->today.single) {
            today[i] =
                *(const double *)measure->today.items * scenario->counties[i].deaths / deaths;
        }
        units += today[i];
    }
    if (same_label(measure->id, NALOXONE_ID) && units < FEW_KITS_A_DEATH * deaths) {
        notes_add(&plan->warnings, "naloxone_today_low", NULL,
                  "%s kits a year is under %g for each yearly death, so further kits may seem to "
                  "avert more than they would. Count those of pharmacies and other programmes too.",
                  figure_count(units).text, FEW_KITS_A_DEATH);
    }
    return true;
}

static void enter_year(LivesScenario *scenario, size_t m, const LivesMeasure *measure, size_t j) {
    size_t count = scenario->plan.county_count;
    size_t use = scenario->care_count + m;
    const SettingList *budgets = &measure->annual_budget;
    double budget = ((const double *)budgets->items)[budgets->single ? 0 : j];
    double *held = allocate(count, sizeof *held);
    double *units = allocate(count, sizeof *units);
    for (size_t i = 0; i < count; i++) {
        const Claim *claim = lives_claim(scenario, i, use, j);
        held[i] = scenario->today[m][i] + claim->running + claim->places;
    }
    measure_share_out(scenario, held, budget / measure->cost_per_unit, units);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = scenario->years[j].first; units[i] > 0 && k < scenario->years[j].end; k++) {
            Quarter *line =
                ledger_line(&scenario->decided, i, use, PART_PLANNED, &scenario->plan.arena);
            line[k].places = units[i];
            line[k].budget = units[i] * measure->cost_per_unit * PERIOD_YEARS;
            line[k].spending = line[k].budget;
        }
    }
    free(units);
    free(held);
}

bool lives_enter_measures(LivesScenario *scenario, Error *error) {
    const LivesMeasure *measures = scenario->settings.measures.items;
    for (size_t m = 0; m < scenario->settings.measures.count; m++) {
        if (!read_today(scenario, m, &measures[m], error)) {
            return false;
        }
        for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
            enter_year(scenario, m, &measures[m], j);
        }
        size_t start = lives_first_funded(scenario, scenario->care_count + m);
        start = start < scenario->plan.horizon ? start : scenario->from_period;
        scenario->acts_from[m] = start + (size_t)measures[m].lead;
    }
    return true;
}
