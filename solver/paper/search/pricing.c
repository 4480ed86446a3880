#include "solver/paper/search/pricing.h"

#include <assert.h>
#include <math.h>
#include <string.h>

void pricer_start(Pricer *pricer, const SharedRows *rows, const RowPrices *prices) {
    const PaperProblem *problem = rows->options->problem;
    assert(rows_prices_are_settled(rows, prices));
    pricer->rows = rows;
    pricer->prices = prices;
    pricer->path.periods = rows->periods;
    pricer->path.max_cut = fmin(problem->max_decrease, rows->options->spare_dollars);
    pricer->path.treating_pays = true;
    for (size_t k = 0; k < rows->periods; k++) {
        double worth = prices->objective * rows->options->health.fall[k];
        for (size_t r = rows->first_compartment; r < rows->first_count; r++) {
            worth -= prices->of_row[r] * rows->compartments[r - rows->first_compartment].fall[k];
        }
        pricer->path.treating_worth[k] = worth;
        pricer->path.treating_pays &= worth >= 0;
    }
    pricer->priced_count_total = 0;
    for (size_t r = rows->first_count; r < rows->total; r++) {
        if (prices->of_row[r] != 0) {
            pricer->priced_counts[pricer->priced_count_total++] = r;
        }
    }
}

static void select_steps(Pricer *pricer) {
    const SharedRows *rows = pricer->rows;
    pricer->step_count = 0;
    for (size_t i = 0; i < pricer->priced_count_total; i++) {
        size_t row = pricer->priced_counts[i];
        Count count = rows->counts[row - rows->first_count];
        int threshold = count_threshold(rows->options, count, pricer->county);
        if (count.existing == EVERY_FACILITY) {
            pricer->facility_cost += pricer->prices->of_row[row];
        } else if (threshold != INT_MAX) {
            pricer->steps[pricer->step_count++] =
                (CountPrice){threshold, pricer->prices->of_row[row]};
        }
    }
}

void pricer_select(Pricer *pricer, size_t county) {
    const SharedRows *rows = pricer->rows;
    const RowPrices *prices = pricer->prices;
    const CountyOptions *costs = &rows->options->counties[county];
    pricer->county = county;
    pricer->facility_cost = prices->objective * costs->siting + prices->of_row[rows->facility_row];
    for (size_t k = 0; k < rows->periods; k++) {
        pricer->path.dollar_cost[k] = prices->objective * costs->spending + prices->of_row[k];
    }
    select_steps(pricer);
}

/* The least that any of these counts costs before its budget. Fills their common option. */
static double fixed_value(const Pricer *pricer, Span facilities, Option *option) {
    options_get(pricer->rows->options, pricer->county, facilities, option);
    if (!option_is_possible(option)) {
        return INFINITY;
    }
    int cheapest = pricer->facility_cost >= 0 ? facilities.least : facilities.most;
    double value = pricer->facility_cost * cheapest;
    for (size_t i = 0; i < pricer->step_count; i++) {
        CountPrice step = pricer->steps[i];
        if (step.threshold < (step.price > 0 ? facilities.least : facilities.most)) {
            value += step.price;
        }
    }
    return value;
}

/* No count of the span has a lower value. For one count it is that count's value, with its path in
 * `budget`, unless a quicker bound already passes `limit`. */
static double span_value(const Pricer *pricer, Span facilities, double limit, double *budget) {
    Option option;
    double fixed = fixed_value(pricer, facilities, &option);
    if (isinf(fixed)) {
        return INFINITY;
    }
    if (!isinf(limit)) {
        double bound = fixed + path_cost_bound(&option, &pricer->path);
        if (bound > limit || facilities.least < facilities.most) {
            return bound;
        }
    }
    return fixed + cheapest_path(&option, &pricer->path, budget);
}

double pricer_bound(const Pricer *pricer, Span facilities) {
    double budget[MAX_PERIODS];
    return span_value(pricer, facilities, INFINITY, budget);
}

/* The last count of a span's lower part. Options differ most just above today's count, so the
 * parts are shortest there. */
