#include "solver/lives/search/patients.h"

#include "solver/lives/search/rules.h"

#include <math.h>
#include <string.h>

enum {
    MAX_SURCHARGE_STEPS = 100
};

/* Patients for some years, and what they come to. */
typedef struct {
    double cost;  /* the objective and the shared rows' charges */
    double bound; /* on the cost plus the surcharge being tried, for any patients */
    double dollars;
    double patients[MAX_PATIENT_CELLS];
} Spending;

/* The search for one county's patients at fixed sites. Dollars here are the patients' alone. */
typedef struct {
    Pricing *pricing;
    const Model *model;
    const int *sites;
    double *rents;
    Interval yearly[LIVES_MAX_YEARS];
    double full[LIVES_MAX_YEARS];
} Task;

/* The years that one bound covers, and their best answer to a surcharge. */
typedef struct {
    size_t first_year;
    size_t end_year;
    void (*answer)(Task *task, size_t first_year, double surcharge, Spending *spending);
} Span;

void lives_pricing_start(Pricing *pricing, const Area *area, const Charges *charges) {
    pricing->area = area;
    pricing->charges = charges;
    pricing->total_surcharge = 0;
    for (size_t year = 0; year < pricing->model->years; year++) {
        pricing->menus[year].surcharge = NAN;
    }
}

static double fill_until(double evenness, double worth, double charge_of_effect) {
    if (charge_of_effect <= 0) {
        return INFINITY;
    }
    if (charge_of_effect >= worth) {
        return 0;
    }
    return evenness > 0 ? log(worth / charge_of_effect) / evenness : INFINITY;
}

static const Menu *menu_for(Pricing *pricing, size_t year, double surcharge) {
    Menu *menu = &pricing->menus[year];
    if (menu->surcharge == surcharge) {
        return menu;
    }
    const LivesProblem *problem = pricing->model->problem;
    double of_effect[LIVES_MAX_PROGRAMMES];
    menu->surcharge = surcharge;
    for (size_t t = 0; t < problem->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        double price = pricing->charges->dollar.of[year][t] + surcharge;
        menu->charge[t] = programme->cost_per_patient * price;
        of_effect[t] = menu->charge[t] / (1 - programme->rate_ratio);
        menu->until[t] = fill_until(problem->evenness, pricing->area->worth, of_effect[t]);
        size_t place = t;
        for (; place > 0 && of_effect[menu->order[place - 1]] > of_effect[t]; place--) {
            menu->order[place] = menu->order[place - 1];
        }
        menu->order[place] = t;
    }
    return menu;
}

/* The closed form. Returns Σ (1 − ρ) y. */
static double fill_phase(const Task *task, const Menu *menu, size_t p, double *patients) {
    const Model *model = task->model;
    const Area *area = task->pricing->area;
    double fair = area->need * model->phases[p].fair_patients;
    double effect = 0;
    for (size_t turn = 0; turn < model->programme_count; turn++) {
        size_t t = menu->order[turn];
        double gain = 1 - model->problem->programmes[t].rate_ratio;
        double wanted = fair > 0 ? fair * menu->until[t] - effect : 0;
        double places = places_with(model, area, p, t, task->sites[t]);
        patients[t] = wanted <= 0 ? 0 : wanted >= gain * places ? places : wanted / gain;
        effect += gain * patients[t];
    }
    return effect;
}

