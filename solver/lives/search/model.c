#include "solver/lives/search/model.h"

#include <math.h>

static int kept_open(const LivesProblem *problem, size_t county, size_t t, size_t quarter) {
    int sites = 0;
    for (size_t k = 0; problem->amendment != NULL && k <= quarter; k++) {
        sites += problem->amendment->earlier.opened[lives_cell(problem, county, t, k)];
    }
    return sites;
}

int lives_kept_sites(const LivesProblem *problem, size_t county, size_t t) {
    const LivesAmendment *amendment = problem->amendment;
    return amendment == NULL ? 0 : lives_plan_sites(problem, &amendment->earlier, county, t);
}

double lives_settled_dollars(const LivesProblem *problem, size_t county, size_t t, size_t quarter) {
    const LivesAmendment *amendment = problem->amendment;
    if (amendment == NULL) {
        return 0;
    }
    size_t cell = lives_cell(problem, county, t, quarter);
    if (quarter < amendment->from_period) {
        return amendment->earlier.dollars[cell];
    }
    const LivesProgramme *programme = &problem->programmes[t];
    return programme->setup_cost * amendment->earlier.ordered[cell] +
           PERIOD_YEARS * programme->running_cost * kept_open(problem, county, t, quarter);
}

static double cost_of_effect(const LivesProgramme *programme) {
    return programme->cost_per_patient / (1 - programme->rate_ratio);
}

/* Z: the effect of a year's money, spent on the best programmes first. */
static double fair_patients(const LivesProblem *problem, size_t year) {
    double dollars = 0;
    double duration = 0;
    for (size_t k = 0; k < problem->horizon; k++) {
        if (problem->carry_forward || k / LIVES_YEAR_QUARTERS == year) {
            dollars += problem->budgets[k];
            duration += PERIOD_YEARS;
        }
    }
    dollars /= duration;

    double effect = 0;
    unsigned used = 0;
    for (size_t turn = 0; turn < problem->programme_count; turn++) {
        const LivesProgramme *best = NULL;
        for (size_t t = 0; t < problem->programme_count; t++) {
            const LivesProgramme *programme = &problem->programmes[t];
            if (!lives_picks(used, t) &&
                (best == NULL || cost_of_effect(programme) < cost_of_effect(best))) {
                best = programme;
            }
        }
        if (best == NULL) {
            break;
        }
        used |= 1U << (best - problem->programmes);
        double spent = lesser(dollars, best->cost_per_patient * best->reach * problem->untreated);
        effect += spent / cost_of_effect(best);
        dollars -= spent;
    }
    return effect;
}

static bool something_opens(const LivesProblem *problem, size_t quarter) {
    for (size_t t = 0; t < problem->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        size_t start = programme->capacity > 0 ? lives_first_quarter(problem) : 0;
        if (start + programme->lead == quarter) {
            return true;
        }
        for (size_t i = 0; problem->amendment != NULL && i < problem->county_count; i++) {
            if (problem->amendment->earlier.opened[lives_cell(problem, i, t, quarter)] > 0) {
                return true;
            }
        }
    }
    return false;
}

static void start_phase(Model *model, size_t quarter) {
    const LivesProblem *problem = model->problem;
    Phase *phase = &model->phases[model->phase_count++];
    phase->first_quarter = quarter;
    phase->year = quarter / LIVES_YEAR_QUARTERS;
    phase->fair_patients = fair_patients(problem, phase->year);
    for (size_t t = 0; t < model->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        bool is_open = quarter >= lives_first_quarter(problem) + programme->lead;
        phase->opening[t] = is_open && phase->fair_patients > 0 ? programme->capacity : 0;
    }
    model->year_starts[phase->year + 1] = model->phase_count;
}

static void add_phases(Model *model) {
    const LivesProblem *problem = model->problem;
    size_t first = lives_first_quarter(problem);
    for (size_t k = first; k < problem->horizon; k++) {
        if (k == first || k % LIVES_YEAR_QUARTERS == 0 || something_opens(problem, k)) {
            start_phase(model, k);
        }
        model->phases[model->phase_count - 1].quarters++;
        model->phases[model->phase_count - 1].duration += PERIOD_YEARS;
    }
}

static void add_site_dollars(Model *model) {
    const LivesProblem *problem = model->problem;
    for (size_t t = 0; t < model->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        if (programme->capacity == 0) {
            continue;
        }
        model->site_dollars.of[model->first_year][t] = programme->setup_cost;
        for (size_t k = lives_first_quarter(problem) + programme->lead; k < problem->horizon; k++) {
            model->site_dollars.of[k / LIVES_YEAR_QUARTERS][t] +=
                PERIOD_YEARS * programme->running_cost;
        }
    }
}

static double places_today(const LivesProblem *problem, size_t county, size_t t, size_t quarter) {
    const LivesProgramme *programme = &problem->programmes[t];
    if (programme->capacity == 0) {
        return quarter >= programme->lead ? INFINITY : 0;
    }
    return programme->room * problem->counties[county].existing[t] +
           programme->capacity * kept_open(problem, county, t, quarter);
}

