/* One round of pricing: every county chooses at trial prices, which gives a bound and columns. */
#include "solver/paper/search/steps.h"

#include <math.h>
#include <string.h>

enum {
    COUNTIES_PER_POLL = 1024
};

static const double LEAST_GAIN = 1e-13; /* relative */
static const double ROUNDING = 1e-13;

/* Adds the choice to the master if that would lower the master's cost. */
static bool offer(PaperSearch *search, const Pricer *pricer, const OptionChoice *choice,
                  double least_gain) {
    const SharedRows *rows = search->rows;
    Master *master = search->master;
    size_t county = pricer->county;
    const Proposal *key = &master->blocks[county].key->proposal;
    pricer_propose(pricer, choice, &search->proposal);
    double gain = proposal_value(rows, &master->prices, county, key) -
                  proposal_value(rows, &master->prices, county, &search->proposal);
    return gain > least_gain && master_add(master, county, &search->proposal);
}

static bool beats_key(const PaperSearch *search, const Pricer *pricer, const OptionChoice *choice,
                      double least_gain) {
    const Proposal *key = &search->master->blocks[pricer->county].key->proposal;
    return proposal_value(search->rows, pricer->prices, pricer->county, key) - choice->value >
           least_gain;
}

/* The budgets of the heaviest column, the newest aside, with these facilities; or NULL. */
static const double *known_path(const Block *block, int facilities) {
    const Column *heaviest = NULL;
    for (const Column *column = block->columns->next; column != NULL; column = column->next) {
        if (column->proposal.facilities == facilities &&
            (heaviest == NULL || column->weight > heaviest->weight)) {
            heaviest = column;
        }
    }
    return heaviest != NULL ? heaviest->proposal.usage : NULL;
}

/* Whether either path may follow the other from this period on. */
static bool can_splice(const PathPrices *path, const double *one, const double *other,
                       size_t period) {
    double max_cut = path->max_cut * (1 + ROUNDING);
    return one[period - 1] - other[period] <= max_cut && other[period - 1] - one[period] <= max_cut;
}

/* A new path differs from a known one in several stretches, and the master may want only some. Left
 * to whole paths, it needs a round for each way to combine them. */
static void offer_pieces(PaperSearch *search, const Pricer *pricer, const OptionChoice *choice,
                         double least_gain) {
    const double *known = known_path(&search->master->blocks[pricer->county], choice->facilities);
    size_t periods = search->rows->periods;
    for (size_t first = 0, end = 1; known != NULL && end <= periods; end++) {
        if (end < periods && !can_splice(&pricer->path, known, choice->budget, end)) {
            continue;
        }
        size_t size = (end - first) * sizeof(double);
        if (memcmp(&known[first], &choice->budget[first], size) != 0) {
            OptionChoice piece = {.facilities = choice->facilities};
            memcpy(piece.budget, known, periods * sizeof(double));
            memcpy(&piece.budget[first], &choice->budget[first], size);
            offer(search, pricer, &piece, least_gain);
        }
        first = end;
    }
}

static void set_trial_prices(PaperSearch *search, double smoothing) {
    const RowPrices *latest = &search->master->prices;
    search->trial_prices.objective = latest->objective;
    for (size_t r = 0; r < search->rows->total; r++) {
        search->trial_prices.of_row[r] =
            smoothing * search->best_prices.of_row[r] + (1 - smoothing) * latest->of_row[r];
    }
}

size_t price_round(PaperSearch *search, double smoothing, bool with_pieces) {
    set_trial_prices(search, smoothing);
    double least_gain = LEAST_GAIN * fmax(fabs(search->master->cost), 1);
    long double bound = rows_settle_prices(search->rows, &search->trial_prices);
    size_t added = 0;
    Pricer pricer;
    pricer_start(&pricer, search->rows, &search->trial_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        if ((i + 1) % COUNTIES_PER_POLL == 0 && !search_may_go_on(search)) {
            return added;
        }
        OptionChoice choice;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, search->domain[i],
                      search->master->blocks[i].key->proposal.facilities, &choice);
        bound += choice.value;
        if (beats_key(search, &pricer, &choice, least_gain) &&
            offer(search, &pricer, &choice, least_gain)) {
            added++;
            if (with_pieces) {
                offer_pieces(search, &pricer, &choice, least_gain);
            }
        }
    }
    if (bound > search->bound) {
        search->bound = (double)bound;
        row_prices_copy(search->rows, &search->trial_prices, &search->best_prices);
    }
    return added;
}
