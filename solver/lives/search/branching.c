#include "solver/lives/search/branching.h"

#include "solver/lives/search/rules.h"
#include "solver/lives/search/shelf.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double WHOLE = 1e-6; /* a sum this near a whole number is not branched on */

enum {
    MAX_GROUPS = 64,
};

static void add_tallies(Branching *branching, const Model *model, const size_t *counties,
                        size_t county_count) {
    for (size_t t = 0; t < model->programme_count; t++) {
        if (model->problem->programmes[t].capacity > 0) {
            branching->tallies[branching->count++] = (Tally){
                .counties = counties, .county_count = county_count, .programme = t, .row = NO_ROW};
        }
    }
}

static bool has_group(const Branching *branching, const Row *row) {
    for (size_t n = 0; n < branching->count; n++) {
        const Tally *tally = &branching->tallies[n];
        if (tally->county_count == row->county_count &&
            memcmp(tally->counties, row->counties, row->county_count * sizeof(size_t)) == 0) {
            return true;
        }
    }
    return false;
}

static size_t most_sums_of_a_county(Branching *branching, const Model *model) {
    size_t *sums = ARENA_NEW(&branching->arena, size_t, model->area_count);
    size_t most = 0;
    for (size_t n = 0; n < branching->sum_count; n++) {
        const Tally *tally = &branching->tallies[n];
        for (size_t member = 0; member < tally->county_count; member++) {
            size_t count = ++sums[tally->counties[member]];
            most = count > most ? count : most;
        }
    }
    return most;
}

Branching lives_branching_new(const Model *model) {
    Branching branching = {0};
    size_t most_groups = model->row_count < MAX_GROUPS ? model->row_count : MAX_GROUPS;
    size_t most = (most_groups + model->area_count) * model->programme_count;
    branching.tallies = ARENA_NEW(&branching.arena, Tally, most);
    branching.branches = ARENA_NEW(&branching.arena, Branch, most);
    size_t groups = 0;
    for (size_t r = 0; r < model->row_count && groups < MAX_GROUPS; r++) {
        const Row *row = &model->rows[r];
        if (row->county_count > 1 && !has_group(&branching, row)) {
            add_tallies(&branching, model, row->counties, row->county_count);
            groups++;
        }
    }
    branching.sum_count = branching.count;
    branching.most_sums_of_a_county = most_sums_of_a_county(&branching, model);
    for (size_t i = 0; i < model->area_count; i++) {
        add_tallies(&branching, model, &model->every_county[i], 1);
    }
    return branching;
}

static double mean_sites(const Shelf *shelf, size_t t) {
    int key = shelf->key->sites[t];
    double mean = key;
    for (size_t n = 0; shelf_is_split(shelf) && n < shelf->active; n++) {
        mean += shelf->options[n]->weight * (shelf->options[n]->sites[t] - key);
    }
    return mean;
}

static bool divides_sum(const Pool *pool, Branch *branch) {
    const Tally *tally = branch->tally;
    for (size_t member = 0; member < tally->county_count; member++) {
        branch->mean += mean_sites(&pool->shelves[tally->counties[member]], tally->programme);
    }
    branch->at_most = (int)floor(branch->mean);
    return fabs(branch->mean - round(branch->mean)) > WHOLE;
}

static bool divides_county(const Pool *pool, Branch *branch) {
    const Shelf *shelf = &pool->shelves[branch->tally->counties[0]];
    size_t t = branch->tally->programme;
    Interval sites = {INFINITY, -INFINITY};
    for (size_t n = 0; shelf_is_split(shelf) && n < shelf->active; n++) {
        if (shelf->options[n]->weight > 0) {
            sites.least = lesser(sites.least, shelf->options[n]->sites[t]);
            sites.most = greater(sites.most, shelf->options[n]->sites[t]);
        }
    }
    if (sites.least >= sites.most) {
        return false;
    }
    branch->mean = mean_sites(shelf, t);
    branch->at_most = (int)clamped(floor(branch->mean), (Interval){sites.least, sites.most - 1});
    return true;
}

static double distance(const Branch *branch, bool is_up) {
    return greater(WHOLE,
                   is_up ? branch->at_most + 1 - branch->mean : branch->mean - branch->at_most);
}

static int by_score(const void *left, const void *right) {
    const Branch *a = left;
    const Branch *b = right;
    if (a->score != b->score) {
        return a->score > b->score ? -1 : 1;
    }
    return a->tally < b->tally ? -1 : 1;
}

double lives_branch_score(double down, double up) {
    const double least_share = 0.001;
    double larger = greater(0, greater(down, up));
    return larger * greater(lesser(down, up), least_share * larger);
}

/* Above 0 for what has been tried, and by the money at stake above that for what has not. */
static double score(const Model *model, const Branch *branch) {
    const double untried = 1e100;

    const Tally *tally = branch->tally;
    double down = distance(branch, false);
    double up = distance(branch, true);
    if (tally->trials[0] == 0 || tally->trials[1] == 0) {
        return untried * lesser(down, up) * lives_site_unit(model, 1U << tally->programme) *
               (double)tally->county_count;
    }
    return lives_branch_score(down * tally->gains[0] / tally->trials[0],
                              up * tally->gains[1] / tally->trials[1]);
}

size_t lives_list_branches(Branching *branching, const Pool *pool, size_t widest) {
    size_t count = 0;
    for (size_t n = 0; n < branching->count; n++) {
        Branch branch = {.tally = &branching->tallies[n]};
        if (branch.tally->county_count > widest) {
            continue;
        }
        if (n < branching->sum_count ? divides_sum(pool, &branch) : divides_county(pool, &branch)) {
            branch.score = score(pool->model, &branch);
            branching->branches[count++] = branch;
        }
    }
    qsort(branching->branches, count, sizeof(Branch), by_score);
    return count;
}

static size_t row_of(Pool *pool, Tally *tally) {
    if (tally->row == NO_ROW) {
        Row row = {.kind = LIVES_RULE_SITE_CAP,
                   .counts_sites = true,
                   .counties = tally->counties,
                   .county_count = tally->county_count,
                   .programmes = 1U << tally->programme,
                   .bounds = {-INFINITY, INFINITY},
                   .unit = lives_site_unit(pool->model, 1U << tally->programme)};
        tally->row = lives_pool_add_row(pool, &row);
    }
    return tally->row;
}

void lives_take_branch(Pool *pool, const Branch *branch, bool is_up) {
    Tally *tally = branch->tally;
    if (tally->county_count > 1) {
        size_t r = row_of(pool, tally);
        Interval *bounds = &pool->bounds[r];
        if (is_up) {
            bounds->least = greater(bounds->least, (branch->at_most + 1) * pool->rows[r].unit);
        } else {
            bounds->most = lesser(bounds->most, branch->at_most * pool->rows[r].unit);
        }
        return;
    }
    SiteBox *box = &pool->shelves[tally->counties[0]].box;
    size_t t = tally->programme;
    if (is_up && box->least[t] <= branch->at_most) {
        box->least[t] = branch->at_most + 1;
    } else if (!is_up && box->most[t] > branch->at_most) {
        box->most[t] = branch->at_most;
    }
}

void lives_note_gain(const Branch *branch, bool is_up, double gain) {
    const double least_distance = 0.05;
    branch->tally->gains[is_up] +=
        greater(gain, 0) / greater(least_distance, distance(branch, is_up));
    branch->tally->trials[is_up]++;
}

void lives_branching_free(Branching *branching) {
    arena_free(&branching->arena);
}