static void answer_year(Task *task, size_t year, double surcharge, Spending *spending) {
    const Model *model = task->model;
    const Area *area = task->pricing->area;
    const Menu *menu = menu_for(task->pricing, year, surcharge);
    spending->bound = 0;
    spending->dollars = 0;
    for (size_t p = model->year_starts[year]; p < model->year_starts[year + 1]; p++) {
        const Phase *phase = &model->phases[p];
        double *patients = &spending->patients[p * model->programme_count];
        double effect = fill_phase(task, menu, p, patients);
        double objective = lives_phase_objective(model, area, p, effect);

        /* The worth of more effect, w m exp(−η z / f), follows from the term itself. */
        double margin = area->worth * phase->duration;
        if (effect > 0) {
            margin += objective * model->problem->evenness / (area->need * phase->fair_patients);
        }
        spending->bound += objective;
        for (size_t t = 0; t < model->programme_count; t++) {
            const LivesProgramme *programme = &model->problem->programmes[t];
            double charge = phase->duration * menu->charge[t];
            spending->bound += charge * patients[t];
            spending->dollars += phase->duration * programme->cost_per_patient * patients[t];
            task->rents[p * model->programme_count + t] =
                greater(0, margin * (1 - programme->rate_ratio) - charge);
        }
    }
    spending->cost = spending->bound - surcharge * spending->dollars;
}

/* Any patients who cost `dollars` in a year: the same share of every place. */
static void add_spread(const Task *task, size_t year, double dollars, Spending *spending) {
    const Model *model = task->model;
    const Pricing *pricing = task->pricing;
    double share = task->full[year] > 0 ? dollars / task->full[year] : 0;
    for (size_t p = model->year_starts[year]; p < model->year_starts[year + 1]; p++) {
        double effect = 0;
        for (size_t t = 0; t < model->programme_count; t++) {
            const LivesProgramme *programme = &model->problem->programmes[t];
            double patients = share * places_with(model, pricing->area, p, t, task->sites[t]);
            spending->patients[p * model->programme_count + t] = patients;
            spending->cost += model->phases[p].duration * programme->cost_per_patient * patients *
                              pricing->charges->dollar.of[year][t];
            effect += (1 - programme->rate_ratio) * patients;
        }
        spending->cost += lives_phase_objective(model, pricing->area, p, effect);
    }
    spending->dollars += dollars;
}

static void blend(const Model *model, const Span *span, const Spending *near, const Spending *far,
                  double target, Spending *result) {
    double share = (target - near->dollars) / (far->dollars - near->dollars);
    size_t end = model->year_starts[span->end_year] * model->programme_count;
    for (size_t cell = model->year_starts[span->first_year] * model->programme_count; cell < end;
         cell++) {
        result->patients[cell] =
            near->patients[cell] + share * (far->patients[cell] - near->patients[cell]);
    }
    result->cost = near->cost + share * (far->cost - near->cost);
    result->dollars = target;
}

/* `spending` is the answer to `surcharge` and misses the target, and `far` is on its other side.
 * Moves both in until their blend is as good as the bound, and leaves that blend in `spending`.
 * Returns the last surcharge tried. */
static double meet_target(Task *task, const Span *span, double surcharge, double target,
                          Spending *spending, Spending *far) {
    Spending spare;
    Spending *near = spending;
    Spending *trial = &spare;
    double tried = surcharge;
    double bound = spending->bound;
    for (int step = 0; step < MAX_SURCHARGE_STEPS; step++) {
        tried = (far->cost - near->cost) / (near->dollars - far->dollars);
        span->answer(task, span->first_year, tried, trial);
        bound = trial->bound - (tried - surcharge) * target;
        double size = fabs(near->cost) + fabs(far->cost) + fabs(tried * near->dollars);
        double gap = near->cost + tried * near->dollars - (trial->cost + tried * trial->dollars);
        bool is_near = (trial->dollars - target) * (near->dollars - target) > 0;
        if (gap <= task->pricing->precision * size) {
            break;
        }
        Spending **end = is_near ? &near : &far;
        Spending *replaced = *end;
        *end = trial;
        trial = replaced;
    }
    blend(task->model, span, near, far, target, spending);
    spending->bound = bound;
    return tried;
}

/* Whether dollars are off their bound by more than rounding. */
static bool misses(double dollars, double target) {
    const double rounding = 1e-14;
    return fabs(dollars - target) > rounding * dollars;
}

