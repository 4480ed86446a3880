/* Which count to branch on. Where counties are alike, another takes the place of one that is
 * barred, so a group's total is often the better choice. Each count is judged by what its branches
 * have added to the bound before, and is tried out until that is known: reliability branching. */
#include "solver/contracts/tree.h"

#include <math.h>
#include <stdlib.h>

static const double WHOLE = 1e-6;

enum {
    MOST_TRIALS = 4, /* at one node */
    FIRST_DIVE = 4,  /* nodes without trials, in the hope of a plan */
    TRIAL_ROUNDS = 6,
};

static void add_split(NodeMix *mix, size_t *capacity, SplitCount split, Arena *arena) {
    mix->splits = arena_grow(arena, mix->splits, capacity, mix->split_count + 1, sizeof split);
    mix->splits[mix->split_count++] = split;
}

/* False if every pattern in the mix has the same count. */
static bool split_site(const Subproblem *subproblem, size_t s, SplitCount *split) {
    int least = INT_MAX;
    int most = 0;
    split->mean = 0;
    for (size_t n = 0; n < subproblem->active; n++) {
        const SitePattern *pattern = subproblem->patterns[n];
        if (pattern->entry.weight > 0) {
            least = pattern->sites[s] < least ? pattern->sites[s] : least;
            most = pattern->sites[s] > most ? pattern->sites[s] : most;
            split->mean += pattern->entry.weight * pattern->sites[s];
        }
    }
    split->below = (int)within(floor(split->mean), least, most - 1);
    return least < most;
}

void contracts_list_splits(const ContractTree *tree, NodeMix *mix, Arena *arena) {
    const ContractRelaxation *relaxation = &tree->search->relaxation;
    const ContractModel *model = relaxation->model;
    double *totals = ARENA_NEW(arena, double, model->zone_count * model->kinds);
    size_t capacity = 0;
    for (size_t n = 0; n < tree->count; n++) {
        const CountyModel *county = tree->subproblems[n]->county;
        for (size_t s = 0; s < county->site_count; s++) {
            SplitCount split = {.count = &tree->search->counts[county->first_site + s]};
            if (split_site(tree->subproblems[n], s, &split)) {
                add_split(mix, &capacity, split, arena);
            }
            totals[county->zone * model->kinds + county->sites[s].kind] += split.mean;
        }
    }
    for (size_t r = 0; mix->split_count > 0 && r < tree->scope.row_count; r++) {
        const PricedRow *priced = tree->scope.rows[r];
        double mean = 0;
        for (size_t z = 0; priced->row.source == NO_ROW && z < priced->row.zone_count; z++) {
            for (size_t n = 0; n < priced->row.cell_count; n++) {
                mean += totals[priced->row.zones[z] * model->kinds + priced->row.cells[n] -
                               site_cell(model, 0)];
            }
        }
        if (fabs(mean - round(mean)) > WHOLE + ROW_TOLERANCE / model->site_unit) {
            size_t added = (size_t)(priced - relaxation->rows) - model->row_count;
            SiteCount *count = &tree->search->counts[model->problem->site_count + added];
            add_split(mix, &capacity, (SplitCount){count, mean, .below = (int)mean}, arena);
        }
    }
}

static SiteBranch range_of(const ContractModel *model, SiteCount *count) {
    if (count->subproblem != NULL) {
        const SiteBox *box = &count->subproblem->box;
        return (SiteBranch){count, box->least[count->site], box->most[count->site]};
    }
    return (SiteBranch){count, (int)larger(0, round(count->row->row.lower / model->site_unit)),
                        (int)smaller(INT_MAX, round(count->row->row.upper / model->site_unit))};
}

static void set_range(const ContractModel *model, SiteBranch range) {
    const SiteCount *count = range.count;
    if (count->subproblem != NULL) {
        count->subproblem->box.least[count->site] = range.least;
        count->subproblem->box.most[count->site] = range.most;
    } else {
        count->row->row.lower = range.least > 0 ? range.least * model->site_unit : -INFINITY;
        count->row->row.upper = range.most < INT_MAX ? range.most * model->site_unit : INFINITY;
    }
}

