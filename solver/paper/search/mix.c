/* Reads the master's solution: which counties mix their options, and the plan if none does. */
#include "solver/paper/search/steps.h"

#include <assert.h>
#include <math.h>

static const double NEGLIGIBLE_WEIGHT = 1e-11;

Mix mix_of(const PaperSearch *search, size_t county) {
    const Block *block = &search->master->blocks[county];
    int key = block->key->proposal.facilities;
    Mix mix = {.county = county, .facilities = {key, key}};
    double shift = 0;
    for (const Column *column = block->columns; column != NULL; column = column->next) {
        int count = column->proposal.facilities;
        if (column->weight > NEGLIGIBLE_WEIGHT && count != key) {
            mix.facilities.least = count < mix.facilities.least ? count : mix.facilities.least;
            mix.facilities.most = count > mix.facilities.most ? count : mix.facilities.most;
            shift += column->weight * (count - key);
            mix.variance += column->weight * (count - key) * (count - key);
        }
    }
    mix.mean = key + shift;
    mix.variance -= shift * shift;
    return mix;
}

bool mix_find_widest(const PaperSearch *search, Mix *widest) {
    bool found = false;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        Mix mix = mix_of(search, i);
        if (mix.facilities.least < mix.facilities.most &&
            (!found || mix.variance > widest->variance)) {
            *widest = mix;
            found = true;
        }
    }
    return found;
}

double mix_count(const PaperSearch *search, Count count) {
    double total = 0;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        const Column *column = search->master->blocks[i].columns;
        for (; column != NULL; column = column->next) {
            int facilities = column->proposal.facilities;
            total += column->weight * count_usage(search->options, count, i, facilities);
        }
    }
    return total;
}

static bool shares_path(const Block *block, const Column *column) {
    return column != block->key && column->weight > 0 &&
           column->proposal.facilities == block->key->proposal.facilities;
}

static double cost_of_mix(const PaperSearch *search) {
    long double cost = search->options->health.baseline;
    long over = -search->options->allowance;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        const Block *block = &search->master->blocks[i];
        const Proposal *key = &block->key->proposal;
        cost += key->cost;
        over += key->facilities;
        for (const Column *column = block->columns; column != NULL; column = column->next) {
            if (shares_path(block, column)) {
                cost += column->weight * (column->proposal.cost - key->cost);
            }
        }
    }
    return (double)cost + (over > 0 ? (double)over * search->rows->excess_cost : 0);
}

/* As differences from the key, so that a budget which all the paths share stays exact. */
static void mix_paths(const Block *block, size_t periods, double *budget) {
    const double *key = block->key->proposal.usage;
    for (size_t k = 0; k < periods; k++) {
        budget[k] = key[k];
        for (const Column *column = block->columns; column != NULL; column = column->next) {
            if (shares_path(block, column)) {
                budget[k] += column->weight * (column->proposal.usage[k] - key[k]);
            }
        }
        budget[k] = fmax(budget[k], 0);
    }
}

void mix_keep_as_plan(PaperSearch *search) {
    SearchResult *result = &search->result;
    double cost = cost_of_mix(search);
    if (!(cost < result->cost)) {
        return;
    }
    assert(!mix_find_widest(search, &(Mix){0}));
    result->cost = cost;
    size_t periods = search->rows->periods;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        const Block *block = &search->master->blocks[i];
        result->plan.facilities[i] = block->key->proposal.facilities;
        mix_paths(block, periods, &result->plan.budget[i * periods]);
    }
}