static int split_point(const Pricer *pricer, Span facilities) {
    int below = facilities.least - pricer->rows->options->counties[pricer->county].allowed.least;
    int half = (facilities.most - facilities.least) / 2;
    return facilities.least + (half < below ? half : below);
}

static void improve_choice(const Pricer *pricer, Span facilities, OptionChoice *choice) {
    double budget[MAX_PERIODS];
    while (facilities.least <= facilities.most) {
        double value = span_value(pricer, facilities, choice->value, budget);
        if (value >= choice->value) {
            return;
        }
        if (facilities.least == facilities.most) {
            choice->facilities = facilities.least;
            choice->value = value;
            memcpy(choice->budget, budget, pricer->path.periods * sizeof(double));
            return;
        }
        int split = split_point(pricer, facilities);
        improve_choice(pricer, (Span){facilities.least, split}, choice);
        facilities.least = split + 1;
    }
}

void pricer_choose(const Pricer *pricer, Span facilities, int guess, OptionChoice *choice) {
    choice->facilities = facilities.least;
    choice->value = INFINITY;
    if (facilities.least > facilities.most) {
        return;
    }
    guess = guess > facilities.most ? facilities.most : guess;
    guess = guess < facilities.least ? facilities.least : guess;
    choice->facilities = guess;
    choice->value = span_value(pricer, (Span){guess, guess}, INFINITY, choice->budget);
    improve_choice(pricer, (Span){facilities.least, guess - 1}, choice);
    improve_choice(pricer, (Span){guess + 1, facilities.most}, choice);
}

/* Finds the lowest count, or the highest, whose value is at most `limit`. */
static bool find_end(const Pricer *pricer, Span facilities, double limit, bool highest, int *end) {
    double budget[MAX_PERIODS];
    double value = span_value(pricer, facilities, limit, budget);
    if (value > limit || isinf(value)) {
        return false;
    }
    if (facilities.least == facilities.most) {
        *end = facilities.least;
        return true;
    }
    int split = split_point(pricer, facilities);
    Span lower = {facilities.least, split};
    Span upper = {split + 1, facilities.most};
    return find_end(pricer, highest ? upper : lower, limit, highest, end) ||
           find_end(pricer, highest ? lower : upper, limit, highest, end);
}

Span pricer_narrow(const Pricer *pricer, Span facilities, double limit) {
    if (facilities.least > facilities.most ||
        !find_end(pricer, facilities, limit, false, &facilities.least)) {
        return (Span){facilities.least, facilities.least - 1};
    }
    if (!find_end(pricer, facilities, limit, true, &facilities.most)) {
        facilities.most = facilities.least;
    }
    return facilities;
}

void pricer_propose(const Pricer *pricer, const OptionChoice *choice, Proposal *proposal) {
    const RegionOptions *options = pricer->rows->options;
    const CountyOptions *costs = &options->counties[pricer->county];
    Option option;
    options_get(options, pricer->county, (Span){choice->facilities, choice->facilities}, &option);

    double treating[MAX_PERIODS];
    proposal->facilities = choice->facilities;
    proposal->cost = costs->siting * choice->facilities;
    for (size_t k = 0; k < pricer->path.periods; k++) {
        treating[k] = treating_dollars(&option, choice->budget[k], pricer->path.treating_worth[k]);
        proposal->cost +=
            costs->spending * choice->budget[k] - options->health.fall[k] * treating[k];
    }
    rows_usage(pricer->rows, choice->facilities, choice->budget, treating, proposal->usage);
}

double proposal_value(const SharedRows *rows, const RowPrices *prices, size_t county,
                      const Proposal *proposal) {
    double value = prices->objective * proposal->cost;
    for (size_t r = 0; r < rows->first_count; r++) {
        value += prices->of_row[r] * proposal->usage[r];
    }
    for (size_t r = rows->first_count; r < rows->total; r++) {
        Count count = rows->counts[r - rows->first_count];
        if (prices->of_row[r] != 0) {
            value +=
                prices->of_row[r] * count_usage(rows->options, count, county, proposal->facilities);
        }
    }
    return value;
}
