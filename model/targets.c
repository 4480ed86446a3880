#include "model/targets.h"

#include <math.h>

double observed_share(const Series *series, int quantity, size_t step) {
    int year = series->rows[step].year;
    if (quantity != YEARLY_DEATHS) {
        return series_share(series, (Compartment)quantity, year);
    }
    /* The first year is the initial state: no modelled year leads up to it. */
    return step == 0 ? NAN : series_deaths(series, year) / series_population(series, year);
}

static void add_quantity(const Series *series, int quantity, YearlyDeaths yearly,
                         Targets *targets) {
    bool only_in_gaps = quantity == YEARLY_DEATHS && yearly == YEARLY_DEATHS_IN_GAPS;
    size_t first = targets->count;
    double sum = 0;
    for (size_t step = 0; step < series->count; step++) {
        double share = observed_share(series, quantity, step);
        bool in_gap = isnan(series->rows[step].people.of[CUMULATIVE_DEATHS]);
        if (!isnan(share) && (in_gap || !only_in_gaps)) {
            targets->items[targets->count++] = (Target){step, quantity, share, 0};
            sum += share;
        }
    }
    /* Counts that are all zero have no scale of their own, and take that of one person. */
    double one_person = 1 / series_population(series, series->rows[0].year);
    for (size_t i = first; i < targets->count; i++) {
        targets->items[i].weight = 1 / fmax(sum / (double)(targets->count - first), one_person);
    }
}

void targets_of(const Series *series, YearlyDeaths yearly, Targets *targets) {
    targets->years = series->count;
    targets->count = 0;
    for (int quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        add_quantity(series, quantity, yearly, targets);
    }
}

Misfit targets_misfit(const Targets *targets, int quantity, const Trajectory *trajectory) {
    Misfit misfit = {0};
    for (size_t i = 0; i < targets->count; i++) {
        if (targets->items[i].quantity == quantity) {
            double residual = target_residual(&targets->items[i], trajectory);
            misfit.loss += residual * residual;
            misfit.cells++;
        }
    }
    return misfit;
}

double targets_loss(const Targets *targets, const Trajectory *trajectory) {
    double loss = 0;
    for (int quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        loss += targets_misfit(targets, quantity, trajectory).loss;
    }
    return loss;
}