SiteBranch contracts_narrow(const ContractModel *model, SiteBranch branch) {
    SiteBranch before = range_of(model, branch.count);
    branch.least = branch.least > before.least ? branch.least : before.least;
    branch.most = branch.most < before.most ? branch.most : before.most;
    set_range(model, branch);
    return before;
}

void contracts_note_gain(SiteBranch branch, double distance, double gain) {
    bool is_up = branch.least > 0;
    branch.count->gains[is_up] += larger(gain, 0);
    branch.count->trials[is_up] += distance;
}

static BranchPair branches_of(const SplitCount *split) {
    const double least_distance = 0.01;
    return (BranchPair){
        .branches = {{split->count, 0, split->below}, {split->count, split->below + 1, INT_MAX}},
        .bounds = {-INFINITY, -INFINITY},
        .distances = {larger(split->mean - split->below, least_distance),
                      larger(split->below + 1 - split->mean, least_distance)},
    };
}

static bool is_known(const SiteCount *count) {
    return count->trials[0] > 0 && count->trials[1] > 0;
}

static double expected_gain(const BranchPair *pair, size_t side) {
    const SiteCount *count = pair->branches[side].count;
    return is_known(count) ? count->gains[side] / count->trials[side] * pair->distances[side] : 0;
}

static void try_branches(ContractTree *tree, const NodeMix *mix, BranchPair *pair, double *gains) {
    const ContractRelaxation *relaxation = &tree->search->relaxation;
    for (size_t side = 0; side < 2; side++) {
        SiteBranch before = contracts_narrow(relaxation->model, pair->branches[side]);
        contracts_tree_relax(tree, mix->centres, TRIAL_ROUNDS);
        set_range(relaxation->model, before);
        pair->bounds[side] = relaxation->bound;
        gains[side] = smaller(relaxation->bound, contracts_tree_cutoff(tree)) - mix->bound;
        contracts_note_gain(pair->branches[side], pair->distances[side], gains[side]);
    }
}

static int by_score(const void *a, const void *b) {
    const SplitCount *first = a;
    const SplitCount *second = b;
    if (first->score != second->score) {
        return first->score > second->score ? -1 : 1;
    }
    return first->count < second->count ? -1 : 1;
}

BranchPair contracts_choose_branches(ContractTree *tree, NodeMix *mix) {
    for (size_t n = 0; n < mix->split_count; n++) {
        BranchPair pair = branches_of(&mix->splits[n]);
        mix->splits[n].score = pair.distances[0] * pair.distances[1];
    }
    qsort(mix->splits, mix->split_count, sizeof(SplitCount), by_score);
    double least_gain = 1e-3 * (contracts_tree_cutoff(tree) - mix->bound);
    size_t trials = (isfinite(tree->objective) || tree->nodes > FIRST_DIVE) && mix->split_count > 1
                        ? MOST_TRIALS
                        : 0;
    BranchPair best = {0};
    double best_score = -1;
    for (size_t n = 0; n < mix->split_count; n++) {
        BranchPair pair = branches_of(&mix->splits[n]);
        double gains[2] = {expected_gain(&pair, 0), expected_gain(&pair, 1)};
        if (!is_known(mix->splits[n].count) && trials > 0) {
            try_branches(tree, mix, &pair, gains);
            bool cuts_off = larger(pair.bounds[0], pair.bounds[1]) >= contracts_tree_cutoff(tree);
            trials = cuts_off ? 0 : trials - 1;
        }
        double score = larger(gains[0], least_gain) * larger(gains[1], least_gain);
        if (score > best_score) {
            best_score = score;
            size_t first =
                gains[0] != gains[1] ? gains[1] < gains[0] : pair.distances[1] < pair.distances[0];
            best = (BranchPair){{pair.branches[first], pair.branches[!first]},
                                {pair.bounds[first], pair.bounds[!first]},
                                {pair.distances[first], pair.distances[!first]}};
        }
    }
    return best;
}