static void answer_bounded_year(Task *task, size_t year, double surcharge, Spending *spending) {
    answer_year(task, year, surcharge, spending);
    double target = clamped(spending->dollars, task->yearly[year]);
    if (misses(spending->dollars, target)) {
        Spending far;
        far.cost = 0;
        far.dollars = 0;
        add_spread(task, year, target < spending->dollars ? 0 : task->full[year], &far);
        meet_target(task, &(Span){year, year + 1, answer_year}, surcharge, target, spending, &far);
    }
}

static void answer_all_years(Task *task, size_t first_year, double surcharge, Spending *spending) {
    double cost = 0;
    double bound = 0;
    double dollars = 0;
    for (size_t year = first_year; year < task->model->years; year++) {
        if (task->pricing->area->has_dollar_limits) {
            answer_bounded_year(task, year, surcharge, spending);
        } else {
            answer_year(task, year, surcharge, spending);
        }
        cost += spending->cost;
        bound += spending->bound;
        dollars += spending->dollars;
    }
    spending->cost = cost;
    spending->bound = bound;
    spending->dollars = dollars;
}

static double site_dollars(const Model *model, size_t year, const int *sites) {
    double dollars = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        dollars += model->site_dollars.of[year][t] * sites[t];
    }
    return dollars;
}

static double full_dollars(const Model *model, const Area *area, size_t year, const int *sites) {
    double dollars = 0;
    for (size_t p = model->year_starts[year]; p < model->year_starts[year + 1]; p++) {
        for (size_t t = 0; t < model->programme_count; t++) {
            dollars += model->phases[p].duration * model->problem->programmes[t].cost_per_patient *
                       places_with(model, area, p, t, sites[t]);
        }
    }
    return dollars;
}

/* The part of `bounds`, less what the sites cost, that lies within `possible`. */
static Interval for_patients(Interval bounds, double sites, Interval possible) {
    return (Interval){clamped(bounds.least - sites, possible),
                      clamped(bounds.most - sites, possible)};
}

static void spend_within_bounds(Task *task, Spending *spending) {
    const Model *model = task->model;
    const Area *area = task->pricing->area;
    Interval possible = {0, 0};
    double all_sites = 0;
    for (size_t year = model->first_year; year < model->years; year++) {
        double sites = site_dollars(model, year, task->sites);
        task->full[year] = full_dollars(model, area, year, task->sites);
        task->yearly[year] =
            for_patients(area->yearly[year], sites, (Interval){0, task->full[year]});
        possible.least += lesser(task->yearly[year].least, task->yearly[year].most);
        possible.most += task->yearly[year].most;
        all_sites += sites;
    }
    answer_all_years(task, model->first_year, 0, spending);
    double target = clamped(spending->dollars, for_patients(area->total, all_sites, possible));
    task->pricing->total_surcharge = 0;
    if (!misses(spending->dollars, target)) {
        return;
    }
    Spending far;
    far.cost = 0;
    far.dollars = 0;
    for (size_t year = model->first_year; year < model->years; year++) {
        double extreme = target < spending->dollars ? 0 : INFINITY;
        add_spread(task, year, clamped(extreme, task->yearly[year]), &far);
    }
    Span span = {model->first_year, model->years, answer_all_years};
    task->pricing->total_surcharge = meet_target(task, &span, 0, target, spending, &far);
}

double lives_best_patients(Pricing *pricing, Choice *choice, Cut *cut) {
    const Model *model = pricing->model;
    Task task;
    task.pricing = pricing;
    task.model = model;
    task.sites = choice->sites;
    task.rents = cut->rent;
    Spending spending;
    if (pricing->area->has_dollar_limits) {
        spend_within_bounds(&task, &spending);
    } else {
        answer_all_years(&task, model->first_year, 0, &spending);
    }
    memcpy(choice->patients, spending.patients, patient_cells(model) * sizeof(double));

    double site_charges = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        double shared = pricing->charges->site[t];
        double own = 0;
        for (size_t year = model->first_year; year < model->years; year++) {
            shared += model->site_dollars.of[year][t] * pricing->charges->dollar.of[year][t];
            own += model->site_dollars.of[year][t] * pricing->menus[year].surcharge;
        }
        cut->site[t] = shared + own;
        site_charges += shared * choice->sites[t];
    }
    cut->value = spending.bound + site_charges;
    return spending.cost + site_charges;
}

