#include "solver/lives/search/symmetry.h"

#include <math.h>

static bool are_alike(const Pricing *pricing, size_t s, size_t t) {
    const Model *model = pricing->model;
    const Charges *charges = pricing->charges;
    const LivesProgramme *a = &model->problem->programmes[s];
    const LivesProgramme *b = &model->problem->programmes[t];
    bool alike = a->capacity > 0 && a->capacity == b->capacity && a->lead == b->lead &&
                 a->cost_per_patient == b->cost_per_patient && a->rate_ratio == b->rate_ratio &&
                 charges->site[s] == charges->site[t];
    for (size_t year = model->first_year; alike && year < model->years; year++) {
        alike = charges->dollar.of[year][s] == charges->dollar.of[year][t] &&
                model->site_dollars.of[year][s] == model->site_dollars.of[year][t];
    }
    for (size_t n = 0; alike && n < pricing->area->sum_count; n++) {
        unsigned programmes = pricing->area->sums[n].programmes;
        alike = lives_picks(programmes, s) == lives_picks(programmes, t);
    }
    return alike;
}

/* The most sites in the box that all have a full load of patients to take. */
static int full_sites(const Pricing *pricing, const SiteBox *whole, size_t t) {
    const Model *model = pricing->model;
    double sites = whole->most[t];
    for (size_t p = 0; p < model->phase_count; p++) {
        double unserved = pricing->area->pool[t] - places_with(model, pricing->area, p, t, 0);
        sites = lesser(sites, floor(unserved / model->problem->programmes[t].capacity));
    }
    return (int)sites;
}

bool lives_break_symmetry(const Pricing *pricing, const SiteBox *whole, SiteBox *box) {
    for (size_t s = 0; s < pricing->model->programme_count; s++) {
        for (size_t t = s + 1; t < pricing->model->programme_count; t++) {
            if (!are_alike(pricing, s, t)) {
                continue;
            }
            int full = full_sites(pricing, whole, s);
            bool has_own = box->least[t] > whole->least[t];
            if (box->most[s] < full && has_own) {
                return false;
            }
            if (box->most[s] < full) {
                box->most[t] = whole->least[t];
            } else if (has_own && box->least[s] < full) {
                box->least[s] = full;
            }
        }
    }
    return true;
}
