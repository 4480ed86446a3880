#include "solver/lives/search/round.h"

#include "solver/lives/search/rules.h"

#include <math.h>
#include <string.h>

static double mixed_use(const Shelf *shelf, size_t place) {
    double use = 0;
    for (size_t c = 0; c < shelf->active; c++) {
        use += shelf->columns[c]->weight * shelf->columns[c]->uses[place];
    }
    return use;
}

/* Higher is better: the weight of the column's sites, less the sites by which they break rows. */
static double merit(const Master *master, const Shelf *shelf, const Column *column) {
    const double a_broken_site = 1e6;
    const Pool *pool = master->pool;
    double merit = 0;
    for (size_t c = 0; c < shelf->active; c++) {
        const Column *other = shelf->columns[c];
        if (memcmp(other->choice.sites, column->choice.sites, sizeof column->choice.sites) == 0) {
            merit += other->weight;
        }
    }
    for (size_t place = 0; place < shelf->row_count; place++) {
        const Row *row = &pool->rows[shelf->rows[place]];
        if (row->counts_sites) {
            double use =
                master->uses[shelf->rows[place]] - mixed_use(shelf, place) + column->uses[place];
            double sites = use / row->unit;
            merit -= a_broken_site * floor(fabs(sites - clamped(sites, row->bounds)) + 1e-6) +
                     fabs(sites - clamped(sites, row->bounds));
        }
    }
    return merit;
}

static const Column *round_county(Master *master, const Shelf *shelf) {
    const Column *best = shelf->key;
    double best_merit = -INFINITY;
    for (size_t c = 0; c < shelf->active; c++) {
        const Column *column = shelf->columns[c];
        double its_merit = column->weight > 0 ? merit(master, shelf, column) : -INFINITY;
        if (its_merit > best_merit) {
            best = column;
            best_merit = its_merit;
        }
    }
    for (size_t place = 0; place < shelf->row_count; place++) {
        master->uses[shelf->rows[place]] += best->uses[place] - mixed_use(shelf, place);
    }
    return best;
}

void lives_round_mix(Master *master, Choice *choices) {
    for (size_t i = 0; i < master->pool->shelf_count; i++) {
        const Shelf *shelf = &master->pool->shelves[i];
        const Column *column =
            lives_shelf_is_split(shelf) ? round_county(master, shelf) : shelf->key;
        memcpy(choices[i].sites, column->choice.sites, sizeof choices[i].sites);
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
