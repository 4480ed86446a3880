#include "solver/lives/search/finish.h"

#include "base/memory.h"
#include "solver/lives/search/patients.h"
#include "solver/lives/search/rules.h"

#include <math.h>
#include <stdlib.h>

static const double NO_PATIENT = 1e-9;

static bool is_idle(const Model *model, const Area *area, const Choice *choice, size_t t) {
    if (choice->sites[t] <= area->box.least[t]) {
        return false;
    }
    for (size_t p = 0; p < model->phase_count; p++) {
        double places = places_with(model, area, p, t, choice->sites[t] - 1);
        if (choice->patients[p * model->programme_count + t] > places + NO_PATIENT) {
            return false;
        }
    }
    return true;
}

static bool meets_own_minimums(const Model *model, const Area *area, const Choice *choice) {
    YearTable dollars;
    lives_choice_dollars(model, choice, &dollars);
    double total = 0;
    bool meets = true;
    for (size_t year = model->first_year; year < model->years; year++) {
        Row row = {.programmes = LIVES_ALL, .first_year = year, .last_year = year};
        double use = lives_row_use(model, &row, choice->sites, &dollars);
        meets &= use >= area->yearly[year].least - OWN_SLACK;
        total += use;
    }
    for (size_t s = 0; s < area->sum_count; s++) {
        Row row = {.programmes = area->sums[s].programmes, .counts_sites = true};
        meets &= lives_row_use(model, &row, choice->sites, NULL) >= area->sums[s].sites.least;
    }
    return meets && total >= area->total.least - OWN_SLACK;
}

static int by_index(const void *left, const void *right) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

static double use_of_a_site(const Model *model, const Row *row, size_t county, size_t t) {
    if (isinf(row->bounds.least) ||
        bsearch(&county, row->counties, row->county_count, sizeof(size_t), by_index) == NULL) {
        return 0;
    }
    int one[LIVES_MAX_PROGRAMMES] = {0};
    one[t] = 1;
    return lives_row_use(model, row, one, &model->site_dollars);
}

/* `surplus` is each row's use above its minimum. */
static bool drop_one(const Model *model, size_t county, size_t t, Choice *choice, double *surplus) {
    for (size_t r = 0; r < model->row_count; r++) {
        double use = use_of_a_site(model, &model->rows[r], county, t);
        if (use > 0 && use > surplus[r]) {
            return false;
        }
    }
    choice->sites[t]--;
    if (!meets_own_minimums(model, &model->areas[county], choice)) {
        choice->sites[t]++;
        return false;
    }
    for (size_t r = 0; r < model->row_count; r++) {
        surplus[r] -= use_of_a_site(model, &model->rows[r], county, t);
    }
    return true;
}

static double *surplus_of_rows(const Model *model, const Choice *choices) {
    double *surplus = allocate(model->row_count, sizeof(double));
    for (size_t r = 0; r < model->row_count; r++) {
        const Row *row = &model->rows[r];
        surplus[r] = -row->bounds.least;
        for (size_t member = 0; isfinite(surplus[r]) && member < row->county_count; member++) {
            const Choice *choice = &choices[row->counties[member]];
            YearTable dollars;
            lives_choice_dollars(model, choice, &dollars);
            surplus[r] += lives_row_use(model, row, choice->sites, &dollars);
        }
    }
    return surplus;
}

static size_t dearest_sites(const Model *model, unsigned among) {
    size_t dearest = 0;
    double most = -1;
    for (size_t t = 0; t < model->programme_count; t++) {
        double dollars = 0;
        for (size_t year = model->first_year; year < model->years; year++) {
            dollars += model->site_dollars.of[year][t];
        }
        if (lives_picks(among, t) && dollars > most) {
            dearest = t;
            most = dollars;
        }
    }
    return dearest;
}

void lives_drop_idle_sites(const Model *model, Choice *choices) {
    double *surplus = surplus_of_rows(model, choices);
    unsigned left = LIVES_ALL;
    for (size_t turn = 0; turn < model->programme_count; turn++) {
        size_t t = dearest_sites(model, left);
        left &= ~(1U << t);
        for (size_t i = 0; i < model->area_count; i++) {
            bool dropped = true;
            while (dropped && is_idle(model, &model->areas[i], &choices[i], t)) {
                dropped = drop_one(model, i, t, &choices[i], surplus);
            }
        }
    }
    free(surplus);
}

static void copy_settled(const LivesProblem *problem, size_t i, size_t t, LivesPlan *plan) {
    const LivesAmendment *amendment = problem->amendment;
    for (size_t k = 0; amendment != NULL && k < problem->horizon; k++) {
        size_t cell = lives_cell(problem, i, t, k);
        plan->patients[cell] = k < amendment->from_period ? amendment->earlier.patients[cell] : 0;
        plan->dollars[cell] = lives_settled_dollars(problem, i, t, k);
        plan->ordered[cell] = amendment->earlier.ordered[cell];
        plan->opened[cell] = amendment->earlier.opened[cell];
    }
}

static void add_choice(const Model *model, size_t i, size_t t, const Choice *choice,
                       LivesPlan *plan) {
    const LivesProblem *problem = model->problem;
    const LivesProgramme *programme = &problem->programmes[t];
    size_t first = lives_first_quarter(problem);
    int sites = choice->sites[t];
    lives_plan_order(problem, plan, i, t, first, sites);
    plan->dollars[lives_cell(problem, i, t, first)] += programme->setup_cost * sites;
    for (size_t p = 0; p < model->phase_count; p++) {
        const Phase *phase = &model->phases[p];
        Interval places = {0, places_with(model, &model->areas[i], p, t, sites)};
        double patients = clamped(choice->patients[p * model->programme_count + t], places);
        for (size_t k = phase->first_quarter; k < phase->first_quarter + phase->quarters; k++) {
            size_t cell = lives_cell(problem, i, t, k);
            double running = k >= first + programme->lead ? programme->running_cost * sites : 0;
            plan->patients[cell] = patients;
            plan->dollars[cell] +=
                PERIOD_YEARS * (programme->cost_per_patient * patients + running);
        }
    }
}

LivesPlan lives_plan_of(const Model *model, const Choice *choices) {
    LivesPlan plan = lives_plan_new(model->problem);
    for (size_t i = 0; i < model->area_count; i++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            copy_settled(model->problem, i, t, &plan);
            add_choice(model, i, t, &choices[i], &plan);
        }
    }
    return plan;
}
