#include "base/memory.h"
#include "solver/lives/check/parts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int by_value_for_money(const void *left, const void *right) {
    const LivesProgramme *a = left;
    const LivesProgramme *b = right;
    double first = a->cost_per_patient / (1 - a->rate_ratio);
    double second = b->cost_per_patient / (1 - b->rate_ratio);
    return (first > second) - (first < second);
}

static double yearly_money(const LivesProblem *problem, size_t year) {
    size_t first = problem->carry_forward ? 0 : year * LIVES_YEAR_QUARTERS;
    size_t end = problem->carry_forward ? problem->horizon : first + LIVES_YEAR_QUARTERS;
    end = end < problem->horizon ? end : problem->horizon;
    double sum = 0;
    for (size_t k = first; k < end; k++) {
        sum += problem->budgets[k];
    }
    return LIVES_YEAR_QUARTERS * sum / (double)(end - first);
}

void lives_fair_patients(const LivesProblem *problem, double *fair_patients) {
    LivesProgramme ranked[LIVES_MAX_PROGRAMMES];
    memcpy(ranked, problem->programmes, sizeof ranked);
    qsort(ranked, problem->programme_count, sizeof ranked[0], by_value_for_money);
    for (size_t year = 0; year < lives_years(problem); year++) {
        double money = yearly_money(problem, year);
        fair_patients[year] = 0;
        for (size_t rank = 0; rank < problem->programme_count && money > 0; rank++) {
            const LivesProgramme *programme = &ranked[rank];
            double patients =
                fmin(money / programme->cost_per_patient, programme->reach * problem->untreated);
            fair_patients[year] += (1 - programme->rate_ratio) * patients;
            money -= patients * programme->cost_per_patient;
        }
    }
}

static double term(double evenness, double averted, double fair) {
    const double as_good_as_none = 1e-100;
    if (fair <= 0) {
        return 0;
    }
    return evenness < as_good_as_none ? -averted
                                      : fair * expm1(-evenness * averted / fair) / evenness;
}

static void score_county(const LivesAudit *audit, size_t i, LivesScore *score) {
    const LivesProblem *problem = audit->problem;
    const LivesCounty *county = &problem->counties[i];
    LivesTotals *totals = &score->counties[i];
    for (size_t k = 0; k < problem->horizon; k++) {
        double averted = 0;
        for (size_t t = 0; t < problem->programme_count; t++) {
            size_t cell = lives_cell(problem, i, t, k);
            double patients = audit->plan->patients[cell];
            averted += county->death_rate * (1 - problem->programmes[t].rate_ratio) * patients;
            totals->patient_years += PERIOD_YEARS * patients;
            totals->dollars += audit->plan->dollars[cell];
            totals->new_sites += audit->plan->ordered[cell];
            score->year_dollars[k / LIVES_YEAR_QUARTERS] += audit->plan->dollars[cell];
        }
        double fair = lives_fair_share(audit, i, k);
        totals->deaths_averted += PERIOD_YEARS * averted;
        totals->fair_share += PERIOD_YEARS * fair;
        score->quarter_deaths_averted[k] += PERIOD_YEARS * averted;
        score->objective += PERIOD_YEARS * county->weight * term(problem->evenness, averted, fair);
    }
    score->all.deaths_averted += totals->deaths_averted;
    score->all.fair_share += totals->fair_share;
    score->all.patient_years += totals->patient_years;
    score->all.dollars += totals->dollars;
    score->all.new_sites += totals->new_sites;
}

LivesScore lives_check(const LivesProblem *problem, const LivesPlan *plan) {
    LivesScore score = {.counties = allocate(problem->county_count, sizeof(LivesTotals))};
    LivesAudit audit = {.problem = problem, .plan = plan, .violations = &score.violations};
    lives_fair_patients(problem, audit.fair_patients);
    for (size_t i = 0; i < problem->county_count; i++) {
        score_county(&audit, i, &score);
    }
    lives_check_shared_rules(&audit);
    lives_check_counties(&audit);
    return score;
}

void lives_score_free(LivesScore *score) {
    free(score->counties);
    notes_free(&score->violations);
    *score = (LivesScore){0};
}
