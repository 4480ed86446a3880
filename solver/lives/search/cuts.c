#include "solver/lives/search/cuts.h"

#include <math.h>

double lives_cut_height(const Pricing *pricing, const Cut *cut, size_t t, int sites) {
    const Model *model = pricing->model;
    double sum = cut->site[t] * sites;
    for (size_t p = 0; p < model->phase_count; p++) {
        if (model->phases[p].opening[t] > 0) {
            sum -= cut->rent[p * model->programme_count + t] *
                   places_with(model, pricing->area, p, t, sites);
        }
    }
    return sum;
}

static int lowest_between(const Pricing *pricing, const Cut *cut, size_t t, int least, int most) {
    while (least < most) {
        int middle = least + (most - least) / 2;
        if (lives_cut_height(pricing, cut, t, middle + 1) <
            lives_cut_height(pricing, cut, t, middle)) {
            least = middle + 1;
        } else {
            most = middle;
        }
    }
    return least;
}

void lives_find_fall(const Pricing *pricing, const SiteBox *box, size_t t, Trial *trial) {
    int sites = trial->choice.sites[t];
    trial->lowest[t] = sites;
    trial->fall[t] = 0;
    if (box->least[t] == box->most[t]) {
        return;
    }
    const Cut *cut = &trial->cut;
    double here = lives_cut_height(pricing, cut, t, sites);
    if (sites < box->most[t] && lives_cut_height(pricing, cut, t, sites + 1) < here) {
        trial->lowest[t] = lowest_between(pricing, cut, t, sites + 1, box->most[t]);
    } else if (sites > box->least[t] && lives_cut_height(pricing, cut, t, sites - 1) < here) {
        trial->lowest[t] = lowest_between(pricing, cut, t, box->least[t], sites - 1);
    } else {
        return;
    }
    trial->fall[t] = greater(0, here - lives_cut_height(pricing, cut, t, trial->lowest[t]));
}

/* The count nearest to `outer`, on the way from `inner`, at which h_t is still within `level`. */
static int last_within(const Pricing *pricing, const Cut *cut, size_t t, int inner, int outer,
                       double level) {
    while (inner != outer) {
        int step = outer > inner ? 1 : -1;
        int middle = outer - (outer - inner) / 2;
        if (lives_cut_height(pricing, cut, t, middle) <= level) {
            inner = middle;
        } else {
            outer = middle - step;
        }
    }
    return inner;
}

void lives_shrink_box(const Pricing *pricing, const Trial *trial, double room, SiteBox *box) {
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        if (box->least[t] < box->most[t]) {
            int lowest = trial->lowest[t];
            double level = lives_cut_height(pricing, &trial->cut, t, lowest) + room;
            box->least[t] = last_within(pricing, &trial->cut, t, lowest, box->least[t], level);
            box->most[t] = last_within(pricing, &trial->cut, t, lowest, box->most[t], level);
        }
    }
}

void lives_level_cut(const Pricing *pricing, const Trial *fewer, size_t t, Trial *trial) {
    int sites = trial->choice.sites[t];
    double falling = lives_cut_height(pricing, &fewer->cut, t, sites) -
                     lives_cut_height(pricing, &fewer->cut, t, sites - 1);
    double rising = lives_cut_height(pricing, &trial->cut, t, sites) -
                    lives_cut_height(pricing, &trial->cut, t, sites - 1);
    if (fewer->fails || trial->fails || falling >= 0 || rising <= 0) {
        return;
    }
    double share = rising / (rising - falling);
    Cut *cut = &trial->cut;
    cut->value += share * (fewer->cut.value + falling - cut->value);
    for (size_t s = 0; s < pricing->model->programme_count; s++) {
        cut->site[s] += share * (fewer->cut.site[s] - cut->site[s]);
    }
    for (size_t cell = 0; cell < patient_cells(pricing->model); cell++) {
        cut->rent[cell] += share * (fewer->cut.rent[cell] - cut->rent[cell]);
    }
}

/* What a full site of a programme is charged, for each unit of its effect. */
static double charge_of_effect(const Pricing *pricing, size_t t) {
    const Model *model = pricing->model;
    double charge = pricing->charges->site[t];
    double effect = 0;
    for (size_t year = model->first_year; year < model->years; year++) {
        double price = pricing->charges->dollar.of[year][t] + pricing->menus[year].surcharge;
        charge += model->site_dollars.of[year][t] * price;
    }
    for (size_t p = 0; p < model->phase_count; p++) {
        const Phase *phase = &model->phases[p];
        charge += phase->duration * phase->opening[t] * pricing->menus[phase->year].charge[t];
        effect +=
            phase->duration * phase->opening[t] * (1 - model->problem->programmes[t].rate_ratio);
    }
    return effect > 0 ? charge / effect : INFINITY;
}

void lives_rank_programmes(const Pricing *pricing, size_t *order) {
    double charges[LIVES_MAX_PROGRAMMES];
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        charges[t] = charge_of_effect(pricing, t);
        size_t place = t;
        for (; place > 0 && charges[order[place - 1]] > charges[t]; place--) {
            order[place] = order[place - 1];
        }
        order[place] = t;
    }
}
