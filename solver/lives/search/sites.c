#include "solver/lives/search/sites.h"

#include "solver/lives/search/cuts.h"
#include "solver/lives/search/symmetry.h"

#include <math.h>
#include <string.h>

/* A box is searched only if it could be better by this share of the cost. */
static const double TIE = 1e-12;
static const double LOOSE_TIE = 100; /* times the pricing's precision */

enum {
    NEIGHBOURS_FIRST = 2, /* the depth from which boxes are halved */

    /* Programmes that are nearly alike tie in millions of ways. After the first of these counts the
     * search starts again with care, and after the second it stops. Its bound holds either way. */
    QUICK_TRIALS = 60,
    CAREFUL_TRIALS = 20000,
};

typedef struct {
    Pricing *pricing;
    Choice *best;
    Priced priced;
    const SiteBox *whole;
    int trials_left;
    bool is_careful; /* it aims each trial, and ignores smaller gains */
    double patients[MAX_PATIENT_CELLS];
} SiteSearch;

static void try_sites(SiteSearch *search, Trial *trial) {
    search->trials_left--;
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

/* A gain on the best choice that is not worth searching for. */
static double ignored(const SiteSearch *search) {
    double loose = search->is_careful ? LOOSE_TIE * search->pricing->precision : 0;
    return greater(TIE, loose) * fabs(search->priced.cost);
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
    double room = search->priced.cost - ignored(search) - floor;
    if (room <= 0 || search->trials_left <= 0) {
        room = 0;
        search->priced.bound = lesser(search->priced.bound, floor);
    }
    return room;
}

static int within(const SiteBox *box, size_t t, int sites) {
    return sites < box->least[t] ? box->least[t] : sites > box->most[t] ? box->most[t] : sites;
}

/* Tries the box's least sites and `added` more, of the programmes in order. Returns the programme
 * that the last of them went to. */
static size_t try_path_at(SiteSearch *search, const SiteBox *box, const size_t *order, int added,
                          Trial *trial) {
    size_t last = order[0];
    for (size_t turn = 0; turn < search->pricing->model->programme_count; turn++) {
        size_t t = order[turn];
        trial->choice.sites[t] = within(box, t, box->least[t] + added);
        added -= trial->choice.sites[t] - box->least[t];
        last = trial->choice.sites[t] > box->least[t] ? t : last;
    }
    try_sites(search, trial);
    return last;
}

static void find_falls(const Pricing *pricing, const SiteBox *box, Trial *trial) {
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        lives_find_fall(pricing, box, t, trial);
    }
}

/* Adds sites, best programme first, and halves its way to where one more stops paying. Says whether
 * the cuts on both sides of that point together rule out the box. */
static bool try_along_path(SiteSearch *search, const SiteBox *box, Trial *trial) {
    const Pricing *pricing = search->pricing;
    size_t order[LIVES_MAX_PROGRAMMES] = {0};
    lives_rank_programmes(pricing, order);
    int pays = 0;
    int most = 0;
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        most += box->most[t] - box->least[t];
    }
    while (most - pays > 1) {
        int middle = pays + (most - pays) / 2;
        size_t t = try_path_at(search, box, order, middle, trial);
        int sites = trial->choice.sites[t];
        if (lives_cut_height(pricing, &trial->cut, t, sites) <
            lives_cut_height(pricing, &trial->cut, t, sites - 1)) {
            pays = middle;
        } else {
            most = middle;
        }
    }
    Trial fewer;
    fewer.choice = trial->choice;
    try_path_at(search, box, order, pays, &fewer);
    size_t t = try_path_at(search, box, order, most, trial);
    if (most == pays) {
        return false;
    }
    Trial level = *trial;
    lives_level_cut(pricing, &fewer, t, &level);
    find_falls(pricing, box, &level);
    return room_below(search, &level, &t) <= 0;
}

static void search_box(SiteSearch *search, SiteBox box, const int *guess, int depth) {
    const Pricing *pricing = search->pricing;
    if (search->is_careful && !lives_break_symmetry(pricing, search->whole, &box)) {
        return;
    }
    Trial trial;
    trial.choice = (Choice){.patients = search->patients};
    for (size_t t = 0; t < pricing->model->programme_count; t++) {
        trial.choice.sites[t] = depth < NEIGHBOURS_FIRST
                                    ? within(&box, t, guess[t])
                                    : box.least[t] + (box.most[t] - box.least[t]) / 2;
    }
    if (!search->is_careful) {
        try_sites(search, &trial);
    } else if (try_along_path(search, &box, &trial)) {
        return;
    }
    find_falls(pricing, &box, &trial);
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
        lives_shrink_box(pricing, &trial, trial.fails ? room : room + ignored(search), &beyond);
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
    search.whole = box;
    search.trials_left = QUICK_TRIALS;
    search.is_careful = false;
    search.priced = (Priced){INFINITY, INFINITY};
    Choice guess = *best;
    search_box(&search, *box, guess.sites, 0);
    if (search.trials_left <= 0 && isfinite(search.priced.cost)) {
        search.trials_left = CAREFUL_TRIALS;
        search.is_careful = true;
        search.priced.bound = search.priced.cost;
        search_box(&search, *box, guess.sites, 0);
    }
    return search.priced;
}
