#include "solver/lives/search/sites.h"

#include <math.h>
#include <string.h>

/* A box is searched only if it could be better by this share of the cost. */
static const double TIE = 1e-12;

enum {
    NEIGHBOURS_FIRST = 2 /* the depth from which boxes are halved */
};

typedef struct {
    Pricing *pricing;
    Choice *best;
    Priced priced;
    double patients[MAX_PATIENT_CELLS];
} SiteSearch;

/* One trial's cut, and how far it can fall within a box. */
typedef struct {
    Choice choice;
    Cut cut;
    bool fails;
    int lowest[LIVES_MAX_PROGRAMMES];  /* the count at which each h_t is least */
    double fall[LIVES_MAX_PROGRAMMES]; /* from the trial's count to there */
} Trial;

static double height(const Pricing *pricing, const Cut *cut, size_t t, int sites) {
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
        if (height(pricing, cut, t, middle + 1) < height(pricing, cut, t, middle)) {
            least = middle + 1;
        } else {
            most = middle;
        }
    }
    return least;
}

static void find_fall(const Pricing *pricing, const SiteBox *box, size_t t, Trial *trial) {
    int sites = trial->choice.sites[t];
    trial->lowest[t] = sites;
    trial->fall[t] = 0;
    if (box->least[t] == box->most[t]) {
        return;
    }
    const Cut *cut = &trial->cut;
    double here = height(pricing, cut, t, sites);
    if (sites < box->most[t] && height(pricing, cut, t, sites + 1) < here) {
        trial->lowest[t] = lowest_between(pricing, cut, t, sites + 1, box->most[t]);
    } else if (sites > box->least[t] && height(pricing, cut, t, sites - 1) < here) {
        trial->lowest[t] = lowest_between(pricing, cut, t, box->least[t], sites - 1);
    } else {
        return;
    }
    trial->fall[t] = greater(0, here - height(pricing, cut, t, trial->lowest[t]));
}

/* The count nearest to `outer`, on the way from `inner`, at which h_t is still within `level`. */
static int last_within(const Pricing *pricing, const Cut *cut, size_t t, int inner, int outer,
                       double level) {
    while (inner != outer) {
        int step = outer > inner ? 1 : -1;
        int middle = outer - (outer - inner) / 2;
        if (height(pricing, cut, t, middle) <= level) {
            inner = middle;
        } else {
            outer = middle - step;
        }
    }
    return inner;
}

static void shrink(const Pricing *pricing, const Trial *trial, double room, SiteBox *box) {
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        if (box->least[t] < box->most[t]) {
            int lowest = trial->lowest[t];
            double level = height(pricing, &trial->cut, t, lowest) + room;
            box->least[t] = last_within(pricing, &trial->cut, t, lowest, box->least[t], level);
            box->most[t] = last_within(pricing, &trial->cut, t, lowest, box->most[t], level);
        }
    }
}

static void try_sites(SiteSearch *search, Trial *trial) {
    trial->fails = lives_sites_fail(search->pricing, trial->choice.sites, &trial->cut);
    if (trial->fails) {
        return;
    }
    double cost = lives_best_patients(search->pricing, &trial->choice, &trial->cut);
    search->priced.bound = lesser(search->priced.bound, trial->cut.value);
    if (cost < search->priced.cost) {
        search->priced.cost = cost;
        memcpy(search->best->sites, trial->choice.sites, sizeof trial->choice.sites);
        memcpy(search->best->patients, trial->choice.patients,
               patient_cells(search->pricing->model) * sizeof(double));
    }
}

/* How far below what is worth finding the cut can go. Names the programme that gives the most. */
static double room_below(SiteSearch *search, const Trial *trial, size_t *steepest) {
    double floor = trial->cut.value;
    *steepest = 0;
    for (size_t t = 0; t < search->pricing->model->programme_count; t++) {
        floor -= trial->fall[t];
        *steepest = trial->fall[t] > trial->fall[*steepest] ? t : *steepest;
    }
    if (trial->fails) {
        return -floor;
    }
    double room = search->priced.cost - TIE * fabs(search->priced.cost) - floor;
    if (room <= 0) {
        search->priced.bound = lesser(search->priced.bound, floor);
    }
    return room;
}

static int within(const SiteBox *box, size_t t, int sites) {
    return sites < box->least[t] ? box->least[t] : sites > box->most[t] ? box->most[t] : sites;
}

static void search_box(SiteSearch *search, SiteBox box, const int *guess, int depth) {
    const Pricing *pricing = search->pricing;
    Trial trial;
    trial.choice = (Choice){.patients = search->patients};
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        trial.choice.sites[t] = depth < NEIGHBOURS_FIRST
                                    ? within(&box, t, guess[t])
                                    : box.least[t] + (box.most[t] - box.least[t]) / 2;
    }
    try_sites(search, &trial);
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        find_fall(pricing, &box, t, &trial);
    }
    size_t t = 0;
    double room = room_below(search, &trial, &t);
    while (room > 0 && trial.fall[t] > 0) {
        int sites = trial.choice.sites[t];
        SiteBox beyond = box;
        if (trial.lowest[t] > sites) {
            beyond.least[t] = sites + 1;
            box.most[t] = sites;
        } else {
            beyond.most[t] = sites - 1;
            box.least[t] = sites;
        }
        shrink(pricing, &trial, room, &beyond);
        search_box(search, beyond, trial.choice.sites, depth + 1);
        trial.lowest[t] = sites;
        trial.fall[t] = 0;
        room = room_below(search, &trial, &t);
    }
}

Priced lives_best_sites(Pricing *pricing, const SiteBox *box, Choice *best) {
    SiteSearch search;
    search.pricing = pricing;
    search.best = best;
    search.priced = (Priced){INFINITY, INFINITY};
    Choice guess = *best;
    search_box(&search, *box, guess.sites, 0);
    return search.priced;
}
