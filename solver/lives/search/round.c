#include "solver/lives/search/round.h"

#include "solver/lives/search/shelf.h"

#include <math.h>
#include <string.h>

/* The row's sites if the county took the option in place of its mix. */
static double sites_with(const Master *master, const Option *option, size_t r) {
    const Pool *pool = master->simplex.pool;
    const Shelf *shelf = option->shelf;
    const Row *row = &pool->rows[r];
    double sites =
        master->uses[r] / row->unit + lives_row_use(pool->model, row, option->sites, NULL);
    for (size_t n = 0; n < shelf->active; n++) {
        const Option *other = shelf->options[n];
        sites -= other->weight * lives_row_use(pool->model, row, other->sites, NULL);
    }
    return sites;
}

/* Higher is better. Other split counties can still make up a miss of less than a site. */
static double merit(const Master *master, const Option *option) {
    const double a_whole_site = 1e6;
    const double rounding = 1e-6;
    double merit = option->weight;
    for (size_t place = 0; place < option->shelf->row_count; place++) {
        size_t r = option->shelf->rows[place];
        const Row *row = &master->simplex.pool->rows[r];
        if (row->counts_sites) {
            double sites = sites_with(master, option, r);
            double miss = fabs(sites - clamped(sites, row->bounds));
            merit -= miss + a_whole_site * floor(miss + rounding);
        }
    }
    return merit;
}

static const Option *round_county(Master *master, const Shelf *shelf) {
    const Option *best = shelf->key;
    for (size_t n = 0; n < shelf->active; n++) {
        const Option *option = shelf->options[n];
        if (option->weight > 0 && merit(master, option) > merit(master, best)) {
            best = option;
        }
    }
    for (size_t place = 0; place < shelf->row_count; place++) {
        size_t r = shelf->rows[place];
        const Row *row = &master->simplex.pool->rows[r];
        if (row->counts_sites) {
            master->uses[r] = row->unit * sites_with(master, best, r);
        }
    }
    return best;
}

void lives_round_mix(Master *master, Choice *choices) {
    const Pool *pool = master->simplex.pool;
    for (size_t i = 0; i < pool->shelf_count; i++) {
        const Shelf *shelf = &pool->shelves[i];
        const Option *option = shelf_is_split(shelf) ? round_county(master, shelf) : shelf->key;
        memcpy(choices[i].sites, option->sites, sizeof choices[i].sites);
    }
}

bool lives_fix_sites(Pool *pool, const Choice *choices) {
    lives_pool_reset(pool);
    for (size_t i = 0; i < pool->shelf_count; i++) {
        SiteBox *box = &pool->shelves[i].box;
        memcpy(box->least, choices[i].sites, sizeof box->least);
        memcpy(box->most, choices[i].sites, sizeof box->most);
    }
    for (size_t r = 0; r < pool->model->row_count; r++) {
        const Row *row = &pool->rows[r];
        if (!row->counts_sites) {
            continue;
        }
        double sites = 0;
        for (size_t member = 0; member < row->county_count; member++) {
            sites += lives_row_use(pool->model, row, choices[row->counties[member]].sites, NULL);
        }
        if (sites != clamped(sites, row->bounds)) {
            return false;
        }
        pool->bounds[r] = (Interval){-INFINITY, INFINITY};
    }
    return true;
}