static void add_programme(const Model *model, size_t i, size_t t, Area *area) {
    const LivesProblem *problem = model->problem;
    const LivesProgramme *programme = &problem->programmes[t];
    double pool = programme->reach * problem->untreated * area->need;
    area->pool[t] = area->worth > 0 ? pool : 0;
    for (size_t p = 0; p < model->phase_count; p++) {
        const Phase *phase = &model->phases[p];
        double places = places_today(problem, i, t, phase->first_quarter);
        area->places[p * model->programme_count + t] = phase->fair_patients > 0 ? places : 0;
    }
    if (programme->capacity > 0) {
        double unserved = pool - programme->room * problem->counties[i].existing[t];
        double needed = lesser(ceil(unserved / programme->capacity), LIVES_MAX_SITES);
        area->box.most[t] = (int)greater(0, needed - lives_kept_sites(problem, i, t));
    }
}

static void add_area(Model *model, size_t i) {
    const LivesCounty *county = &model->problem->counties[i];
    Area *area = &model->areas[i];
    area->need = county->need;
    area->worth = county->weight * county->death_rate;
    area->places = ARENA_NEW(&model->arena, double, patient_cells(model));
    area->total = (Interval){-INFINITY, INFINITY};
    for (size_t year = 0; year < model->years; year++) {
        area->yearly[year] = area->total;
    }
    for (size_t t = 0; t < model->programme_count; t++) {
        add_programme(model, i, t, area);
    }
}

static double yearly_objective(double evenness, const Area *area, double fair_patients,
                               double effect) {
    double fair = area->need * fair_patients;
    if (fair <= 0) {
        return 0;
    }
    double rate = evenness * effect / fair;
    return rate > 0 ? area->worth * effect * expm1(-rate) / rate : -area->worth * effect;
}

static double past_objective(const Model *model) {
    const LivesProblem *problem = model->problem;
    double objective = 0;
    for (size_t k = 0; k < lives_first_quarter(problem); k++) {
        double fair = fair_patients(problem, k / LIVES_YEAR_QUARTERS);
        for (size_t i = 0; i < model->area_count; i++) {
            double effect = 0;
            for (size_t t = 0; t < model->programme_count; t++) {
                effect += (1 - problem->programmes[t].rate_ratio) *
                          problem->amendment->earlier.patients[lives_cell(problem, i, t, k)];
            }
            objective +=
                PERIOD_YEARS * yearly_objective(problem->evenness, &model->areas[i], fair, effect);
        }
    }
    return objective;
}

Model lives_model_new(const LivesProblem *problem) {
    Model model = {
        .problem = problem,
        .programme_count = problem->programme_count,
        .first_year = lives_first_quarter(problem) / LIVES_YEAR_QUARTERS,
        .years = lives_years(problem),
        .area_count = problem->county_count,
    };
    add_phases(&model);
    add_site_dollars(&model);
    model.areas = ARENA_NEW(&model.arena, Area, model.area_count);
    size_t *every_county = ARENA_NEW(&model.arena, size_t, model.area_count);
    for (size_t i = 0; i < model.area_count; i++) {
        every_county[i] = i;
        add_area(&model, i);
    }
    model.every_county = every_county;
    model.past_objective = past_objective(&model);
    return model;
}

void lives_model_free(Model *model) {
    arena_free(&model->arena);
}

double lives_phase_objective(const Model *model, const Area *area, size_t phase, double effect) {
    const Phase *of = &model->phases[phase];
    return of->duration *
           yearly_objective(model->problem->evenness, area, of->fair_patients, effect);
}

void lives_choice_dollars(const Model *model, const Choice *choice, YearTable *dollars) {
    for (size_t year = model->first_year; year < model->years; year++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            double patient_years = 0;
            for (size_t p = model->year_starts[year]; p < model->year_starts[year + 1]; p++) {
                patient_years +=
                    model->phases[p].duration * choice->patients[p * model->programme_count + t];
            }
            dollars->of[year][t] = patient_years * model->problem->programmes[t].cost_per_patient +
                                   model->site_dollars.of[year][t] * choice->sites[t];
        }
    }
}

double lives_years_objective(const Model *model, const Area *area, const Choice *choice,
                             const YearTable *dollars, size_t first_year, size_t end_year) {
    double objective = 0;
    for (size_t p = model->year_starts[first_year]; p < model->year_starts[end_year]; p++) {
        double effect = 0;
        for (size_t t = 0; t < model->programme_count; t++) {
            effect += (1 - model->problem->programmes[t].rate_ratio) *
                      choice->patients[p * model->programme_count + t];
        }
        objective += lives_phase_objective(model, area, p, effect);
    }
    for (size_t t = 0; area->tolls != NULL && t < model->programme_count; t++) {
        objective += first_year == model->first_year ? area->tolls->site[t] * choice->sites[t] : 0;
        for (size_t year = first_year; year < end_year; year++) {
            objective += area->tolls->dollar.of[year][t] * dollars->of[year][t];
        }
    }
    return objective;
}

double lives_choice_objective(const Model *model, const Area *area, const Choice *choice) {
    YearTable dollars;
    lives_choice_dollars(model, choice, &dollars);
    return lives_years_objective(model, area, choice, &dollars, model->first_year, model->years);
}

void lives_fill_places(const Model *model, const Area *area, Choice *choice) {
    for (size_t p = 0; p < model->phase_count; p++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            choice->patients[p * model->programme_count + t] =
                places_with(model, area, p, t, choice->sites[t]);
        }
    }
}

double lives_row_use(const Model *model, const Row *row, const int *sites,
                     const YearTable *dollars) {
    double use = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        if (!lives_picks(row->programmes, t)) {
            continue;
        }
        if (row->counts_sites) {
            use += sites[t];
            continue;
        }
        for (size_t year = row->first_year; year <= row->last_year; year++) {
            use += dollars->of[year][t];
        }
    }
    return use;
}