static void start_failure(const Model *model, double miss, Cut *cut) {
    cut->value = miss;
    memset(cut->site, 0, sizeof cut->site);
    memset(cut->rent, 0, patient_cells(model) * sizeof(double));
}

/* The miss is of a ceiling that the sites alone pass, or of a floor that full places do not. */
static void fail_in_years(const Model *model, unsigned years, bool is_ceiling, double miss,
                          Cut *cut) {
    start_failure(model, miss - OWN_SLACK, cut);
    for (size_t t = 0; t < model->programme_count; t++) {
        for (size_t year = model->first_year; year < model->years; year++) {
            if (lives_picks(years, year)) {
                cut->site[t] += (is_ceiling ? 1 : -1) * model->site_dollars.of[year][t];
            }
        }
        for (size_t p = 0; !is_ceiling && p < model->phase_count; p++) {
            if (lives_picks(years, model->phases[p].year)) {
                cut->rent[p * model->programme_count + t] =
                    model->phases[p].duration * model->problem->programmes[t].cost_per_patient;
            }
        }
    }
}

static bool dollars_fail(const Model *model, const Area *area, const int *sites, Cut *cut) {
    Interval total = {0, 0};
    unsigned held_up_by_sites = 0;
    unsigned held_down_by_places = 0;
    for (size_t year = model->first_year; year < model->years; year++) {
        Interval bounds = area->yearly[year];
        double least = site_dollars(model, year, sites);
        double most = least + full_dollars(model, area, year, sites);
        double miss = greater(least - bounds.most, bounds.least - most);
        if (miss > OWN_SLACK) {
            fail_in_years(model, 1U << year, least - bounds.most > OWN_SLACK, miss, cut);
            return true;
        }
        held_up_by_sites |= least > bounds.least ? 1U << year : 0;
        held_down_by_places |= most < bounds.most ? 1U << year : 0;
        total.least += greater(least, bounds.least);
        total.most += lesser(most, bounds.most);
    }
    if (total.least - area->total.most > OWN_SLACK) {
        fail_in_years(model, held_up_by_sites, true, total.least - area->total.most, cut);
        return true;
    }
    if (area->total.least - total.most > OWN_SLACK) {
        fail_in_years(model, held_down_by_places, false, area->total.least - total.most, cut);
        return true;
    }
    return false;
}

static bool sum_fails(const Model *model, const SiteSum *sum, const int *sites, Cut *cut) {
    const double slack = 0.5;
    double count = 0;
    for (size_t t = 0; t < model->programme_count; t++) {
        count += lives_picks(sum->programmes, t) ? sites[t] : 0;
    }
    double miss = greater(count - sum->sites.most, sum->sites.least - count);
    if (miss < slack) {
        return false;
    }
    start_failure(model, miss - slack, cut);
    for (size_t t = 0; t < model->programme_count; t++) {
        if (lives_picks(sum->programmes, t)) {
            cut->site[t] = count - sum->sites.most == miss ? 1 : -1;
        }
    }
    return true;
}

bool lives_sites_fail(const Pricing *pricing, const int *sites, Cut *cut) {
    const Area *area = pricing->area;
    for (size_t s = 0; s < area->sum_count; s++) {
        if (sum_fails(pricing->model, &area->sums[s], sites, cut)) {
            return true;
        }
    }
    return area->has_dollar_limits && dollars_fail(pricing->model, area, sites, cut);
}
